version: 2

sources:
  - name: raw
    tables:
      - name: sections
      - name: zone_lookup
      - name: zone_names
      - name: geometry
      - name: register
      - name: sdmx
      - name: constraint_cells
      - name: comuni_list
      - name: addresses
      - name: titles_2011
      - name: work_2011
      - name: survey
      - name: foreign_states
      - name: country_codes
      - name: local_countries
      - name: names
