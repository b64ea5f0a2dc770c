select
    file_id,
    codice,
    catastale,
    tipo,
    statale,
    indirizzo
from {{ served('schools') }}
