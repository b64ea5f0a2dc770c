select
    country_codes.file_id,
    country_codes.comune,
    country_codes.codice,
    country_codes.nome
from {{ served('country_codes') }} as country_codes
