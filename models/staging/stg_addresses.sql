select
    file_id,
    comune,
    via,
    civico,
    lon,
    lat
from {{ source('raw', 'addresses') }}
where via is not null
