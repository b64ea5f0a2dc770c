select
    zone_names.file_id,
    zone_names.comune,
    zone_names.zona,
    zone_names.livello,
    zone_names.tipo,
    zone_names.nome
from {{ served('zone_names') }} as zone_names
