select
    comune,
    {{ uid() }} as uid,
    reddito,
    classe_reddito,
    fonte_reddito
from {{ ref('earners') }}
