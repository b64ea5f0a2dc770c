{{ config(materialized="work_table") }}

select
    replies.*,
    files.source_id
from {{ ref('stg_sdmx') }} as replies
inner join {{ ref('raw_files') }} as files on replies.file_id = files.file_id
