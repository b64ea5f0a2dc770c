name: animarium
version: "0.1.0"
profile: animarium
require-dbt-version: [">=1.11.0", "<1.12.0"]

test-paths: ["tests/dbt"]

flags:
  send_anonymous_usage_stats: false
  log_level_file: info

on-run-start:
  - "{{ create_user_macros() }}"

seeds:
  animarium:
    +schema: seeds
    # Made anew each time, so that a release may change their columns.
    +full_refresh: true
    +tags: [ring1, ring2, ring3, ring4]
    # Source files, which go through the readers like any other.
    embedded:
      +enabled: false

# One pass builds all the rings of a comune, so each ring's tag selects the way up to it.
models:
  animarium:
    +materialized: view
    raw:
      +schema: raw
      +tags: [ring1, ring2, ring3, ring4]
    staging:
      +schema: staging
      +tags: [ring1, ring2, ring3, ring4]
    constraints:
      +schema: constraints
      +tags: [ring1, ring2, ring3, ring4]
    rings:
      +schema: rings
      +materialized: table
      +tags: [ring1, ring2, ring3, ring4]
    diagnostics:
      +schema: diagnostics
    marts:
      +materialized: published
    exports:
      +schema: exports
