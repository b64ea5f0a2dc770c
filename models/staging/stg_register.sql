select
    register.file_id,
    register.area_code,
    register.area_level,
    register.universe,
    register.sesso,
    register.eta,
    register.marital_status,
    register.n::decimal(18, 4) as n
from {{ served('register') }} as register
