select
    file_id,
    codice,
    alunni
from {{ served('school_pupils') }}
