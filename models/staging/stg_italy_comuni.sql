select
    file_id,
    comune,
    catastale,
    regione,
    residenti,
    lon,
    lat,
    wkb
from {{ source('raw', 'packaged_comuni') }}
