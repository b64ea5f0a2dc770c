{{ config(materialized="work_table") }}

{# No comune of Italy needs more, but a base that leaves out whole ages would get it. #}
{% set largest = 3 %}

with coefficients as (
    unpivot {{ ref('level_coefficients') }}
    on columns(* exclude (area, term, sesso, eta_min, eta_max, national, size_min, size_max))
    into name level value coefficient
),

areas as (
    select
        comune,
        fictional,
        unnest([provincia, regione, 'IT']) as area,
        unnest([1, 2, 3]) as width
    from {{ ref('comune_bases') }}
),

shifts as (
    select
        terms.comune,
        areas.fictional,
        coefficients.level,
        sum((terms.value * coefficients.coefficient)::decimal(18, 6)) as shift
    from {{ ref('place_terms') }} as terms
    inner join areas on terms.comune = areas.comune
    inner join coefficients on areas.area = coefficients.area and terms.term = coefficients.term
    group by all
),

-- Only marital status is published for wider areas.
lenders as (
    select
        comune,
        'stato_civile' as attribute,
        min(list_position(['provincia', 'regione', 'italia'], resolution)) as width
    from {{ ref('constraint_cells') }}
    where stato_civile is not null
    group by all
),

-- A province that is newer than the coefficients has its region's mean.
lent as (
    select
        lenders.comune,
        lenders.attribute,
        coefficients.level,
        min_by(coefficients.coefficient, areas.width) as shift
    from lenders
    inner join areas on lenders.comune = areas.comune and lenders.width <= areas.width
    inner join coefficients on areas.area = coefficients.area and coefficients.term = 'mean'
    group by all
)

select
    shifts.comune,
    shifts.level,
    levels.* exclude (levels.level, levels.reason),
    greatest(least(shifts.shift, {{ largest }}), -{{ largest }})::double as shift,
    lent.shift::double as shift_of_lender
from shifts
left join {{ ref('prior_levels') }} as levels on shifts.level = levels.level
left join lent
    on
        shifts.comune = lent.comune
        and shifts.level = lent.level
        and levels.attribute = lent.attribute
-- A fictional town is nowhere, and keeps the national curves.
where not shifts.fictional or shifts.level = 'households'
