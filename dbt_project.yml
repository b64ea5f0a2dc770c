name: animarium
version: "0.1.0"
profile: animarium
require-dbt-version: [">=1.11.0", "<1.12.0"]

test-paths: ["tests/dbt"]

flags:
  send_anonymous_usage_stats: false
  log_level_file: info

on-run-start:
  - "{{ warn_of_an_idle_comune_term() }}{{ create_user_macros() }}"

seeds:
  animarium:
    +schema: seeds
    # Made anew each time, so that a release may change their columns.
    +full_refresh: true
    +tags: &every_ring [ring1, ring2, ring3, ring4, ring5]
    # Source files, which go through the readers like any other.
    embedded:
      +enabled: false

# A folder has the tags of the rings that need it.
models:
  animarium:
    +materialized: work_view
    raw:
      +schema: raw
      +tags: *every_ring
    staging:
      +schema: staging
      +materialized: ephemeral
    constraints:
      +schema: constraints
      +materialized: ephemeral
      sources:
        +tags: *every_ring
      people:
        +tags: *every_ring
      survey:
        +tags: &later_rings [ring2, ring3, ring4, ring5]
      households:
        +tags: *later_rings
      countries:
        +tags: *later_rings
      answers:
        +tags: *later_rings
      addresses:
        +tags: *later_rings
      commutes:
        +tags: [ring5]
      incomes:
        +tags: [ring5]
    rings:
      +schema: rings
      +materialized: work_table
      ring_residents:
        +post-hook: "{{ add_kept_residents() }}"
    diagnostics:
      +schema: diagnostics
      +materialized: ephemeral
    release:
      +schema: release
    marts:
      +materialized: view
      +contract: {enforced: true}
    exports:
      +schema: exports

# `dbt test` runs these. `dbt build` leaves them out, unless they are selected by this tag.
data_tests:
  animarium:
    marts:
      +tags: [thorough]

unit_tests:
  animarium:
    +tags: [thorough]
