version: 2

models:
  - name: ring_residents
    description: One row per resident of the comuni being built, with every ring, before the audit.

  - name: ring_runs
    description: One row per comune that went through the rings, with its fingerprint or its error.

  - name: ring_cells
    description: Each cell's fitted value, and the count that the draw reported.

  - name: ring_metrics
    description: Figures that only the rings can measure, each beside its null where it has one.
