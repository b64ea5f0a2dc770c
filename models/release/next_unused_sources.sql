with offered as (
    select
        comune,
        unnest(files) as file_id
    from {{ ref('scope') }}
),

unused as (
    select offered.*
    from offered
    anti join {{ ref('used_files') }} as used
        on offered.comune = used.comune and offered.file_id = used.file_id
),

-- Registers of schools are chosen by province, and a few tables for all Italy.
choices as (
    select
        unused.comune,
        unused.file_id,
        chosen.kind,
        chosen.reference_date,
        chosen.by_zone,
        chosen.reason
    from unused
    left join {{ ref('chosen_sources') }} as chosen
        on
            unused.file_id = chosen.file_id
            and chosen.comune in (unused.comune, unused.comune[:3], '')
    qualify row_number() over (
        partition by unused.comune, unused.file_id
        order by chosen.role is null asc, chosen.kind asc, chosen.rank asc
    ) = 1
)

select
    choices.comune,
    files.source_id,
    files.name as file,
    files.sha256,
    files.imported as importato,
    coalesce(choices.reference_date, files.reference_date) as data_riferimento,
    coalesce(choices.reason, case
        when choices.by_zone then 'its zones are not those of the comune'
        when choices.kind = 'zone_names' then 'it names no zone that still lacks a name'
        when choices.kind = 'outlines'
            then 'its sections are not those of the base, or a later file has them all'
        when choices.kind = 'survey' then 'it has nobody of this region, or lacks a core question'
        when choices.kind in ('schools', 'pupils') then 'nobody goes to a school that only it has'
        when choices.kind is not null then 'other tables already count all that it has'
        when list_contains(files.tables, 'zone_lookup') then 'the base has none of its sections'
        else 'it has no rows of this comune, or no whole table'
    end) as motivo
from choices
inner join {{ ref('raw_files') }} as files on choices.file_id = files.file_id
where not files.embedded and files.tables != ['comuni_changes']
order by all
