with metrics as (
    select
        comune,
        max(value) filter (where metric = 'tier') as tier,
        max(value) filter (where metric = 'copertura_indirizzi') as copertura_indirizzi
    from {{ ref('ring_metrics') }}
    group by comune
),

zoned as (
    select distinct comune
    from {{ ref('resident_profiles') }}
    where zona != {{ no_zone() }}
),

-- The order of imports shows in the fingerprint only where it has settled a tie.
ties as (
    select
        comune,
        sum(choice) as settled
    from (
        select
            comune,
            hash(kind, part, name, file_id, is_base) as choice
        from {{ ref('chosen_sources') }}
        where role is not null
        union all
        select
            comune,
            hash(sezione, file_id) as choice
        from {{ ref('chosen_geometry') }}
        union all
        select
            comune,
            hash(file_id, uso) as choice
        from {{ ref('used_files') }}
    )
    group by comune
)

select
    bases.comune,
    coalesce(bases.nome, bases.comune) as nome,
    bases.regione,
    bases.nome_regione,
    if(zoned.comune is null, 'K6C', 'K9C') as livello,
    bases.residenti,
    bases.fictional,
    metrics.tier::int as tier,
    metrics.copertura_indirizzi,
    bases.reference_date as data_riferimento,
    bases.base_kind as base,
    runs.replicate,
    runs.draw,
    concat_ws('-', md5(bases.digest || ties.settled)[:20], runs.draw, runs.replicate) as fingerprint
from {{ ref('comune_bases') }} as bases
inner join {{ ref('ring_runs') }} as runs on bases.comune = runs.comune
inner join ties on bases.comune = ties.comune
left join metrics on bases.comune = metrics.comune
left join zoned on bases.comune = zoned.comune
order by bases.comune
