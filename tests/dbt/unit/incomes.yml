version: 2

unit_tests:
  - name: the_nearest_tax_year_by_comune_serves
    model: income_cells
    given:
      - input: ref('stg_tax_incomes')
        format: sql
        rows: |
          select * from (
              values ('a', 2019, null), ('a', 2022, null), ('a', 2023, null), ('b', 2021, '11100')
          ) as taxes (file_id, anno, cap), (select '007003' as comune)
      - input: ref('comune_bases')
        format: sql
        rows: select '007003' as comune, date '2021-12-31' as reference_date
      - input: ref('raw_files')
        format: sql
        rows: select unnest(['a', 'b']) as file_id, false as embedded, 1 as sequence
    expect:
      format: sql
      rows: >
        select 'a' as file_id, 2022 as anno, null::varchar as cap, '007003' as comune,
        365::bigint as days_apart

  - name: a_class_includes_its_upper_limit
    model: earners
    given:
      - input: ref('ring_incomes')
        format: sql
        rows: |
          select 'c' as comune, unnest(range(6)) as persona,
              unnest([0, 1, 10000, 120000, 120001, null]) as reddito
      - input: ref('ring_residents')
        format: sql
        rows: |
          select 'c' as comune, range as persona, '' as uid, '' as sesso, 40 as eta_anni,
              '' as id_nucleo, '' as istruzione,
              if(range = 2, 'percettore_pensioni', 'occupato') as condizione
          from range(6)
    expect:
      rows:
        - {reddito: 0, classe_reddito: zero_o_meno, fonte_reddito: lavoro}
        - {reddito: 1, classe_reddito: 0-10000, fonte_reddito: lavoro}
        - {reddito: 10000, classe_reddito: 0-10000, fonte_reddito: pensione}
        - {reddito: 120000, classe_reddito: 75000-120000, fonte_reddito: lavoro}
        - {reddito: 120001, classe_reddito: 120000+, fonte_reddito: lavoro}
