with served as (
    select
        comune,
        fictional
    from {{ ref('comune_bases') }}
    where pool in (select donors.pool from {{ ref('survey_donors') }} as donors)
),

respondents as (
    select
        fictional,
        -- Whole numbers add up to the same total in any order.
        cast(round(peso * 1e12) as bigint) as weight,
        {{ answers() | join(", ") }}
    from {{ ref('survey_respondents') }}
    where usable and fictional in (select served.fictional from served)
),

means as (
    select
        fictional,
        variable,
        sum(weight * cast(round(answer * 100) as bigint)) / sum(weight) / 100 as mean,
        count(*) as n
    from respondents unpivot (answer for variable in ({{ answers() | join(", ") }}))
    group by fictional, variable
)

select
    served.comune,
    means.variable,
    means.mean,
    means.n
from served
inner join means on served.fictional = means.fictional
