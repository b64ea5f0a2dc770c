with counts as materialized (
    select * from {{ ref('census_counts') }}
),

template as (
    select * from {{ ref('template') }}
),

-- The census asks for the parents' birthplace only of those born in Italy.
parts as (
    select * from counts
    where
        origine_genitori is null
        or not regexp_matches(background, 'rientrato|immigrato')
    union all by name
    select
        * exclude (origine_genitori, crosses),
        'non_applicabile' as origine_genitori,
        'sesso|background|origine_genitori' as crosses
    from counts
    where crosses = 'sesso|background' and regexp_matches(background, 'rientrato|immigrato')
),

published_totals as (
    select
        comune,
        file_id,
        flow,
        reference_date,
        coalesce(sum(n) filter (where crosses = ''), sum(n) filter (where crosses = 'sesso')) as n,
        sum(n) filter (where crosses = 'sesso|eta' and eta_min = eta_max) as of_single_ages
    from counts
    group by all
),

universes as (
    select
        flow,
        crosses,
        min(eta_min) as eta_min
    from template
    group by all
),

-- A listed year may hold only totals, or only some of the classes.
whole_years as (
    select
        parts.comune,
        parts.file_id,
        parts.flow,
        parts.crosses,
        parts.reference_date
    from parts
    inner join published_totals
        on
            parts.comune = published_totals.comune
            and parts.file_id = published_totals.file_id
            and parts.flow = published_totals.flow
            and parts.reference_date = published_totals.reference_date
    inner join universes on parts.flow = universes.flow and parts.crosses = universes.crosses
    group by all
    having
        count(distinct parts.sesso) = 2
        and coalesce(
            abs(sum(parts.n) - max(published_totals.n)) <= 1 + max(published_totals.n) / 1000,
            count(parts.eta_min) = 0 or (
                max(parts.eta_max) = 100
                and min(parts.eta_min - universes.eta_min) < 15
                and sum(parts.n) >= coalesce(max(published_totals.of_single_ages), 0)
            )
        )
),

-- Sex by age alone serves only where the flow gives nothing finer.
finest as (
    select * from whole_years
    qualify
        crosses != 'sesso|eta'
        or bool_and(crosses = 'sesso|eta') over (partition by comune, file_id, flow)
)

select
    parts.comune,
    template.block,
    parts.file_id,
    parts.reference_date,
    if(template.attributes like 'sesso%', parts.sesso, null) as sesso,
    ages.eta_min,
    ages.eta_max,
    if(template.attributes like '%stato_civile%', parts.stato_civile, null) as stato_civile,
    case
        when template.attributes not like '%cittadinanza%' then null
        when parts.background like 'straniero%' then 'FRG'
        else coalesce(parts.cittadinanza, 'ITL')
    end as cittadinanza,
    coalesce(template.istruzione, parts.istruzione) as istruzione,
    coalesce(template.condizione, parts.condizione) as condizione,
    parts.background,
    parts.origine_genitori,
    sum(parts.n) as n
from parts
inner join finest
    on
        parts.comune = finest.comune
        and parts.file_id = finest.file_id
        and parts.flow = finest.flow
        and parts.crosses = finest.crosses
        and parts.reference_date = finest.reference_date
inner join template on parts.flow = template.flow and parts.crosses = template.crosses
left join {{ ref('template_ages') }} as ages
    on
        template.block = ages.block
        and coalesce(parts.eta_min, template.eta_min) = ages.age
        and coalesce(parts.eta_max, template.eta_max) <= ages.eta_max
where template.ages is null or ages.block is not null
group by all
