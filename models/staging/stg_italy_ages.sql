select
    file_id,
    comune,
    maschi,
    femmine
from {{ served('packaged_ages') }}
