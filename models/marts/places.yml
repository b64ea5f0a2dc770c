version: 2

models:
  - name: comuni
    description: One row per published comune.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: nome
        description: Its name; its code if no source names it.
      - name: regione
        description: The region's two-digit code; `99` for a fictional town.
      - name: nome_regione
        description: The region's name.
      - name: livello
        description: >
          `K9C` where there are zones, else `K6C`.
      - name: residenti
        description: Number of residents.
      - name: fictional
        description: True for an invented town.
      - name: tier
        description: >
          How local the source of countries is, from 0 (the census alone) to 3 (sections).
      - name: copertura_indirizzi
        description: Share with an address in their own section; NULL without addresses.
      - name: data_riferimento
        description: The date of the base; NULL if its file states none.
      - name: base
        description: >
          `sections`, `register` or `constraints`.
      - name: replicate
        description: The index of this draw.
      - name: draw
        description: >
          `exact` or `iid`.
      - name: fingerprint
        description: Changes with the comune's sources, the settings and the code.

  - name: zones
    description: One row per zone.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: zona
        description: As in `population`.
      - name: nome
        description: The zone's name, else its code.

  - name: sections
    description: One row per section, the empty ones too.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: sezione
        description: ISTAT's SEZ21_ID, or the user's own id.
      - name: zona
        description: As in `population`.
      - name: fictitious
        description: True for a section with no place, such as that of people with no fixed abode.
      - name: residenti
        description: Number of residents.
      - name: famiglie
        description: Published households of 1, 2, 3, 4, 5, and 6 or more members.
      - name: wkb
        description: The outline in longitude and latitude, as WKB; NULL without geometry.
