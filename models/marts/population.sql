select * exclude (id_nucleo, ruolo, tipo_nucleo)
from {{ ref('ring_residents') }}
