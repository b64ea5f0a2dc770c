select
    file_id,
    comune,
    catastale,
    regione,
    residenti,
    lon,
    lat,
    wkb
from {{ served('packaged_comuni') }}
