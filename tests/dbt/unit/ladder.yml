version: 2

unit_tests:
  - name: omitted_zeros_fill_the_universe_of_a_block_and_nothing_outside_it
    model: omitted_zeros
    given:
      - input: ref('template')
        format: sql
        rows: >
          select 'b' as block, 'sesso|eta' as attributes,
          null::varchar as istruzione, null::varchar as condizione
      - input: ref('template_ages')
        format: sql
        rows: select 'b' as block, unnest([9, 9, 25]) as eta_min, unnest([24, 24, 100]) as eta_max
      - input: ref('sdmx_codes')
        format: sql
        rows: select 'sesso' as attribute, unnest(['M', 'M', 'F', null]) as label
    expect:
      rows:
        - {sesso: M, eta_min: 9, eta_max: 24, "n": 0}
        - {sesso: F, eta_min: 9, eta_max: 24, "n": 0}
        - {sesso: M, eta_min: 25, eta_max: 100, "n": 0}
        - {sesso: F, eta_min: 25, eta_max: 100, "n": 0}

  - name: a_total_is_a_target_only_where_one_of_its_parts_is_missing
    model: placed_columns
    given:
      - input: ref('section_counts')
        format: sql
        rows: >
          select 's' as sezione, unnest(['all', 'all', 'all', 'some', 'some']) as comune,
          unnest(['P1', 'P2', 'P3', 'P1', 'P2']) as colonna
      - input: ref('section_columns')
        format: sql
        rows: >
          select unnest(['P1', 'P2', 'P3']) as colonna, unnest(['P2|P3', null, null]) as parts,
          unnest([true, false, false]) as redundant
    expect:
      rows:
        - {comune: all, colonna: P2}
        - {comune: all, colonna: P3}
        - {comune: some, colonna: P1}
        - {comune: some, colonna: P2}
