version: 2

seeds:
  - name: countries
    description: >
      Every state that grants a citizenship, and the stateless. Written by a model from general
      knowledge, and tested against ISTAT's list of foreign states and the census codes.
    config:
      column_types: {iso: varchar, iso3: varchar, codice_istat: varchar, codice_sdmx: varchar}
    columns:
      - {name: iso, description: "ISO 3166 alpha-2; XK for Kosovo, 999 for the stateless."}
      - {name: iso3, description: ISO 3166 alpha-3.}
      - {name: codice_istat, description: "ISTAT's three-digit code, which municipal registers use."}
      - {name: codice_sdmx, description: The code in the census table of foreigners by country.}
      - {name: paese, description: "The Italian label, as in `population.paese`."}
      - {name: paese_en, description: The English label.}
      - {name: ue, description: Member of the European Union.}
      - {name: aliases, description: "Other spellings, separated by `|`."}
