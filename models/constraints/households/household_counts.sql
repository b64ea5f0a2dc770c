{{ config(materialized="work_table") }}

with counts as (
    select * from {{ ref('nucleus_counts') }}
    union all by name
    select * from {{ ref('institution_counts') }}
)

select
    comune,
    subject,
    published,
    round(target)::bigint as target,
    reference_date,
    same_date,
    source_id,
    file_ids
from counts
