with drawn as (
    select
        comune,
        paese,
        sesso,
        count(*) as n
    from {{ residents() }}
    where cittadinanza = 'FRG'
    group by comune, paese, sesso
),

published as (
    select
        counts.*,
        countries.paese as label,
        if(countries.ue, 'UE', 'EXTRA_UE') as area
    from {{ ref('country_counts') }} as counts
    inner join {{ ref('countries') }} as countries on counts.paese = countries.iso
    where counts.comune in (select drawn.comune from drawn)
)

select
    published.comune,
    published.label as paese,
    published.area,
    published.sesso,
    if(published.same_date, 'own', 'borrowed') as role,
    published.n as target,
    coalesce(drawn.n, 0) as drawn,
    case when published.same_date then abs(published.n - coalesce(drawn.n, 0)) < 1 end as met
from published
left join drawn
    on
        published.comune = drawn.comune
        and published.label = drawn.paese
        and published.sesso = drawn.sesso
