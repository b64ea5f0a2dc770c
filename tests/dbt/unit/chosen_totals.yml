unit_tests:
  - name: a_total_is_met_only_if_it_counts_the_same_people
    model: chosen_totals
    given:
      - input: ref('comune_bases')
        format: csv
        rows: |
          comune,reference_date,residenti
          same,2021-12-31,100
          part,2021-12-31,50
          later,2021-12-31,100
      - input: ref('stg_comune_totals')
        format: sql
        rows: |
          select 'a' as file_id, null::varchar as sesso, *
          from values
              ('same', date '2021-12-31', 'households', 40),
              ('same', date '2021-12-31', 'residents', 100),
              ('part', date '2021-12-31', 'households', 40),
              ('part', date '2021-12-31', 'residents', 100),
              ('later', date '2022-12-31', 'foreigners', 12),
              ('later', date '2022-12-31', 'residents', 120),
              ('later', date '2024-12-31', 'foreigners', 30)
              as totals (comune, reference_date, measure, n)
      - input: ref('raw_files')
        rows: [{file_id: a, sequence: 1}]
      - input: ref('stg_packaged_ages')
        format: sql
        rows: select 'same' as comune, [50] as maschi, [50] as femmine
    expect:
      rows:
        - {comune: same, role: own, n: 40}
        - {comune: part, role: borrowed, n: 20}
        - {comune: later, role: borrowed, n: 10}
