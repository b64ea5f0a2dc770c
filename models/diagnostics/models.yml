version: 2

models:
  - name: gate_sources
    description: >
      Gates on the inputs: sources_intact, counted_once, has_base, uses_allowed and rings_ran.

  - name: later_runs
    description: Like `ring_runs`, for the steps that read `ring_residents`.

  - name: ring_metrics
    description: Figures that only the rings can measure, each beside its null where it has one.

  - name: used_files
    description: Each file that a comune uses, what for, and whether the registry allows that.

  - name: verdicts
    description: >
      One row per comune being built: whether it passed, and every gate that it failed.
