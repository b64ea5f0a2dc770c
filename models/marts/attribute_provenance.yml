version: 2

models:
  - name: attribute_provenance
    description: One row per comune and attribute.
    data_tests:
      - unique_key:
          name: attribute_provenance_key
          arguments:
            columns: [comune, attribute]
    columns:
      - name: comune
        data_type: varchar
        description: ISTAT's six-digit code, as text.
      - name: attribute
        data_type: varchar
        description: A column of `population`, `household_members`, `commutes` or `incomes`.
      - name: source_id
        data_type: varchar
        description: The entry of fonti/registro.yaml that served it.
      - name: resolution
        data_type: varchar
        description: The finest area of that source.
      - name: guarantee
        data_type: varchar
        description: >
          `exact`, `fitted`, `borrowed`, `donated`, `model` or `absent`.
        data_tests:
          - accepted_values:
              name: attribute_provenance_guarantee_labels
              arguments:
                values: [exact, fitted, borrowed, donated, model, absent]
      - name: note
        data_type: varchar
        description: What the guarantee covers, or how to get what is absent.
