{{ config(materialized="work_table") }}

with offers as (
    select * from {{ ref('offered_people') }}
    union all by name
    select * from {{ ref('offered_households') }}
    union all by name
    select * from {{ ref('offered_places') }}
    union all by name
    select * from {{ ref('offered_traits') }}
)

select
    offers.* replace (
        coalesce(offers.part, '') as part,
        coalesce(offers.name, '') as name,
        coalesce(offers.width, 0) as width,
        coalesce(offers.stacks, false) as stacks,
        offers.total::double as total,
        offers.people::double as people
    ),
    files.name as file,
    files.embedded,
    files.sequence
from offers
inner join {{ ref('raw_files') }} as files on offers.file_id = files.file_id
