select distinct * exclude (file_id, allowed)
from {{ ref('used_files') }}
order by all
