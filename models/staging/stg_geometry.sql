select
    file_id,
    comune,
    sezione,
    basi,
    wkb
from {{ served('geometry', nearby=true) }}
-- The polygon of a fictitious section is a placeholder: nobody lives there.
where not {{ is_fictitious("sezione") }}
