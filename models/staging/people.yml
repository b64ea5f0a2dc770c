version: 2

models:
  - name: stg_sections
    description: >
      One row per section of the latest imported table, with its counts. The zone is the look-up's,
      else that of the finest COM_ASC level with at most 40 zones.

  - name: stg_section_counts
    description: One row per section and count column that its table has.

  - name: stg_zones
    description: One row per zone, with its name.

  - name: stg_constraint_sets
    description: >
      The cells of each comune's constraint set: the latest imported, else the embedded one.

  - name: stg_sdmx
    description: >
      SDMX observations as published, from the latest file for each comune, flow and year.

  - name: stg_census_counts
    description: >
      The template's flows in our labels. `crosses` names the attributes that are not at their
      total.
