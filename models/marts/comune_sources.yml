version: 2

models:
  - name: comune_sources
    description: One row per comune, source file and use.
    data_tests:
      - unique_key:
          name: comune_sources_key
          arguments:
            columns: [comune, source_id, file, sha256, uso]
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
      - name: uso
        data_type: varchar
        description: What it served for.
      - name: importato
        data_type: boolean
        description: True for a file that you imported; false if it was downloaded, or is built in.
      - name: data_riferimento
        data_type: date
        description: The date of its counts; of several years, the one that was considered.
      - name: quote
        data_type: varchar
        description: Where `uso` is `quote`, the attributes whose shares it lent.
