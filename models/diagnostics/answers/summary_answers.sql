with by_cell as (
    select
        comune,
        cella_avq,
        count(*) as residents
    from {{ residents() }}
    group by comune, cella_avq
)

select
    comune,
    'quota_cella_avq' as metric,
    coalesce(cella_avq, 'nessuna') as subject,
    round(residents / sum(residents) over (partition by comune), 6) as value,
    cast(null as double) as null_value,
    if(
        cella_avq is null,
        'Share of residents with no answers: the survey has nobody of their age in the region',
        'Share of residents whose donor was matched on these attributes'
    ) as note
from by_cell
qualify count(cella_avq) over (partition by comune) > 0

union all
select
    bases.comune,
    'annata_avq_esclusa' as metric,
    cast(waves.anno as varchar) as subject,
    sum(waves.respondents) as value,
    null as null_value,
    'Respondents of the region left out: their wave lacks ' || waves.missing_core as note
from {{ ref('comune_bases') }} as bases
inner join {{ ref('survey_waves') }} as waves on bases.pool = waves.pool
where not waves.usable
group by bases.comune, waves.anno, waves.missing_core
