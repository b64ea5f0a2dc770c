{% set core = seed_rows("avq_variables") | selectattr("core") | map(attribute="variable") %}

with files as (
    select * from {{ ref('raw_files') }}
)

select
    comune,
    'countries' as kind,
    file_id,
    reference_date,
    count(*) as total
from {{ ref('census_replies') }}
where
    flow = 'DF_DCSS_POP_DEMCITMIG_TV_3'
    and sex in ('M', 'F', '1', '2')
    and value > 0
    and country in (select unnest([own.iso, own.codice_sdmx]) from {{ ref('countries') }} as own)
group by all
-- A series has a file for each part of the comune. A table by section needs the sections.
union all by name
select distinct
    cells.comune,
    'local_countries' as kind,
    coalesce(cells.parte, '') as part,
    concat_ws(' ', files.source_id, cells.tier, cells.parte is null) as name,
    cells.file_id,
    coalesce(make_date(cells.anno, 12, 31), files.reference_date) as reference_date,
    cells.tier = 3
    and cells.comune not in (select sums.comune from {{ ref('section_sums') }} as sums) as partial,
    -cells.tier as width
from {{ ref('stg_local_countries') }} as cells
inner join files on cells.file_id = files.file_id
union all by name
select distinct
    comune,
    'country_codes' as kind,
    file_id
from {{ ref('stg_country_codes') }}
union all by name
select
    '' as comune,
    'survey' as kind,
    concat_ws(' ', anno, pool) as part,
    file_id,
    least({% for variable in core %}count({{ variable }}), {% endfor %}1) = 0 as partial
from {{ ref('stg_survey') }}
group by all
union all by name
select
    modes.comune,
    'modes' as kind,
    modes.file_id,
    files.reference_date,
    sum(modes.n) as total
from {{ ref('stg_commute_modes') }} as modes
inner join files on modes.file_id = files.file_id
group by all
-- The table by postcode comes last: it misses the returns that give none.
union all by name
select distinct
    comune,
    'incomes' as kind,
    file_id,
    make_date(anno, 12, 31) as reference_date,
    cap is not null as partial
from {{ ref('stg_tax_incomes') }}
