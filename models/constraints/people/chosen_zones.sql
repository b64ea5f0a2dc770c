{{ config(materialized="work_table") }}

with sections as (
    select * from {{ ref('chosen_sections') }}
),

-- Without sections, the zones are those of the base, or of the best table that has everyone's.
tables as (
    select chosen.* from {{ chosen("people") }} as chosen
    where
        chosen.by_zone
        and (chosen.in_base or (not chosen.partial and chosen.scale < 2))
        and chosen.comune not in (select sections.comune from sections)
    qualify rank() over (
        partition by chosen.comune
        order by
            chosen.in_base desc, chosen.role desc, chosen.days_apart asc nulls last,
            chosen.file_id asc
    ) = 1
),

zones as (
    select
        comune,
        zona,
        livello_zona
    from sections
    union
    select
        cells.comune,
        unnest(cells.zona) as zona,
        null as livello_zona
    from {{ ref('candidate_cells') }} as cells
    semi join tables
        on
            cells.comune = tables.comune
            and cells.file_id = tables.file_id
            and cells.reference_date is not distinct from tables.reference_date
),

names as (
    select
        names.*,
        chosen.rank
    from {{ ref('stg_zone_names') }} as names
    inner join {{ chosen("zone_names") }} as chosen
        on names.comune = chosen.comune and names.file_id = chosen.file_id
)

-- Levels reuse codes, so a name counts only at its own level. Some names are just a number.
select
    zones.comune,
    zones.zona,
    case
        when regexp_full_match(names.nome, '\d+') then concat_ws(' ', names.tipo, names.nome)
        else coalesce(names.nome, zones.zona)
    end as nome,
    names.file_id
from zones
left join names
    on
        zones.comune = names.comune
        and zones.zona = names.zona
        and coalesce(zones.livello_zona = names.livello, names.livello is null)
where zones.zona is not null
qualify
    row_number() over (
        partition by zones.comune, zones.zona order by names.rank asc, names.nome asc
    ) = 1
