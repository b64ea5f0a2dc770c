select
    file_id,
    origine,
    destinazione,
    motivo,
    parziale,
    n
from {{ source('raw', 'commute_flows') }}
where n > 0
