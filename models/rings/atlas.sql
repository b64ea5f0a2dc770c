with packaged as (
    select * from {{ ref('stg_italy_comuni') }}
    where (select bool_or(not bases.fictional) from {{ ref('comune_bases') }} as bases)
),

mapped as (
    select
        packaged.comune,
        packaged.regione,
        packaged.lon,
        packaged.lat,
        coalesce(
            list_transform(
                if(ages.comune is null, null, list_zip(ages.maschi, ages.femmine)),
                lambda sexes: sexes[1] + sexes[2]  -- noqa: RF02
            ),
            -- A comune that the census outlines and does not count is taken to be of middling size.
            list_resize(list_resize([]::int[], 85, 28), 101, 0)
        ) as ages
    from packaged
    left join {{ ref('stg_italy_ages') }} as ages on packaged.comune = ages.comune
),

unmapped as (
    select
        residents.comune,
        histogram(residents.eta_anni::bigint) as by_age
    from {{ residents() }} as residents
    where residents.comune not in (select packaged.comune from packaged)
    group by all
)

select
    mapped.*,
    false as closed,
    mapped.comune in (select bases.comune from {{ ref('comune_bases') }} as bases) as in_build
from mapped
union all by name
select
    comune,
    '99' as regione,
    list_transform(range(101), lambda age: coalesce(by_age[age], 0)) as ages,
    true as closed,
    true as in_build
from unmapped
