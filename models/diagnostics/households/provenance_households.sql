with sizes as (
    select
        sizes.comune,
        min(files.source_id) as source_id,
        if(count(sizes.sezione) > 0, 'sezione', 'comune') as resolution,
        min(sizes.guarantee) as guarantee,
        min(sizes.note) as note
    from {{ ref('household_sizes') }} as sizes
    left join {{ ref('raw_files') }} as files on sizes.file_id = files.file_id
    group by sizes.comune
),

pools as (
    select distinct pool from {{ ref('household_repertoire') }}
),

rungs as (
    select
        bases.comune,
        sizes.source_id as sizes_source,
        sizes.resolution as sizes_resolution,
        sizes.guarantee as sizes_guarantee,
        sizes.note as sizes_note,
        counts.source_id as counts_source,
        counts.same_date,
        counts.reference_date,
        pools.pool is not null as surveyed,
        if(surveyed, 'the survey''s repertoire', 'the embedded model') as forms
    from {{ ref('comune_bases') }} as bases
    left join pools on bases.pool = pools.pool
    left join sizes on bases.comune = sizes.comune
    left join {{ ref('household_counts') }} as counts
        on bases.comune = counts.comune and counts.subject = 'couples'
)

select
    comune,
    'id_nucleo' as attribute,
    sizes_source as source_id,
    if(sizes_guarantee = 'model', null, sizes_resolution) as resolution,
    sizes_guarantee as guarantee,
    sizes_note
    || if(sizes_guarantee = 'model', '; `animarium fetch ' || comune || '` brings the counts', '')
        as note
from rungs
union all
select
    comune,
    'ruolo' as attribute,
    coalesce(counts_source, if(surveyed, 'repertorio_nuclei_v1', null)) as source_id,
    case when counts_source is not null then 'comune' when surveyed then 'regione' end
        as resolution,
    case
        when same_date then 'fitted'
        when counts_source is not null or surveyed then 'borrowed'
        else 'model'
    end as guarantee,
    case
        when same_date then 'counts of couples and lone parents, on ' || forms
        when not same_date
            then format('shares of couples and lone parents of {}, on {}', reference_date, forms)
        else 'composition from ' || forms
    end as note
from rungs
