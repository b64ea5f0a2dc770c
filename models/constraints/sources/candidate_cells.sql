{{ config(materialized="work_table") }}

with sets as (
    select
        sets.* exclude (sets.n, sets.anno),
        sets.n::decimal(18, 4) as n,
        coalesce(make_date(sets.anno, 12, 31), files.reference_date) as reference_date,
        'set' as origin
    from {{ ref('stg_constraint_cells') }} as sets
    inner join {{ ref('raw_files') }} as files on sets.file_id = files.file_id
)

select
    *,
    'census' as origin,
    'comune' as resolution
from {{ ref('census_cells') }}
union all by name
select
    *,
    'packaged' as origin,
    'comune' as resolution
from {{ ref('packaged_cells') }}
union all by name
select
    *,
    'register' as origin
from {{ ref('register_cells') }}
union all by name
select
    *,
    if(zona is null, 'comune', 'zona') as resolution
from sets
-- Whatever becomes of its zones, a table says something of the whole comune.
union all by name
select
    * exclude (block, zona, n),
    'somma_' || block as block,
    block as sum_of,
    'comune' as resolution,
    sum(n)::decimal(18, 4) as n
from sets
where zona is not null
group by all
union all by name
select
    sums.* exclude (sums.colonna),
    columns.* exclude (columns.colonna, columns.block, columns.parts, columns.redundant),
    'sezioni_' || columns.block as block,
    'sections' as origin,
    'comune' as resolution
from {{ ref('section_sums') }} as sums
inner join {{ ref('section_columns') }} as columns on sums.colonna = columns.colonna
where not columns.redundant
