version: 2

unit_tests:
  - name: the_base_is_of_the_finest_kind_and_then_the_newest
    model: chosen_sources
    given:
      - &no_date
        input: ref('request')
        format: sql
        rows: select null::date as wanted_date
      - input: ref('offered_tables')
        rows: &bases
          - &table
            {comune: c, kind: people, part: eta|sesso, name: t, width: 0, stacks: false,
             partial: false, extract: false, embedded: false, total: 100, people: 100, file: f,
             file_id: s2021, origin: sections, base_kind: sections, reference_date: 2021-12-31,
             sequence: 1}
          - {<<: *table, file_id: s1991, reference_date: 1991-10-20, sequence: 2}
          - {<<: *table, file_id: extract, reference_date: 2023-12-31, extract: true, total: 9, people: 9}
          - {<<: *table, file_id: r2025, reference_date: 2025-12-31, origin: register, base_kind: register}
    expect:
      rows:
        - {file_id: s2021, is_base: true, role: own}
        - {file_id: s1991, is_base: false, role: null}
        - {file_id: extract, is_base: false, role: null}
        - {file_id: r2025, is_base: false, role: null}

  - name: a_table_of_the_date_that_is_wanted_is_the_base
    model: chosen_sources
    given:
      - input: ref('request')
        format: sql
        rows: select date '2025-12-31' as wanted_date
      - input: ref('offered_tables')
        rows: *bases
    expect:
      rows:
        - {file_id: s2021, is_base: false}
        - {file_id: s1991, is_base: false}
        - {file_id: extract, is_base: false}
        - {file_id: r2025, is_base: true}

  - name: the_smallest_area_wins_then_the_nearest_date_then_the_latest_import
    model: chosen_sources
    given:
      - *no_date
      - input: ref('offered_tables')
        rows:
          - {<<: *table, classes: "[eta]"}
          - &other {<<: *table, base_kind: null, origin: set, classes: "[x]", part: area, file_id: comune, reference_date: 2011-12-31}
          - {<<: *other, file_id: province, width: 1, reference_date: 2021-12-31, sequence: 9}
          - {<<: *other, part: date, file_id: near, reference_date: 2022-12-31}
          - {<<: *other, part: date, file_id: far, reference_date: 2019-12-31, sequence: 9}
          - {<<: *other, part: tie, file_id: first, classes: "[y]", reference_date: 2021-12-31}
          - {<<: *other, part: tie, file_id: last, classes: "[y]", reference_date: 2021-12-31, sequence: 2}
          - {<<: *other, part: tie, file_id: other_cells, classes: "[z]", reference_date: 2021-12-31}
    expect:
      rows:
        - {file_id: s2021, role: own}
        - {file_id: comune, role: borrowed}
        - {file_id: province, role: null}
        - {file_id: near, role: borrowed}
        - {file_id: far, role: null}
        - {file_id: first, role: null}
        - {file_id: last, role: own}
        - {file_id: other_cells, role: own}

  - name: a_table_is_own_only_if_it_counts_the_people_of_the_base
    model: chosen_sources
    given:
      - *no_date
      - input: ref('offered_tables')
        rows:
          - {<<: *table, classes: "[eta]"}
          - {<<: *other, part: a, classes: "[a]", file_id: a_day_later, reference_date: 2022-01-01}
          - {<<: *other, part: b, classes: "[b]", file_id: same_total, reference_date: null, people: 100.9}
          - {<<: *other, part: c, classes: "[c]", file_id: one_more, reference_date: 2021-12-31, people: 101}
          - {<<: *other, part: d, classes: "[d]", file_id: no_total, reference_date: null, people: null, total: 30}
          - &total {<<: *other, kind: totals, origin: null, classes: null, file_id: about_as_many, reference_date: 2021-12-31, people: 109, slack: 0.1}
          - {<<: *total, part: e, file_id: of_more_people, people: 112}
    expect:
      rows:
        - {file_id: s2021, role: own}
        - {file_id: a_day_later, role: borrowed}
        - {file_id: same_total, role: own}
        - {file_id: one_more, role: borrowed}
        - {file_id: no_total, role: own}
        - {file_id: about_as_many, role: own}
        - {file_id: of_more_people, role: borrowed}

  - name: the_nearest_tax_year_by_comune_serves
    model: chosen_sources
    given:
      - *no_date
      - input: ref('offered_tables')
        rows:
          - *table
          - &taxes {<<: *total, kind: incomes, people: null, slack: null, file_id: y2019, reference_date: 2019-12-31}
          - {<<: *taxes, file_id: y2022, reference_date: 2022-12-31}
          - {<<: *taxes, file_id: y2023, reference_date: 2023-12-31}
          - {<<: *taxes, file_id: by_postcode, reference_date: 2021-12-31, partial: true}
    expect:
      rows:
        - {file_id: s2021, role: own}
        - {file_id: y2019, role: null}
        - {file_id: y2022, role: borrowed}
        - {file_id: y2023, role: null}
        - {file_id: by_postcode, role: null}
