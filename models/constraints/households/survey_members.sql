{{ config(materialized="work_table") }}

with members as (
    select
        pool,
        dense_rank() over (partition by pool order by anno, profam)::int as household,
        -- The codes of `ruolo`.
        case
            when relpar = 1 then 0
            when relpar in (2, 3) then 1
            when relpar in (6, 7) then 2
            when relpar in (4, 5) then 3
            when relpar between 8 and 16 then 4
            when relpar = 17 then 5
        end::tinyint as place,
        list_value(1, 4, 8, 12, 14, 17, 19, 22, 30, 40, 50, 57, 62, 70, 80)[etami]::tinyint as age,
        (sesso - 1)::tinyint as sex,
        coalesce(cittmi = 3, false) as is_foreign,
        coalesce(stcivmi = 2, false) as is_married,
        (list_position([10, 9, 7, 1], istrmi) - 1)::tinyint as title,
        case when condmi in (1, 2, 3) then condmi = 1 end as employed
    from {{ ref('survey_respondents') }}
    where
        profam is not null
        and pool in (select bases.pool from {{ ref('comune_bases') }} as bases)
)

select
    * exclude (title, employed),
    coalesce(title, 0) as education,
    coalesce(employed, false) as works
from members
window home as (partition by pool, household)
qualify
    count(*) filter (place = 0) over home = 1
    and count(*) filter (place = 1) over home <= 1
    and bool_and(
        place is not null
        and (age < 18 or (title is not null and employed is not null))
    ) over home
