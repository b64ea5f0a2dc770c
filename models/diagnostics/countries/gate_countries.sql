with citizens as (
    select
        comune,
        cittadinanza,
        sesso,
        area,
        paese,
        count(*) as n
    from {{ residents() }}
    group by all
),

totals as (
    select
        comune,
        sesso,
        area,
        sum(n) as of_area,
        sum(sum(n)) over (partition by comune, sesso) as of_sex
    from citizens
    where cittadinanza = 'FRG'
    group by comune, sesso, area
),

-- The counts can be met only where the base has as many people of that sex and area.
attainable as (
    select cells.*
    from {{ ref('country_cells') }} as cells
    left join totals
        on cells.comune = totals.comune and cells.sesso = totals.sesso and cells.area = totals.area
    anti join {{ ref('country_counts') }} as counts
        on cells.comune = counts.comune and counts.paese is null
    qualify
        sum(cells.target) over (partition by cells.comune, cells.sesso, cells.area) = totals.of_area
        and sum(cells.target) over (partition by cells.comune, cells.sesso) = totals.of_sex
)

select
    citizens.comune,
    'country_fits_citizenship' as gate,
    concat_ws(' ', citizens.paese, 'goes with', citizens.cittadinanza, citizens.area) as detail
from citizens
left join {{ ref('countries') }} as countries on citizens.paese = countries.paese
where
    citizens.paese is not null
    and (
        (countries.iso = 'IT') is distinct from (citizens.cittadinanza = 'ITL')
        or citizens.area is distinct from
        case when countries.iso != 'IT' then if(countries.ue, 'UE', 'EXTRA_UE') end
    )

union all
select
    comune,
    'country_counts_exact' as gate,
    format('{} {}: {} drawn, {:.0f} published', paese, sesso, drawn, target) as detail
from attainable
where not met
