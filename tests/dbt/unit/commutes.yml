version: 2

unit_tests:
  - name: a_matrix_is_exact_only_for_a_base_of_its_year
    model: published_flows
    given:
      - input: ref('comune_bases')
        rows:
          - {comune: "007003", fictional: false, reference_date: 2021-12-31}
          - {comune: "007004", fictional: false, reference_date: 2022-12-31}
      - input: ref('chosen_sources')
        format: sql
        rows: |
          select 'flows' as kind, 'borrowed' as role, * replace (reference_date::date as reference_date)
          from (values
              ('007003', 'lavoro', 'new', false, 1, '2021-12-31'),
              ('007004', 'lavoro', 'new', false, 1, '2021-12-31'),
              ('007003', 'studio', 'new', true, 2, '2021-12-31'),
              ('007003', 'studio', 'old', false, 3, '2011-10-09')
          ) as t (comune, part, file_id, stacks, rank, reference_date)
      - input: ref('stg_italy_comuni')
        format: sql
        rows: select unnest(['007003', '007004']) as comune
      - input: ref('stg_commute_flows')
        format: sql
        rows: |
          from (values
              ('new', '007003', '007004', 'lavoro', 5), ('old', '007003', '007003', 'lavoro', 9),
              ('new', '007004', '007003', 'lavoro', 2), ('new', '007004', '555001', 'lavoro', 1),
              ('old', '007003', '007003', 'studio', 4), ('old', '007003', '007004', 'studio', 6),
              ('new', '007003', '007004', 'studio', 7)
          ) as flows (file_id, origine, destinazione, motivo, n)
          select *, n = 7 as parziale
    expect:
      rows:
        - {comune: "007003", motivo: lavoro, destinazione: "007004", exact: true, "n": 5}
        - {comune: "007004", motivo: lavoro, destinazione: "007003", exact: false, "n": 2}
        - {comune: "007003", motivo: studio, destinazione: "007003", exact: false, "n": 4}
        - {comune: "007003", motivo: studio, destinazione: "007004", exact: true, "n": 7}

  - name: a_car_is_driven_from_eighteen_and_a_motorbike_from_fourteen
    model: gate_commutes
    given:
      - input: ref('ring_residents')
        format: sql
        rows: |
          select '1' as comune, age as persona, 1 as numero, age as eta_anni, 'studente' as condizione
          from unnest([13, 14, 17, 18]) as ages (age)
      - input: ref('ring_commutes')
        format: sql
        rows: |
          select '1' as comune, age as persona, 1 as numero, 'studio' as motivo, 's' as id_sede,
              '1' as comune_destinazione, if(age < 15, 'moto', 'auto_conducente') as mezzo
          from unnest([13, 14, 17, 18]) as ages (age)
      - input: ref('ring_places')
        format: sql
        rows: select '1' as comune, 's' as id_sede, '1' as comune_sede, 0 as seats, 1 as pupil_share
      - input: ref('commuter_counts')
        rows: []
    expect:
      rows:
        - {gate: who_travels, detail: Resident 13 travels by moto at 13.}
        - {gate: who_travels, detail: Resident 17 travels by auto_conducente at 17.}
