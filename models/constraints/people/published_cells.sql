{{ config(materialized="work_table") }}

with tables as (
    select
        chosen.*,
        bases.base_kind = 'sections' as has_sections
    from {{ chosen("people") }} as chosen
    inner join {{ ref('comune_bases') }} as bases on chosen.comune = bases.comune
    where not (chosen.in_base and chosen.origin = 'sections')
),

-- Two tables may have one name, and a few names are those of the sections and of the totals.
named as (
    select
        *,
        row_number() over (
            partition by comune, name
            order by is_base desc, role desc, width asc, part asc, file_id asc
        ) + regexp_matches(name, if(has_sections, '^(totale|zona|sezioni)_', '^totale_'))::int
            as namesake,
        if(namesake = 1, name, format('{} ({})', name, namesake)) as block
    from tables
),

cells as materialized (
    select
        cells.* exclude (cells.block),
        named.block,
        named.name,
        named.role,
        named.is_base,
        named.in_base,
        named.partial,
        named.lacks_labels,
        named.scale
    from {{ ref('candidate_cells') }} as cells
    inner join named
        on
            cells.comune = named.comune
            and cells.block = named.name
            and cells.file_id = named.file_id
            and cells.reference_date is not distinct from named.reference_date
            and named.width
            = coalesce(list_position(['provincia', 'regione', 'italia'], cells.resolution), 0)
),

sections as materialized (
    select * from {{ ref('section_cells') }}
),

-- The joint model has no zones where the sections have too many.
spellings as (
    select
        comune,
        map(list(written), list(zona)) as zone_of
    from {{ ref('matched_zones') }}
    where
        zona is not null
        and comune not in (
            select sections.comune from sections
            where sections.zona is null
        )
    group by comune
),

respelt as materialized (
    select
        cells.* exclude (cells.zona),
        list_transform(cells.zona, lambda name: spellings.zone_of[name]) as zona,  -- noqa: RF02
        list_has_all(map_keys(spellings.zone_of), cells.zona) is true as matched
    from cells
    left join spellings on cells.comune = spellings.comune
    where cells.zona is not null
),

by_zone as (
    select * from respelt
    union all by name
    select * from sections
),

zone_totals as (
    select
        comune,
        block,
        zona,
        is_base,
        sum(n) as n
    from by_zone
    where is_base or (origin != 'sections' and not partial)
    group by all
),

disagreeing as (
    select distinct
        theirs.comune,
        theirs.block
    from zone_totals as theirs
    inner join zone_totals as bases
        on theirs.comune = bases.comune and theirs.zona = bases.zona and bases.is_base
    where abs(theirs.n - bases.n) >= 1
),

-- A table is met by zone only if its zones are the base's, with the same residents. With few of
-- them known, they are other areas that happen to share a name.
zoned as (
    select
        respelt.* exclude (respelt.role),
        if(
            bool_and(respelt.matched or respelt.n = 0) over whole
            and (respelt.in_base or disagreeing.block is null),
            respelt.role, 'borrowed'
        ) as role
    from respelt
    left join disagreeing
        on respelt.comune = disagreeing.comune and respelt.block = disagreeing.block
    window whole as (partition by respelt.comune, respelt.block)
    qualify
        respelt.matched
        and 2 * sum(respelt.n * respelt.matched::int) over whole >= sum(respelt.n) over whole
),

kept as (
    select * exclude (matched) from zoned
    union all by name
    select * from cells
    where
        zona is null
        and not exists (
            select 1 from zoned
            where
                (zoned.comune, zoned.file_id, zoned.name, zoned.role)
                = (cells.comune, cells.file_id, cells.sum_of, 'own')
        )
)

-- A borrowed table that lacks some labels lends their share of its people.
select
    * exclude (name, sum_of, in_base, partial, lacks_labels, scale, n),
    role = 'borrowed' and lacks_labels and zona is null as rescaled,
    if(rescaled, round(n * scale, 2), n)::decimal(18, 4) as n
from kept
-- Inside a census table's universe a missing cell is an observed zero; outside it is free.
union all by name
select
    named.comune,
    named.block,
    named.file_id,
    named.reference_date,
    named.origin,
    named.role,
    named.is_base,
    'comune' as resolution,
    false as rescaled,
    zeros.* exclude (zeros.block)
from named
inner join {{ ref('omitted_zeros') }} as zeros on named.name = zeros.block
where named.origin = 'census'
union all by name
select * from sections
