select
    zone_lookup.file_id,
    zone_lookup.comune,
    zone_lookup.sezione,
    zone_lookup.zona
from {{ served('zone_lookup') }} as zone_lookup
