with replies as (
    select * from {{ ref('household_replies') }}
)

select
    comune,
    'households' as kind,
    'sizes' as part,
    file_id,
    reference_date,
    origin,
    members as people,
    0.25 as slack,
    [(origin = 'sections')::int, largest] as fineness
from {{ ref('candidate_sizes') }}
where complete and from_1 > 0
union all by name
select
    comune,
    'households' as kind,
    flow as name,
    file_id,
    reference_date,
    case
        when greatest(married, cohabiting, fathers, mothers) > 0 and flow like '%_5_COM'
            then 'nuclei'
        -- These serve only beside the nuclei of their date.
        when one_nucleus > 0 and flow like '%_4_COM' then 'types of ' || reference_date
        when coalesce(in_institutions, residents - in_households) is not null then 'institutions'
    end as part
from replies
where part is not null
union all by name
select
    totals.comune,
    'totals' as kind,
    totals.measure as part,
    totals.file_id,
    totals.reference_date,
    if(totals.by_sex, ['sesso'], []) as classes,
    [totals.by_sex::int] as fineness,
    -- Without the residents of its date, a count is of the base's people if they are about as many.
    coalesce(totals.residents, comuni.residenti) as people,
    if(totals.residents is null, 0.1, null) as slack
from {{ ref('candidate_totals') }} as totals
left join {{ ref('stg_italy_comuni') }} as comuni on totals.comune = comuni.comune
