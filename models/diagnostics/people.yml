version: 2

models:
  - name: resident_profiles
    description: The residents counted by all their ring-1 attributes.

  - name: cell_counts
    description: Every constraint cell, counted again from the rows in SQL.

  - name: section_recount
    description: Every person column of every section, counted again from the rows in SQL.

  - name: margin_audit
    description: Each margin that two or more own blocks share, with its lowest and highest total.

  - name: contradictions
    description: The evidence that a comune's sources disagree, which alone excuses a missed count.

  - name: used_files
    description: Each file that a comune uses, what for, and whether the registry allows that.

  - name: gate_sources
    description: >
      Gates on the inputs: sources_intact, has_base, uses_allowed and rings_ran.

  - name: gate_census
    description: >
      Gates on the counts: everyone_once, base_exact, cells_met, zeros_empty, nobody_impossible and
      sections_met.

  - name: verdicts
    description: >
      One row per comune being built: whether it passed, and every gate that it failed.

  - name: provenance_people
    description: The rung of the ladder that served each attribute of rings 1 and 3.

  - name: summary_census
    description: Figures on the counts and on the joint, for diag_summary.
