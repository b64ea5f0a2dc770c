{{ config(materialized="work_table") }}

select distinct
    doors.comune,
    doors.via,
    doors.civico,
    doors.lon,
    doors.lat,
    doors.file_id
from {{ ref('stg_addresses') }} as doors
semi join {{ chosen("addresses") }} as chosen
    on doors.comune = chosen.comune and doors.file_id = chosen.file_id
where {{ in_scope("doors.comune") }}
