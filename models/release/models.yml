version: 2

models:
  - name: next_attribute_provenance
    description: The rows that `attribute_provenance` gets for each comune that passes.

  - name: next_avq_medie_nazionali
    description: The rows that `avq_medie_nazionali` gets for each comune that passes.

  - name: next_comune_sources
    description: The rows that `comune_sources` gets for each comune that passes.

  - name: next_comuni
    description: The rows that `comuni` gets for each comune that passes.

  - name: next_diag_constraints
    description: The rows that `diag_constraints` gets for each comune that passes.

  - name: next_diag_countries
    description: The rows that `diag_countries` gets for each comune that passes.

  - name: next_diag_donors
    description: The rows that `diag_donors` gets for each comune that passes.

  - name: next_diag_households
    description: The rows that `diag_households` gets for each comune that passes.

  - name: next_diag_sections
    description: The rows that `diag_sections` gets for each comune that passes.

  - name: next_diag_summary
    description: The rows that `diag_summary` gets for each comune that passes.

  - name: next_household_members
    description: The rows that `household_members` gets for each comune that passes.

  - name: next_households
    description: The rows that `households` gets for each comune that passes.

  - name: next_incomes
    description: The rows that `incomes` gets for each comune that passes.

  - name: next_population
    description: The rows that `population` gets for each comune that passes.

  - name: next_sections
    description: The rows that `sections` gets for each comune that passes.

  - name: next_zones
    description: The rows that `zones` gets for each comune that passes.

  - name: outcomes
    description: >
      One row per selected comune: `published`, `unchanged` or `failed`, with the gates that failed.

  - name: next_commutes
    description: This build's rows of `commutes`.

  - name: next_places
    description: This build's rows of `places`.

  - name: next_unused_sources
    description: The rows that `unused_sources` gets for each comune that passes.
