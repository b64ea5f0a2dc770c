version: 2

unit_tests:
  - name: a_cell_may_be_two_people_off_unless_it_is_of_the_base_or_zero
    model: gate_census
    overrides:
      macros: {traits: [istruzione]}
    given:
      - input: ref('cell_counts')
        format: sql
        rows: >
          select 'own' as role, 'b' as block, 'l' as label, true as whole, drawn = target as met,
          * replace (target::double as target)
          from (values
            ('two_off', 10, 12, 12, false), ('three_off', 10, 13, 13, false),
            ('contradicted', 10, 13, 13, false), ('changed_later', 10, 11, 10, false),
            ('base', 10, 11, 11, true), ('zero', 0, 1, 1, false)
          ) as t (comune, target, drawn, reported, is_base)
      - input: ref('ring_runs')
        format: sql
        rows: >
          select 'exact' as draw, null::varchar as error,
          unnest(['two_off', 'three_off', 'contradicted', 'changed_later', 'base', 'zero']) as comune
      - input: ref('contradictions')
        format: sql
        rows: select 'contradicted' as comune, null::varchar as sezione
      - input: ref('resident_profiles')
        format: sql
        rows: >
          select unnest(['fifteen', 'sixteen']) as comune, unnest([15, 16]) as eta_anni,
          'diploma' as istruzione, null::varchar as area
      - input: ref('impossible_cells')
        format: sql
        rows: select 'r' as rule, 0 as eta_min, 15 as eta_max, 'diploma' as istruzione
      - input: ref('ring_residents')
        format: sql
        rows: select '' as comune, 1 as numero, 1 as persona where false
      - input: ref('comune_bases')
        format: sql
        rows: select '' as comune, 0 as residenti where false
      - input: ref('section_recount')
        format: sql
        rows: select '' as comune, '' as sezione, '' as colonna, 0 as drawn, 0 as target
      - input: ref('section_columns')
        format: sql
        rows: select '' as colonna, '' as block
    expect:
      rows:
        - {comune: three_off, gate: cells_met}
        - {comune: changed_later, gate: cells_met}
        - {comune: base, gate: base_exact}
        - {comune: zero, gate: zeros_empty}
        - {comune: fifteen, gate: nobody_impossible}

  - name: an_answer_needs_the_first_age_of_its_question
    model: gate_answers
    overrides:
      macros: {answers: [MH, AMBIENTE, FIDUCIA]}
    given:
      - input: ref('ring_residents')
        format: sql
        rows: >
          select unnest(['thirteen', 'fourteen']) as comune, unnest([13, 14]) as eta_anni,
          'p' as pool, 'd' as donor_id, 'M' as sesso, 'sesso' as cella_avq, 1 as persona
      - input: ref('survey_donors')
        format: sql
        rows: >
          select 'p' as pool, 'd' as donor_id, 1 as firma, 14 as eta_min, 0 as sex,
          50 as MH, 1 as AMBIENTE, 1 as FIDUCIA
      - input: ref('avq_variables')
        format: sql
        rows: select 'MH' as variable, 14 as eta_min
    expect:
      rows:
        - {comune: thirteen, gate: answers_in_universe}

  - name: country_counts_must_be_met_only_where_the_base_has_as_many_foreigners
    model: gate_countries
    given:
      - input: ref('ring_residents')
        format: sql
        rows: >
          select unnest(['agrees', 'differs']) as comune, 'FRG' as cittadinanza, 'M' as sesso,
          'UE' as area, 'Francia' as paese, 1 as persona
      - input: ref('country_cells')
        format: sql
        rows: >
          select unnest(['agrees', 'differs']) as comune, unnest([1, 2])::double as target,
          'Spagna' as paese, 'M' as sesso, 'UE' as area, 0 as drawn, false as met
      - input: ref('country_counts')
        format: sql
        rows: select '' as comune, '' as paese
      - input: ref('countries')
        format: sql
        rows: select 'Francia' as paese, 'FR' as iso, true as ue
    expect:
      rows:
        - {comune: agrees, gate: country_counts_exact}

  - name: a_verdict_counts_only_for_the_sources_that_it_was_given_on
    model: outcomes
    given:
      - input: ref('selection')
        format: sql
        rows: >
          select '' as nome, 'new' as fingerprint, comune != 'unchanged' as due, comune
          from unnest(['unchanged', 'good', 'stale', 'bad', 'unseen']) as t (comune)
      - input: ref('verdicts')
        format: sql
        rows: >
          select unnest(['good', 'stale', 'bad']) as comune, unnest([true, true, false]) as passed,
          unnest(['new', 'old', 'new']) as fingerprint, []::varchar[] as failures
    expect:
      rows:
        - {comune: unchanged, status: unchanged}
        - {comune: good, status: published}
        - {comune: stale, status: failed}
        - {comune: bad, status: failed}
        - {comune: unseen, status: failed}
