{{ config(materialized="work_table") }}

{% set most_zones = 40 %}

with sections as (
    select sections.*
    from {{ ref('stg_sections') }} as sections
    semi join {{ ref('comune_bases') }} as bases
        on sections.comune = bases.comune and sections.file_id = bases.file_id
),

lookup_files as (
    select * from {{ chosen("lookup") }} as chosen
),

lookup as (
    select lookup.*
    from {{ ref('stg_zone_lookup') }} as lookup
    semi join lookup_files
        on lookup.comune = lookup_files.comune and lookup.file_id = lookup_files.file_id
),

levels as (
    {% for level in (1, 2, 3) %}
        select
            comune,
            {{ level }} as livello,
            count(distinct asc{{ level }}) as zones
        from sections
        group by comune
        {{ "union all" if not loop.last }}
    {% endfor %}
),

finest_level as (
    select
        comune,
        max_by(livello, (zones, livello)) as livello
    from levels
    where zones between 1 and {{ most_zones }}
    group by comune
)

select
    sections.comune,
    sections.sezione,
    case
        when lookup_files.file_id is not null then lookup.zona
        when finest_level.livello = 1 then sections.asc1
        when finest_level.livello = 2 then sections.asc2
        when finest_level.livello = 3 then sections.asc3
    end as zona,
    {{ is_fictitious("sections.sezione") }} as fictitious,
    sections.file_id,
    lookup_files.file_id as lookup_file_id,
    if(lookup_files.file_id is null, finest_level.livello, null) as livello_zona,
    sections.* exclude (
        sections.file_id, sections.comune, sections.nome, sections.sezione,
        sections.asc1, sections.asc2, sections.asc3
    )
from sections
left join lookup on sections.comune = lookup.comune and sections.sezione = lookup.sezione
left join lookup_files on sections.comune = lookup_files.comune
left join finest_level on sections.comune = finest_level.comune
order by sections.comune, sections.sezione
