select
    comune,
    uid,
    reddito,
    classe_reddito,
    fonte_reddito
from {{ ref('earners') }}
order by comune, persona
