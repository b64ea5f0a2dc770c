{{ config(materialized="work_table") }}

{# The first age of each class, and its first and last ETAMi code. #}
{% set age_classes = [
    (18, 1, 8), (25, 9, 9), (35, 10, 10), (45, 11, 11), (55, 12, 13), (65, 14, 14), (75, 15, 15),
] %}

-- RELPAR: 1 reference person, 2-3 partner, 4-5 parent, 6-7 child, 8-16 relative, 17 friend.
with surveyed as (
    select
        pool,
        least(count(*), 6) as size,
        -- In whole numbers, so that the sums do not depend on the order of the rows.
        round(max(peso) filter (relpar = 1) * 1e12)::bigint as weight,
        max(sesso) filter (relpar = 1) = 2 as led_by_woman,
        count(*) filter (relpar in (2, 3)) as partners,
        count(*) filter (relpar in (4, 5)) as parents,
        count(*) filter (relpar in (6, 7)) as children,
        count(*) filter (relpar between 8 and 16) as relatives,
        count(*) filter (relpar = 17) as unrelated,
        -- The woman's age dates a couple.
        coalesce(
            max(etami) filter (relpar <= 3 and sesso = 2), max(etami) filter (relpar <= 3)
        ) as age_class
    from {{ ref('survey_respondents') }}
    where
        profam is not null
        and pool in (select bases.pool from {{ ref('comune_bases') }} as bases)
    group by pool, anno, profam
    having
        count(*) filter (relpar = 1) = 1
        and count(*) filter (relpar between 1 and 17) = count(*)
        and coalesce(max(ncomp), count(*)) in (count(*), least(count(*), 6))
),

formed as (
    select
        *,
        case
            when partners = 1 and children > 0 then 'couple_with_children'
            when partners = 1 then 'couple'
            when children > 0 then if(led_by_woman, 'mother', 'father')
            else if(led_by_woman, 'woman', 'man')
        end as form,
        parents + children + relatives + unrelated as other_members,
        sum(weight) over (partition by pool) / count(*) over (partition by pool) as mean_weight
    from surveyed
    where partners <= 1 and weight > 0 and led_by_woman is not null and age_class between 1 and 15
)

select
    pool,
    size,
    form,
    {% for role in ['parents', 'relatives', 'unrelated'] %}
        round(sum(weight * {{ role }}) / greatest(sum(weight * other_members), 1), 6)
            as {{ role }},
    {% endfor %}
    {% for start, first, last in age_classes %}
        round(sum(if(age_class between {{ first }} and {{ last }}, weight, 0)) / sum(weight), 6)
            as age_{{ start }},
    {% endfor %}
    round(sum(weight) / max(mean_weight), 6) as households
from formed
group by pool, size, form
