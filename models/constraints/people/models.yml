version: 2

models:
  - name: chosen_sections
    description: >
      One row per section of the base, with its counts. The zone is the look-up's, else that of the
      finest COM_ASC level with at most 40 zones.

  - name: chosen_zones
    description: One row per zone, with its name.

  - name: comune_bases
    description: >
      One row per comune that can be built, with the kind, file, date and residents of its base.

  - name: constraint_cells
    description: >
      One row per cell that a comune's fit sees, at its source's own resolution. NULL is an
      attribute summed over, and `a|b` is either class.

  - name: household_sizes
    description: >
      Households by size (`size_6` is six and over) and in all: of each section where the base has
      them, else of the comune.

  - name: omitted_zeros
    description: >
      The full grid of each template block, at zero: census replies omit their empty cells.

  - name: placed_columns
    description: The section columns that placement aims at.

  - name: prior_cells
    description: >
      The cells that the prior is bent to: borrowed shares, and own counts summed over the zones.

  - name: section_cells
    description: The section columns summed by zone, or over the comune where it has no zones.

  - name: section_counts
    description: One row per section and count column that its table has.

  - name: template_ages
    description: The age class of each year of age, by block of the template.

  - name: published_cells
    description: >
      The cells of the chosen tables and of the sections, in the comune's own zones, with the zeros
      that a census reply omits.

  - name: chosen_totals
    description: >
      The chosen counts of households and of foreigners. A borrowed one is scaled to the base's
      residents.

  - name: foreigner_cells
    description: The chosen count of foreigners as cells, unless a finer table is as near in time.

  - name: place_terms
    description: >
      One row per comune and term of `level_coefficients`: its size, and how far each band of sex
      and age is from Italy's share.

  - name: place_shifts
    description: >
      One row per comune and level: the shift in log-odds from the national curves.
      `shift_of_lender` is the mean shift of the wider area whose table lends its shares.

  - name: matched_zones
    description: >
      One row per zone as a table writes it, with the comune's zone of that name, or NULL.
