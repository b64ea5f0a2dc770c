{{ config(materialized="work_table") }}

{# The census of 2019 had 0.6 % of residents in institutions. Few villages have one. #}
{% set in_institutions = 0.006 %}
{% set smallest_with_one = 1000 %}

with adults as (
    select
        comune,
        sum((n * (eta_max - greatest(eta_min, 18) + 1) / (eta_max - eta_min + 1))::decimal(18, 4))
            as n
    from {{ ref('constraint_cells') }}
    where is_base and eta_max >= 18
    group by all
),

numbers as (
    select
        bases.comune,
        bases.residenti,
        totals.file_id,
        totals.role,
        totals.reference_date,
        greatest(least(
            round(coalesce(totals.n, round(bases.residenti / (1 + exp(-shifts.shift)), 2))),
            floor(coalesce(adults.n, 0)),
            bases.residenti
        ), 1)::int as households,
        coalesce(totals.role = 'own' and totals.n = households, false) as counted,
        greatest(
            bases.residenti - if(
                bases.residenti < {{ smallest_with_one }},
                0,
                round(bases.residenti * {{ in_institutions }})
            ),
            households
        )::int as members
    from {{ ref('comune_bases') }} as bases
    inner join {{ ref('place_shifts') }} as shifts
        on bases.comune = shifts.comune and shifts.level = 'households'
    left join adults on bases.comune = adults.comune
    left join {{ ref('chosen_totals') }} as totals
        on bases.comune = totals.comune and totals.measure = 'households'
),

grid as (
    select
        *,
        lead(mean_size) over (order by mean_size) - mean_size as step
    from {{ ref('household_size_shares') }}
),

-- Those of three members or more lie between the two nearest rows of the seed.
larger as (
    select
        numbers.*,
        coalesce((numbers.members / numbers.households - below.mean_size) / below.step, 0) as part,
        {% for size in range(3, 7) %}
            numbers.households * (
                below.size_{{ size }} * (1 - part) + coalesce(above.size_{{ size }}, 0) * part
            ) as of_{{ size }},
        {% endfor %}
        round(round(of_3 + of_4 + of_5 + of_6, 3))::int as from_3,
        round(round(of_4 + of_5 + of_6, 3))::int as from_4,
        round(round(of_5 + of_6, 3))::int as from_5,
        floor(round(of_6, 3))::int as from_6
    from numbers
    asof join grid as below on numbers.members / numbers.households >= below.mean_size
    asof left join grid as above on below.mean_size < above.mean_size
),

-- The households of two take up the rounding. Those of six or more have six and a half members.
seated as (
    select
        *,
        households + from_3 + from_4 + from_5 + from_6 + from_6 // 2 as seats,
        least(greatest(members - seats, from_3), households) as from_2
    from larger
)

select
    seated.comune,
    seated.households,
    seated.households - seated.from_2 as size_1,
    {% for size in range(2, 6) %}
        seated.from_{{ size }} - seated.from_{{ size + 1 }} as size_{{ size }},
    {% endfor %}
    seated.from_6 as size_6,
    greatest(seated.residenti - seated.seats - seated.from_2, 0) as in_institutions,
    seated.counted,
    case
        when seated.counted then 'fitted'
        when seated.file_id is not null then 'borrowed'
        else 'model'
    end as guarantee,
    seated.file_id,
    files.source_id,
    case guarantee
        when 'fitted' then 'the published number of households; their sizes are modelled'
        when 'borrowed'
            then
                format('households per resident of {}; ', seated.reference_date)
                || 'their sizes are modelled'
        else 'number and sizes modelled from the province, size and ages of the comune'
    end as note
from seated
left join {{ ref('raw_files') }} as files on seated.file_id = files.file_id
