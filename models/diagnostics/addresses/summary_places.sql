with by_origin as (
    select
        comune,
        indirizzo_fonte,
        count(*) as residents,
        count(lon_pubblica) as with_point
    from {{ residents() }}
    group by comune, indirizzo_fonte
)

select
    comune,
    'quota_indirizzo_fonte' as metric,
    indirizzo_fonte as subject,
    residents / sum(residents) over (partition by comune) as value,
    cast(null as double) as null_value,
    'Share of residents whose home was placed this way' as note
from by_origin
qualify indirizzo_fonte is not null
union all
select
    comune,
    'quota_con_punto' as metric,
    null as subject,
    sum(with_point) / sum(residents) as value,
    null as null_value,
    'Share of residents with a public point; the others'' sections have no polygon' as note
from by_origin
group by comune
having sum(with_point) > 0
union all
select
    comune,
    metric,
    subject,
    value,
    null_value,
    note
from {{ ref('ring_metrics') }}
where metric = 'indirizzi'
