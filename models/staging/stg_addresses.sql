select
    file_id,
    comune,
    via,
    civico,
    lon,
    lat
from {{ served('addresses', nearby=true) }}
where via is not null
