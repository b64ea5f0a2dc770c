{{ config(materialized="work_table") }}

select
    comune,
    coalesce(zona, {{ no_zone() }}) as zona,
    sesso,
    eta_anni,
    {{ traits() | join(", ") }},
    area,
    count(*)::int as n
from {{ residents() }}
group by all
