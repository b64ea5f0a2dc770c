animarium:
  target: local
  outputs:
    local:
      type: duckdb
      # The plugin puts $ANIMARIUM_HOME before it. Named here, it would make dbt parse the whole
      # project again for each workspace.
      path: warehouse/animarium.duckdb
      # One node's Python runs while another waits for DuckDB.
      threads: 2
      config_options:
        autoinstall_known_extensions: false
        # Past this DuckDB works on disk, so that memory does not grow with the build.
        memory_limit: "{{ env_var('ANIMARIUM_MEMORY', '1700MB') }}"
