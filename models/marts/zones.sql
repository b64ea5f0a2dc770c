select
    comune,
    zona,
    nome
from {{ ref('stg_zones') }}
order by comune, zona
