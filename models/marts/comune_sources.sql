select
    comune,
    source_id,
    file,
    sha256,
    uso,
    importato,
    data_riferimento,
    quote
from {{ stored('comune_sources') }}
