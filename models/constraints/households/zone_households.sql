{{ config(materialized="work_table") }}

select
    cells.comune,
    zones.zona,
    cells.size,
    sum(cells.n) as n
from {{ ref('stg_household_cells') }} as cells
inner join {{ chosen("households") }} as chosen
    on
        cells.comune = chosen.comune
        and cells.file_id = chosen.file_id
        and coalesce(cells.anno = year(chosen.reference_date), true)
inner join {{ ref('matched_zones') }} as zones
    on cells.comune = zones.comune and cells.zona = zones.written
semi join {{ ref('household_sizes') }} as sizes
    on cells.comune = sizes.comune and cells.file_id = sizes.file_id
where zones.zona is not null
group by all
