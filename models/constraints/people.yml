version: 2

models:
  - name: template_ages
    description: The age class of each year of age, by block of the template.

  - name: census_cells
    description: The template's cells for every year whose detail adds up to its published total.

  - name: register_cells
    description: >
      Cells from register tables of the comune, or of a province, region or country that holds it.

  - name: candidate_cells
    description: Every cell that could serve a comune, other than the sections'.

  - name: candidate_tables
    description: >
      One row per candidate block, file, date and area. `wider` is NULL for the comune's own area.

  - name: comune_bases
    description: >
      One row per comune that can be built, with its base: the sections, else a register table, else
      a constraint set.

  - name: chosen_tables
    description: >
      The ladder. For each block, the table of the smallest area, then of the nearest date, then the
      latest imported. It is `own` if it counts the base's people, else `borrowed`.

  - name: placed_columns
    description: The section columns that placement aims at.

  - name: section_cells
    description: The section columns summed by zone, or over the comune where it has no zones.

  - name: omitted_zeros
    description: >
      The full grid of each template block, at zero: census replies omit their empty cells.

  - name: constraint_cells
    description: >
      One row per cell that a comune's fit sees, at its source's own resolution. NULL is an
      attribute summed over, and `a|b` is either class.

  - name: prior_cells
    description: >
      The cells that the prior is bent to: borrowed shares, and own counts summed over the zones.
