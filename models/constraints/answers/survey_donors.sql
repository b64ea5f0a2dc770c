{{ config(materialized="work_table") }}

-- A step sees the rows sorted from the left. `donor_id` holds a row number, so it comes last.
select
    pool,
    anno as donor_anno,
    profam,
    proind,
    sesso - 1 as sex,
    etami - 1 as age_class,
    case istrmi when 10 then 0 when 9 then 1 when 7 then 2 when 1 then 3 end as education,
    case cittmi when 1 then 0 when 3 then 1 end as is_foreign,
    coalesce(condmi = 1, false)::int as works,
    coalesce(ncomp = 1, false)::int as alone,
    peso_regione as peso,
    dense_rank() over (
        partition by pool order by md5(cast(list_value({{ answers() | join(", ") }}) as varchar))
    ) as firma,
    {{ answers() | join(", ") }},
    anno || ':' || riga as donor_id,
    eta_min,
    file_id
from {{ ref('survey_respondents') }}
where
    usable
    and coefin > 0
    and pool in (select bases.pool from {{ ref('comune_bases') }} as bases)
    -- Someone who left the whole personal questionnaire blank has nothing to give an adult.
    and (eta_min < 14 or coalesce(MH, AMBIENTE, FIDUCIA) is not null)
