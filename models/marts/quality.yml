version: 2

models:
  - name: attribute_provenance
    description: One row per comune and attribute.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: attribute
        description: A column of `population` or `household_members`.
      - name: source_id
        description: The entry of fonti/registro.yaml that served it.
      - name: resolution
        description: The finest area of that source.
      - name: guarantee
        description: >
          `exact`, `fitted`, `borrowed`, `donated`, `model` or `absent`.
      - name: note
        description: What the guarantee covers, or how to get what is absent.

  - name: comune_sources
    description: One row per comune, source file and use.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: source_id
        description: The entry of fonti/registro.yaml.
      - name: file
        description: The file's name.
      - name: sha256
        description: Its fingerprint.
      - name: uso
        description: What it served for.

  - name: diag_constraints
    description: One row per constraint cell.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: block
        description: The table that the cell belongs to.
      - name: role
        description: >
          `own` counts are met and gated; `borrowed` shares only shape the prior.
      - name: source_id
        description: The entry of fonti/registro.yaml.
      - name: zona
        description: The cell's classes, as `a|b`; NULL if summed over.
      - name: sesso
        description: The cell's classes, as `a|b`; NULL if summed over.
      - name: eta
        description: The cell's ages, such as `9-24` or `65+`; NULL if summed over.
      - name: stato_civile
        description: The cell's classes, as `a|b`; NULL if summed over.
      - name: cittadinanza
        description: The cell's classes, as `a|b`; NULL if summed over.
      - name: istruzione
        description: The cell's classes, as `a|b`; NULL if summed over.
      - name: condizione
        description: The cell's classes, as `a|b`; NULL if summed over.
      - name: background
        description: The cell's classes, as `a|b`; NULL if summed over.
      - name: origine_genitori
        description: The cell's classes, as `a|b`; NULL if summed over.
      - name: area
        description: The cell's classes, as `a|b`; NULL if summed over.
      - name: eta_min
        description: The youngest age in the cell.
      - name: eta_max
        description: The oldest age in the cell.
      - name: target
        description: The published count; if borrowed, the share times our people in its group.
      - name: fitted
        description: Expected people under the fitted distribution.
      - name: drawn
        description: People in the population.
      - name: z
        description: The miss in standard deviations of an independent draw.
      - name: whole
        description: True if the block is all whole numbers, which must come out exact.
      - name: met
        description: Exact if whole, else within two persons; NULL if borrowed.

  - name: diag_sections
    description: One row per section and person column of its table.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: sezione
        description: ISTAT's SEZ21_ID, or the user's own id.
      - name: colonna
        description: ISTAT's column, such as `P30`.
      - name: target
        description: The published count.
      - name: drawn
        description: People in the population.
      - name: met
        description: True if the two are equal.

  - name: diag_summary
    description: One row per comune, metric and subject.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: metric
        description: >
          What is measured. `tvd_coppie_libere` is the distance from the fit on pairs of attributes
          that no block crosses.
      - name: subject
        description: The pair, section or variable, where a metric has several.
      - name: value
        description: Our figure.
      - name: null_value
        description: The figure that chance would give.
      - name: note
        description: What it is counted over, or what went wrong.
