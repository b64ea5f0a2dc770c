select
    file_id,
    origine,
    destinazione,
    motivo,
    parziale,
    n
from {{ served('commute_flows') }}
where n > 0
