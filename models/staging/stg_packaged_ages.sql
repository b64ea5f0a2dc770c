select
    ages.file_id,
    ages.comune,
    ages.maschi,
    ages.femmine
from {{ served('packaged_ages') }} as ages
where {{ in_scope("ages.comune") }}
