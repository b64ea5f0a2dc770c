with cells as (
    select
        cells.*,
        -- The standard deviation of the cell in an independent draw.
        sqrt(cells.target * greatest(1 - cells.target / bases.residenti, 0)) as deviation
    from {{ ref('cell_counts') }} as cells
    inner join {{ ref('comune_bases') }} as bases on cells.comune = bases.comune
    where cells.role = 'own'
),

-- Independent draws miss a cell by sqrt(2 / pi) deviations on average: that is the null.
accuracy as (
    select
        comune,
        unnest([  -- noqa: AL03
            { 'metric': 'celle', 'value': count(*), 'null_value': null },
            { 'metric': 'celle_mancate', 'value': count_if(not met), 'null_value': null },
            {
                'metric': 'errore_relativo_medio',
                'value': avg(abs(drawn - target) / nullif(target, 0)),
                'null_value': sqrt(2 / pi()) * avg(deviation / nullif(target, 0))
            },
            {
                'metric': 'errore_medio_persone',
                'value': avg(abs(drawn - target)),
                'null_value': sqrt(2 / pi()) * avg(deviation)
            },
            { 'metric': 'errore_massimo', 'value': max(abs(drawn - target)), 'null_value': null },
            {
                'metric': 'z_medio_assoluto',
                'value': avg(abs(drawn - target) / nullif(deviation, 0)),
                'null_value': sqrt(2 / pi())
            }
        ], recursive := true)
    from cells
    group by comune
),

sections as (
    select
        comune,
        unnest(['celle_sezione', 'celle_sezione_mancate']) as metric,
        unnest([count(*), count_if(drawn != target)]) as value
    from {{ ref('section_recount') }}
    group by comune
),

register_against_census as (
    select
        comune,
        sum(target) filter (where block = 'sesso_eta_stato_civile')
        - sum(target) filter (where block = 'sesso_eta_cittadinanza') as gap
    from cells
    where origin != 'set'
    group by comune, sesso, eta_min, eta_max
),

metrics as (
    select * from accuracy
    union all by name
    select * from sections
    union all by name
    select
        comune,
        'anagrafe_censimento_celle_diverse' as metric,
        count_if(gap != 0) as value,
        'of ' || count(*) || ' cells by sex and single year of age' as note
    from register_against_census
    where gap is not null
    group by comune
    union all by name
    select
        comune,
        'scarto_margini_condivisi' as metric,
        max(highest - lowest) as value,
        'largest gap among ' || count(*) || ' margins that blocks share' as note
    from {{ ref('margin_audit') }}
    group by comune
    union all by name
    select
        comune,
        'contraddizioni' as metric,
        sezione as subject,
        count(*) as value,
        min(detail) as note
    from {{ ref('contradictions') }}
    group by comune, sezione
    union all by name
    select
        comune,
        'sezioni_senza_zona' as metric,
        count(*) as value,
        'the look-up lacks ' || array_to_string(min(sezione, 5), ', ') as note
    from {{ ref('chosen_sections') }}
    where zona is null and lookup_file_id is not null
    group by comune
    union all by name
    select * from {{ ref('unmatched_zones') }}
    union all by name
    select * from {{ ref('ring_metrics') }}
    where metric in ('tvd_coppia_libera', 'persone_ritoccate')
    union all by name
    select
        comune,
        'tvd_coppie_libere' as metric,
        -- As decimals, which add up to the same in any order.
        avg(value::decimal(9, 6)) as value,
        avg(null_value::decimal(9, 6)) as null_value,
        'mean distance from the fit on ' || count(*) || ' pairs that no block crosses' as note
    from {{ ref('ring_metrics') }}
    where metric = 'tvd_coppia_libera'
    group by comune
)

select
    comune,
    metric,
    subject,
    round(value::double, 6) as value,
    round(null_value::double, 6) as null_value,
    note
from metrics
