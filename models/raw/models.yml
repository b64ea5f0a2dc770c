version: 2

models:
  - name: raw_files
    description: >
      One row per source file, registered or embedded. Building it lands the files, and points the
      views of the schema `raw` at their parsed rows.

  - name: request
    description: >
      One row: the `comune:` terms and the variables of this dbt run. Every Python model takes its
      settings from it.

  - name: scope
    description: The comuni to build now, with their region. Every staging model keeps only these.

  - name: selection
    description: >
      One row per selected comune, with the fingerprint of its sources, the settings and the code.
      It is `due` unless its published rows and files are already what this build would make. `files`
      could serve it. A `problem` with one of them, or an `overlap` with another comune, fails a gate.
      Its people are `kept` from the store if only a table of daily life, or a gate, has changed.
