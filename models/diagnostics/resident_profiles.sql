{{ config(materialized="table") }}

select
    comune,
    coalesce(zona, {{ no_zone() }}) as zona,
    sesso,
    eta_anni,
    stato_civile,
    cittadinanza,
    istruzione,
    condizione,
    background,
    origine_genitori,
    area,
    count(*)::int as n
from {{ ref('ring_residents') }}
group by all
