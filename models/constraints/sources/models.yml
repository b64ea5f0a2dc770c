version: 2

models:
  - name: chosen_sources
    description: >
      The one choice among the files, which every layer reads. One row per offered table: its `role`
      is `own` if it counts the base's people, `borrowed` if it lends shares, and NULL with a
      `reason` if it is passed over. `is_base` marks the table that gives the residents. With a
      `wanted_date` in `request`, tables are chosen by their distance from that date.

  - name: offered_tables
    description: >
      One row per table that could serve a comune. Tables of one `kind` and `part` compete.
      `width` is 0 for the comune, and grows with the area. `people` is how many residents it is
      about, give or take the share `slack`. `classes` is what it tells apart. One that is `partial`
      leaves out some of its universe. One that `stacks` displaces nothing: each of its items is
      taken from the best file that has it. A `shared` one also serves the neighbours.
      `comune` is a province for a register of schools, and empty for a table of all Italy.

  - name: offered_people
    description: >
      The blocks of `candidate_cells`, with the attributes that they cross as `part`. One with a
      `base_kind` can give the residents; an `extract` has too few for the whole comune.

  - name: offered_households
    description: The tables of households by size, of nuclei and of institutions, and the totals.

  - name: offered_places
    description: Look-ups, names of zones, outlines, addresses, schools and matrices of commuters.

  - name: offered_traits
    description: Countries, waves of the survey, modes of travel and incomes.

  - name: candidate_cells
    description: >
      Every cell of people that could serve a comune. A table by section is here as its sums over
      the comune, and a table by zone also as those, under `somma_`.

  - name: candidate_sizes
    description: >
      One row per table of a comune's households by size. `from_3` counts those of three members or
      more, and is NULL beyond the table's open class, which starts at `largest`.

  - name: candidate_totals
    description: One row per count of households or of foreigners, with the residents of its date.

  - name: census_replies
    description: The SDMX observations of the comuni being built, as published.

  - name: census_counts
    description: >
      The template's flows in our labels. `crosses` names the attributes that are not at their
      total.

  - name: census_cells
    description: The template's cells for every year whose detail adds up to its published total.

  - name: household_replies
    description: The census's household flows of each comune, one row per file, flow and date.

  - name: packaged_cells
    description: Sex by year of age from the packaged census.

  - name: register_cells
    description: >
      Cells from register tables of the comune, or of a province, region or country that holds it.

  - name: section_sums
    description: One row per section table and count column, summed over the comune.
