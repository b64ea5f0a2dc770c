with placed as not materialized (
    select
        comune,
        sezione,
        via,
        civico,
        lon,
        lat,
        lon_pubblica,
        lat_pubblica,
        indirizzo_fonte
    from {{ residents() }}
),

-- If the two corners of a box around a section's points are in the polygon's box, all of them are.
-- An address may lie 20 m outside: that is under 0.0003 degrees anywhere in Italy.
corners as (
    select
        comune,
        sezione,
        unnest([  -- noqa: AL03
            { 'x': min(lon_pubblica), 'y': min(lat_pubblica), 'slack': 0 },
            { 'x': max(lon_pubblica), 'y': max(lat_pubblica), 'slack': 0 },
            { 'x': min(lon), 'y': min(lat), 'slack': 0.0003 },
            { 'x': max(lon), 'y': max(lat), 'slack': 0.0003 }
        ], recursive := true)
    from placed
    group by comune, sezione
),

shapes as (
    select
        corners.*,
        coalesce(sections.wkb, comuni.wkb) as wkb
    from corners
    left join {{ ref('chosen_geometry') }} as sections
        on corners.comune = sections.comune and corners.sezione = sections.sezione
    left join {{ ref('chosen_boundaries') }} as comuni on corners.comune = comuni.comune
)

select distinct
    comune,
    'point_in_section' as gate,
    coalesce('section ' || sezione, 'the comune') || ' has a point outside it' as detail
from shapes
where
    coalesce(x, y) is not null
    and not coalesce(st_intersects_extent(st_geomfromwkb(wkb), cast(format(
        'LINESTRING({} {}, {} {})', x - slack, y - slack, x + slack, y + slack
    ) as geometry)), false)

union all
select
    comune,
    'point_in_section' as gate,
    concat('only some residents of section ', sezione, ' have a point') as detail
from placed
group by comune, sezione
having count(lon_pubblica) + count(lat_pubblica) not in (0, 2 * count(*))

union all
select distinct
    placed.comune,
    'address_as_declared' as gate,
    concat_ws(' ', placed.via, placed.civico, 'is not in the address file') as detail
from placed
where
    placed.indirizzo_fonte = 'sezione'
    and not exists (
        select 1
        from {{ ref('address_points') }} as doors
        where
            placed.comune = doors.comune
            and placed.lon = doors.lon
            and placed.lat = doors.lat
            and placed.via = doors.via
            and placed.civico is not distinct from doors.civico
    )

union all
select distinct
    comune,
    'address_as_declared' as gate,
    concat('section ', sezione, ' has a home that is not at its random point') as detail
from placed
where
    indirizzo_fonte is distinct from 'sezione'
    and (
        civico is not null
        or lon is distinct from lon_pubblica
        or lat is distinct from lat_pubblica
    )
