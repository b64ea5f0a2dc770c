version: 2

models:
  - name: cell_counts
    description: Every constraint cell, counted again from the rows in SQL.

  - name: contradictions
    description: The evidence that a comune's sources disagree, which alone excuses a missed count.

  - name: gate_census
    description: >
      Gates on the counts: everyone_once, base_exact, cells_met, zeros_empty, nobody_impossible and
      sections_met.

  - name: margin_audit
    description: Each margin that two or more own blocks share, with its lowest and highest total.

  - name: provenance_people
    description: The rung of the ladder that served each attribute of rings 1 and 3.

  - name: reported_cells
    description: Each constraint cell's fitted value, and the count that the placement reported.

  - name: resident_profiles
    description: The residents counted by all their ring-1 attributes.

  - name: section_recount
    description: Every person column of every section, counted again from the rows in SQL.

  - name: summary_census
    description: Figures on the counts and on the joint, for diag_summary.

  - name: unmatched_zones
    description: The names in a chosen table that match no zone of the comune.
