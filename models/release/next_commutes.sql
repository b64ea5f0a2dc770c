select
    comune,
    {{ uid() }} as uid,
    motivo,
    comune_destinazione,
    id_sede,
    lon,
    lat,
    mezzo,
    distanza_km,
    tipo_sede
from {{ ref('ring_commutes') }}
where persona is not null
