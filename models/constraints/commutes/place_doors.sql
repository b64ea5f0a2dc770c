{{ config(materialized="work_view") }}

select doors.*
from {{ ref('stg_addresses') }} as doors
inner join {{ chosen("addresses") }} as chosen
    on doors.comune = chosen.comune and doors.file_id = chosen.file_id
where doors.lon is not null
