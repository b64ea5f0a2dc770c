{% set sizes = range(1, 7) %}

with bases as (
    select * from {{ ref('comune_bases') }}
    where comune not in (select sizes.comune from {{ ref('section_household_sizes') }} as sizes)
),

levels as (
    select * from {{ ref('household_levels') }}
    where comune in (select bases.comune from bases)
),

-- The count of households stands where the sizes are of another date.
tables as (
    select
        sizes.*,
        chosen.role = 'own' as same_date,
        bases.residenti,
        bases.residenti - levels.in_institutions as in_households,
        [levels.size_1, levels.size_2, levels.size_3, levels.size_4, levels.size_5, levels.size_6]
            as modelled
    from {{ ref('candidate_sizes') }} as sizes
    inner join {{ chosen("households") }} as chosen
        on
            sizes.comune = chosen.comune
            and sizes.file_id = chosen.file_id
            and sizes.reference_date is not distinct from chosen.reference_date
            and chosen.part = 'sizes'
    inner join bases on sizes.comune = bases.comune
    inner join levels on sizes.comune = levels.comune
    where same_date or not levels.counted
),

-- The model divides an open class. A household of six or more has six and a half members.
completed as (
    select
        *,
        [from_1, from_2, from_3, from_4, from_5, from_6] as counted,
        list_transform(range(1, 7), lambda size: list_sum(modelled[size:])) as usual,
        list_sum(usual[largest + 1:]) + usual[6] / 2 as usual_seats,
        counted[largest] / greatest(usual[largest], 1) as in_step,
        (in_households - list_sum(counted)) / nullif(usual_seats, 0) as to_seat_all,
        least(
            if(same_date, greatest(to_seat_all, 0), in_step),
            1.5 * in_step,
            counted[largest] / nullif(usual[largest + 1], 0)
        ) as stretch,
        list_transform(range(1, 7), lambda size: coalesce(counted[size], usual[size] * stretch, 0))
            as at_least,
        list_sum(at_least) + at_least[6] / 2 as seats,
        if(same_date, 1, in_households / seats) as factor
    from tables
),

-- Rounding those of each size or more keeps the errors from adding up.
scaled as (
    select
        comune,
        file_id,
        reference_date,
        same_date,
        residenti,
        {% for size in range(2, 7) %}
            round(round(factor * at_least[{{ size }}], 3))::int as from_{{ size }},
        {% endfor %}
        round(at_least[1] - at_least[2]) as counted_alone,
        round(seats * factor) as members
    from completed
),

seated as (
    select
        *,
        2 * from_2 + from_3 + from_4 + from_5 + from_6 as shared_seats,
        if(same_date, counted_alone, greatest(members - shared_seats - from_6 // 2, 0))::int
            as alone
    from scaled
)

select
    comune,
    file_id,
    alone + from_2 as households,
    alone as size_1,
    {% for size in range(2, 6) %}
        from_{{ size }} - from_{{ size + 1 }} as size_{{ size }},
    {% endfor %}
    from_6 as size_6,
    greatest(residenti - alone - shared_seats - from_6 // 2, 0) as in_institutions,
    if(same_date, 'exact', 'borrowed') as guarantee,
    if(
        same_date,
        'households by size; who lives with whom is modelled',
        format('shares of households by size of {}', reference_date)
    ) as note
from seated
union all by name
select
    comune,
    file_id,
    households,
    {% for size in sizes %}
        size_{{ size }},
    {% endfor %}
    in_institutions,
    guarantee,
    note
from levels
where comune not in (select scaled.comune from scaled)
