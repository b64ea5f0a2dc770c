version: 2

models:
  - name: raw_files
    description: >
      One row per source file, registered or embedded. Building it points the views of the schema
      `raw` at the files' parsed rows.

  - name: selection
    description: >
      One row per selected comune, with the fingerprint of its sources and of the code. It is `due`
      unless its published rows and files are already what this build would make.

  - name: scope
    description: The comuni to build now, with their region. Every staging model keeps only these.
