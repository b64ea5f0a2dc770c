version: 2

unit_tests:
  - name: a_class_includes_its_upper_limit
    model: earners
    overrides:
      macros: {labels_of: [zero_o_meno, 0-10000, 10000-75000, 75000-120000, 120000+]}
    given:
      - input: ref('ring_incomes')
        format: sql
        rows: |
          select 'c' as comune, unnest(range(6)) as persona,
              unnest([0, 1, 10000, 120000, 120001, null]) as reddito
      - input: ref('ring_residents')
        format: sql
        rows: |
          select 'c' as comune, range as persona, 1 as numero, '' as sesso, 40 as eta_anni,
              1 as nucleo_pubblico, '' as istruzione,
              if(range = 2, 'percettore_pensioni', 'occupato') as condizione
          from range(6)
    expect:
      rows:
        - {reddito: 0, classe_reddito: zero_o_meno, fonte_reddito: lavoro}
        - {reddito: 1, classe_reddito: 0-10000, fonte_reddito: lavoro}
        - {reddito: 10000, classe_reddito: 0-10000, fonte_reddito: pensione}
        - {reddito: 120000, classe_reddito: 75000-120000, fonte_reddito: lavoro}
        - {reddito: 120001, classe_reddito: 120000+, fonte_reddito: lavoro}
