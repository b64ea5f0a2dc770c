version: 2

models:
  - name: stg_addresses
    description: One row per door that has a street, in any comune.

  - name: stg_constraint_cells
    description: One row per cell of a constraint set, with its zones as a list.

  - name: stg_country_codes
    description: One row per country code of a comune's own register.

  - name: stg_geometry
    description: >
      One row per real section and file, in any comune, with its polygon in longitude and latitude.

  - name: stg_local_countries
    description: One row per cell of a municipal table of foreigners.

  - name: stg_register
    description: One row per cell of a register table, of a comune or of any wider area.

  - name: stg_sdmx
    description: One row per SDMX observation, with the date that it describes.

  - name: stg_sections
    description: One row per section and file, with its counts.

  - name: stg_tax_incomes
    description: One row per item of a tax table, for a comune or one of its postcodes.

  - name: stg_survey
    description: One row per survey respondent, with the first age of their class.

  - name: stg_zone_lookup
    description: One row per section that a look-up puts in a zone.

  - name: stg_zone_names
    description: One row per zone, level and file, with its name.

  - name: stg_commute_flows
    description: One row per file, pair of comuni and purpose, for all of Italy.

  - name: stg_commute_modes
    description: One row per comune, destination, purpose and mode of 2011.

  - name: stg_italy_ages
    description: One row per comune of Italy, with its men and women of 2021 by year of age.

  - name: stg_italy_comuni
    description: One row per comune of Italy, with its middle and its boundary.

  - name: stg_italy_sections
    description: One row per section and file, in any comune, with its residents.

  - name: stg_school_pupils
    description: One row per file and school, with its pupils.

  - name: stg_schools
    description: One row per register and school, for all of Italy.

  - name: stg_comune_totals
    description: One row per count of residents, foreigners or households, with its date.

  - name: stg_packaged_ages
    description: One row per comune of the packaged census, with its men and women by year of age.

  - name: stg_household_cells
    description: One row per year, zone and size of household.
