version: 2

models:
  - name: country_cells
    description: Each published count by country and sex, beside the drawn one.
  - name: gate_survey
    description: >
      A row for each comune and failed check. `answers_in_universe`: nobody has an answer too early,
      or a donor too young for their questions. `answers_from_one_donor`: the answers are those of
      the named respondent of the region. `country_fits_citizenship`: `paese` agrees with
      `cittadinanza` and `area`. `country_counts_exact`: counts of the base's date are met wherever
      the base agrees with their totals.
  - name: provenance_survey
    description: Where each comune's answers and countries come from, or how to get them.
  - name: summary_survey
    description: The share of residents in each donor cell, the waves left out, and the countries' metrics.
  - name: uses_survey
    description: The survey and country files that served each comune.
