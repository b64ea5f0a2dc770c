unit_tests:
  - name: there_are_no_more_households_than_adults
    model: household_levels
    given:
      - input: ref('comune_bases')
        rows: [{comune: enough, residenti: 9}, {comune: few, residenti: 9}]
      - input: ref('constraint_cells')
        format: csv
        rows: |
          comune,is_base,eta_min,eta_max,n
          enough,true,17,17,3
          enough,true,18,18,6
          few,true,17,17,4
          few,true,18,18,5
      - input: ref('place_shifts')
        rows:
          - {comune: enough, level: households, shift: 0}
          - {comune: few, level: households, shift: 0}
      - input: ref('chosen_totals')
        rows:
          - {comune: enough, measure: households, file_id: a, role: own, n: 6}
          - {comune: few, measure: households, file_id: a, role: own, n: 6}
      - input: ref('raw_files')
        rows: []
      - input: ref('household_size_shares')
    expect:
      rows:
        - {comune: enough, households: 6, size_1: 4, size_2: 1, size_3: 1, guarantee: fitted}
        - {comune: few, households: 5, size_1: 2, size_2: 2, size_3: 1, guarantee: borrowed}
