with written as (
    select
        comune,
        file_id,
        anno,
        unnest(zona) as zona
    from {{ ref('stg_constraint_cells') }}
    where n > 0
    union
    select
        comune,
        file_id,
        anno,
        zona
    from {{ ref('stg_household_cells') }}
    where n > 0
)

select
    written.comune,
    'zone_non_riconosciute' as metric,
    files.name as subject,
    count(distinct written.zona) as value,
    array_to_string(list_sort(list(distinct written.zona))[:20], ', ')
    || ', in ' || files.name as note
from written
inner join {{ ref('matched_zones') }} as zones
    on written.comune = zones.comune and written.zona = zones.written
inner join {{ ref('raw_files') }} as files on written.file_id = files.file_id
semi join {{ ref('chosen_sources') }} as chosen
    on
        written.comune = chosen.comune
        and written.file_id = chosen.file_id
        and coalesce(written.anno = year(chosen.reference_date), true)
        and chosen.role is not null
where
    zones.zona is null
    and not files.embedded
    and written.comune in (select known.comune from {{ ref('chosen_zones') }} as known)
group by written.comune, files.name
