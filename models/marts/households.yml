version: 2

models:
  - name: households
    description: One row per private household.
    data_tests:
      - unique_key:
          name: households_key
          arguments:
            columns: [comune, id_nucleo]
    columns:
      - name: comune
        data_type: varchar
        description: ISTAT's six-digit code, as text.
      - name: id_nucleo
        data_type: varchar
        description: The household, unique within its comune.
      - name: sezione
        data_type: varchar
        description: ISTAT's SEZ21_ID, or the user's own id. NULL in a comune with no sections.
      - name: componenti
        data_type: integer
        description: Number of members.
      - name: tipo
        data_type: varchar
        description: >
          `unipersonale`, `coppia_senza_figli`, `coppia_con_figli`, `monogenitore` or `altro`.
        data_tests:
          - accepted_values:
              name: households_tipo_labels
              arguments:
                values: [unipersonale, coppia_senza_figli, coppia_con_figli, monogenitore, altro]
      - name: reddito
        data_type: bigint
        description: >
          The sum of the members' `incomes`, in euro: 0 if none declares one, NULL in a comune with
          no tax table. Private.
