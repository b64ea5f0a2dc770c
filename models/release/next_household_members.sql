select
    comune,
    {{ uid() }} as uid,
    id_nucleo,
    ruolo::varchar as ruolo
from {{ residents() }}
