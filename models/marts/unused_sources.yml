version: 2

models:
  - name: unused_sources
    description: One row per comune and file that could have served it, and did not.
    data_tests:
      - unique_key:
          name: unused_sources_key
          arguments:
            columns: [comune, source_id, file, sha256, motivo]
    columns:
      - name: comune
        data_type: varchar
        description: ISTAT's six-digit code, as text.
      - name: source_id
        data_type: varchar
        description: The entry of fonti/registro.yaml.
      - name: file
        data_type: varchar
        description: The file's name.
      - name: sha256
        data_type: varchar
        description: Its fingerprint.
      - name: importato
        data_type: boolean
        description: True for a file that you imported; false if it was downloaded, or is built in.
      - name: data_riferimento
        data_type: date
        description: The date of its counts; of several years, the one that was considered.
      - name: motivo
        data_type: varchar
        description: Why it was passed over.
