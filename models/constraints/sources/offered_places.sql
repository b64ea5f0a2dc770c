with offers as (
    select
        lookup.comune,
        'lookup' as kind,
        lookup.file_id,
        sections.file_id as sections_file_id,
        count(*) as total
    from {{ ref('stg_zone_lookup') }} as lookup
    inner join {{ ref('stg_sections') }} as sections
        on lookup.comune = sections.comune and lookup.sezione = sections.sezione
    group by all
    union all by name
    select distinct
        comune,
        'zone_names' as kind,
        file_id,
        true as stacks
    from {{ ref('stg_zone_names') }}
    union all by name
    select distinct
        comune,
        'outlines' as kind,
        file_id,
        true as stacks
    from {{ ref('stg_geometry') }}
),

-- Each edition of a register replaces the one before, so that what has closed goes.
dated as (
    select
        comune,
        'addresses' as kind,
        file_id,
        count(*) + count(lon) as total
    from {{ ref('stg_addresses') }}
    group by all
    union all by name
    select
        comuni.comune[:3] as comune,
        'schools' as kind,
        schools.statale::varchar as part,
        schools.file_id,
        count(*) as total
    from {{ ref('stg_schools') }} as schools
    inner join {{ ref('stg_italy_comuni') }} as comuni on schools.catastale = comuni.catastale
    group by all
    union all by name
    select distinct
        '' as comune,
        'pupils' as kind,
        file_id,
        true as stacks
    from {{ ref('stg_school_pupils') }}
    union all by name
    select distinct
        origine as comune,
        'flows' as kind,
        motivo as part,
        file_id,
        parziale as stacks
    from {{ ref('stg_commute_flows') }}
)

select
    *,
    true as shared
from offers
union all by name
select
    dated.*,
    files.reference_date,
    true as shared
from dated
inner join {{ ref('raw_files') }} as files on dated.file_id = files.file_id
