with without_sections as (
    select comune from {{ ref('household_sizes') }}
    where sezione is null
),

residents as (
    select
        people.comune,
        if(whole.comune is null, people.sezione, null) as sezione,
        count(*) as residents,
        count(distinct coalesce(people.sezione, people.zona)) as zones
    from {{ residents() }} as people
    left join without_sections as whole on people.comune = whole.comune
    group by all
),

formed as (
    select
        homes.comune,
        if(whole.comune is null, homes.sezione, null) as sezione,
        [
            {% for size in range(1, 7) %}
                count(*) filter (least(homes.members, 6) = {{ size }}){{ ',' if not loop.last }}
            {% endfor %}
        ] as by_size
    from {{ ref('formed_households') }} as homes
    left join without_sections as whole on homes.comune = whole.comune
    group by all
),

published as (
    select
        comune,
        sezione,
        households,
        guarantee in ('exact', 'fitted') as counted,
        [size_1, size_2, size_3, size_4, size_5, size_6] as by_size,
        size_1 + 2 * size_2 + 3 * size_3 + 4 * size_4 + 5 * size_5 + 6 * size_6 as seats
    from {{ ref('household_sizes') }}
)

select
    coalesce(published.comune, formed.comune) as comune,
    coalesce(published.sezione, formed.sezione) as sezione,
    coalesce(published.by_size, [0, 0, 0, 0, 0, 0]) as published_sizes,
    coalesce(formed.by_size, [0, 0, 0, 0, 0, 0]) as formed_sizes,
    coalesce(published.seats, 0) <= coalesce(residents.residents, 0)
    -- A household stays in a section or zone, and each may be left with five odd seats.
    and not coalesce(
        residents.zones > 1
        and published.seats - published.by_size[1] > residents.residents - 5 * residents.zones,
        false
    ) as covered,
    coalesce(published.counted, false) as counted,
    coalesce(published.households = list_sum(published.by_size), true) as adds_up
from published
full join formed
    on published.comune = formed.comune and published.sezione is not distinct from formed.sezione
left join residents
    on
        published.comune = residents.comune
        and published.sezione is not distinct from residents.sezione
where coalesce(published.comune, formed.comune) in (select built.comune from residents as built)
