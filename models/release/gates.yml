version: 2

# The gates decide in `verdicts`, before anything is published. These tests report what they did.
models:
  - name: release
    description: >
      `outcomes`, once carried out: each comune that passed has replaced its rows in every table of
      the schema `store`, in one transaction.
    data_tests:
      - gates_hold: {name: gates_of_animarium, arguments: {own: false}}
      - gates_hold: {name: gate_of_your_own, arguments: {own: true}}
