select
    comune,
    source_id,
    file,
    sha256,
    importato,
    data_riferimento,
    motivo
from {{ stored('unused_sources') }}
