{{ config(materialized="work_table") }}

with written as (
    select
        comune,
        file_id,
        unnest(zona) as written
    from {{ ref('stg_constraint_cells') }}
    union
    select
        comune,
        file_id,
        zona as written
    from {{ ref('stg_household_cells') }}
    where zona is not null
),

-- A constraint set may have codes, and their names beside it.
spelt as (
    select distinct
        written.comune,
        written.written,
        names.nome is not null as is_named,
        {{ zone_key("coalesce(names.nome, written.written)") }} as spelling
    from written
    left join {{ ref('stg_zone_names') }} as names
        on written.comune = names.comune and written.written = names.zona and names.livello is null
),

known as (
    select
        comune,
        zona,
        nome != zona as is_named,
        list_transform(
            [zona, nome, if(zona like ltrim(comune, '0') || '___', zona[-3:], null)],
            lambda name: {{ zone_key("name") }}
        ) as spellings
    from {{ ref('chosen_zones') }}
),

-- Levels reuse codes, so a code alone is no match where both sides have a name.
matches as (
    select
        spelt.comune,
        spelt.written,
        known.zona
    from spelt
    left join known
        on
            spelt.comune = known.comune
            and (
                list_contains(known.spellings, spelt.spelling)
                or (spelt.written = known.zona and not (spelt.is_named and known.is_named))
            )
)

select
    comune,
    written,
    case
        when bool_or(written = zona) then written
        when count(distinct zona) = 1 then min(zona)
    end as zona
from matches
group by comune, written
