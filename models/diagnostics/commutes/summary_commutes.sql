with counts as (
    select
        *,
        published / nullif(all_published, 0) as share
    from {{ ref('commuter_counts') }}
),

modes as (
    select
        comune,
        mezzo,
        count(*) as people
    from {{ ref('ring_commutes') }}
    where persona is not null
    group by all
)

select
    comune,
    'scarto_flussi' as metric,
    motivo as subject,
    round(sum(abs(sent - if(exact, published, share * all_sent))) / 2 / max(all_sent), 6) as value,
    round(sum(sqrt(share * (1 - share) / (2 * pi() * all_sent))), 6) as null_value,
    'Share of commuters off the matrix''s pairs; the null is an independent draw' as note
from counts
where has_matrix and all_sent > 0
group by comune, motivo
union all
select
    comune,
    'flussi_parziali' as metric,
    motivo as subject,
    sum(published) filter (alone) as value,
    null as null_value,
    'it has only the flows into some comuni, and where the others go is modelled' as note
from counts
where has_extract
group by comune, motivo
union all
select
    comune,
    'quota_nel_comune' as metric,
    motivo as subject,
    sum(if(destinazione = comune, sent, 0)) / max(all_sent) as value,
    null as null_value,
    'Share of commuters who stay in their comune' as note
from counts
where all_sent > 0
group by comune, motivo
union all
select
    comune,
    'quota_pendolari' as metric,
    motivo as subject,
    max(all_sent / eligible) as value,
    null as null_value,
    'Share of the employed who travel to a place of work' as note
from counts
where motivo = 'lavoro' and eligible > 0
group by comune, motivo
union all
select
    comune,
    'quota_mezzo' as metric,
    mezzo as subject,
    people / sum(people) over (partition by comune) as value,
    null as null_value,
    'Share of all commuters' as note
from modes
union all by name
select
    comune,
    unnest(report[1].metrics, recursive := true)  -- noqa: AL03
from {{ ref('ring_commutes') }}
where report is not null
