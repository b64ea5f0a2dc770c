"""ActivitySim's zones: the inhabited sections, with their people, jobs, pupils and area."""

from __future__ import annotations

from itertools import accumulate, pairwise

import numpy as np
import pyarrow as pa
import pyproj
import shapely

from animarium.publish.formats.common import Export
from animarium.publish.formats.trips import keep_place_sections, places
from animarium.storage.sql import among
from animarium.storage.warehouse import rows_if_present

# Per cent of jobs: round figures of a model for Italy, the same in every zone.
_SECTORS = {"RETEMPN": 10, "FPSEMPN": 15, "HEREMPN": 23, "OTHEMPN": 19, "AGREMPN": 4, "MWTEMPN": 29}
_PEOPLE_PER_ACRE = 20  # residents and jobs, where no outline gives the area
_SQUARE_METRES_PER_ACRE = 4046.856
# From rural (5) to a region's core (0), by residents plus 2.5 times the jobs on an acre.
_AREA_TYPE_STARTS = (6, 30, 55, 100, 300)

_INHABITED = """
select
    comune,
    zona,
    sezione,
    count(distinct nucleo) as TOTHH,
    count(nucleo) as HHPOP,
    count(*) as TOTPOP,
    count(*) filter (condizione = 'occupato') as EMPRES,
    count(*) filter (eta_anni <= 4) as AGE0004,
    count(*) filter (eta_anni between 5 and 19) as AGE0519,
    count(*) filter (eta_anni between 20 and 44) as AGE2044,
    count(*) filter (eta_anni between 45 and 64) as AGE4564,
    count(*) filter (eta_anni >= 65) as AGE65P,
    round(avg(lon::decimal(11, 8)), 5) as lon,
    round(avg(lat::decimal(11, 8)), 5) as lat
from residents
group by all
"""
_ZONES = """
create temp table zones as
select
    row_number() over (order by comune, sezione, zona) as taz,
    dense_rank() over (order by comune, zona) as SD,
    sum(TOTPOP) over (partition by comune order by sezione, zona) as residents_so_far,
    comune in (select comune from trips) as has_trips,
    *
from inhabited
"""
# A place that no outline holds goes to a zone of its comune, drawn in proportion to residents.
_PLACE_ZONES = """
create temp table place_zones as
with sizes as (
    select comune, sum(TOTPOP) as residents from zones group by comune
),
lots as (
    select *, (md5_number_lower(id_sede) % residents::ubigint)::bigint + 1 as lot
    from {places}
    inner join sizes using (comune)
    left join place_sections using (id_sede)
)
select lots.id_sede, lots.tipo, lots.posti, coalesce(located.taz, drawn.taz) as taz
from lots
asof inner join zones as drawn on lots.comune = drawn.comune and lots.lot <= drawn.residents_so_far
left join zones as located on lots.comune = located.comune and lots.sezione = located.sezione
"""
_SEATS = """
create temp table seats as
with staff as (
    select id_sede, count(*) as staff from trips where motivo = 'lavoro' group by id_sede
)
select
    taz,
    sum(if(tipo = 'luogo_di_lavoro', posti, staff)) as jobs,
    sum(posti) filter (tipo = 'scuola_superiore') as pupils,
    sum(posti) filter (tipo = 'universita') as students
from place_zones
left join staff using (id_sede)
group by taz
"""
# A comune with neither sections nor zones is one TAZ, whose outline is its boundary.
_OUTLINES = """
with whole_comuni as (
    select comune, min(taz) as taz from zones
    group by comune having count(*) = 1 and count(sezione) = 0
)
select taz, wkb from zones inner join main.sections using (comune, sezione)
where {part} and wkb is not null
union all
select taz, wkb from whole_comuni inner join {boundaries} using (comune)
where {part} and wkb is not null
"""
_LAND_USE = """
with sized as (
    select
        *,
        if(has_trips, coalesce(jobs, 0), null)::bigint as TOTEMP,
        TOTPOP + coalesce(jobs, 0) as users,
        round(greatest(coalesce(acres, users / {people_per_acre}), 0.1), 2) as TOTACRE,
        (TOTPOP + 2.5 * coalesce(jobs, 0)) / TOTACRE as density
    from part(zones)
    left join seats using (taz)
    left join areas using (taz)
)
select
    taz as TAZ,
    TOTHH, HHPOP, TOTPOP, EMPRES, AGE0004, AGE0519, AGE2044, AGE4564, AGE65P, TOTEMP,
    comune, zona, sezione, {fictional} as fictional,
    comune::integer as DISTRICT,
    SD,
    comune::integer // 1000 * 1000 as COUNTY,
    TOTACRE,
    round(TOTACRE * TOTPOP / users, 2) as RESACRE,
    round(TOTACRE - RESACRE, 2) as CIACRE,
    {sectors},
    0.0 as PRKCST,
    0.0 as OPRKCST,
    {area_type} as area_type,
    if(has_trips, coalesce(pupils, 0), null)::bigint as HSENROLL,
    if(has_trips, coalesce(students, 0), null)::bigint as COLLFTE,
    0 as COLLPTE,
    1 as TOPOLOGY,
    1.0 as TERMINAL,
    lon,
    lat
from sized
"""


def keep_zones(export: Export) -> None:
    """Make `zones`, and `place_zones` for the schools and workplaces inside the study area."""
    export.keep("inhabited", _INHABITED)
    export.connection.execute(_ZONES)
    keep_place_sections(export, inhabited=True)
    export.connection.execute(_PLACE_ZONES.format(places=places(export)))


def write_land_use(export: Export) -> None:
    export.connection.execute(_SEATS)
    _keep_areas(export)
    # Each sector takes the step between two rounded running totals, so that they add up.
    upto = [f"(TOTEMP * {share} + 50) // 100" for share in accumulate(_SECTORS.values(), initial=0)]
    steps = zip(_SECTORS, pairwise(upto), strict=True)
    query = _LAND_USE.format(
        people_per_acre=_PEOPLE_PER_ACRE,
        fictional=export.is_fictional,
        sectors=", ".join(f"{end} - {start} as {name}" for name, (start, end) in steps),
        area_type=" + ".join(f"(density < {start})::integer" for start in _AREA_TYPE_STARTS),
    )
    export.write_csv("land_use.csv", query, "TAZ")

    guessed, zones = export.row(
        "select count(*) - count(acres), count(*) from zones left join areas using (taz)"
    )
    if guessed:
        export.warnings.append(
            f"{guessed:,} of {zones:,} zones have no outline. Their area is a guess, an acre for "
            f"{_PEOPLE_PER_ACRE} residents or jobs, and in a comune with no outlines the schools "
            "and workplaces are spread over the zones at random."
        )
    export.warnings.append(
        "In land_use.csv, jobs are split among sectors by one set of model-labelled shares. "
        "`PRKCST`, `OPRKCST`, `COLLPTE`, `TOPOLOGY` and `TERMINAL` are placeholders. "
        "There are no skims."
    )
    export.notes += [
        "A TAZ is an inhabited census section, or where there are none a zone or the whole comune; "
        "land_use.csv gives its codes and the mean point of its homes. `DISTRICT` is the comune, "
        "`SD` numbers its zones, and `COUNTY` is the province followed by 000.",
        "A school or workplace counts in the nearest TAZ. `TOTEMP` is the seats of its workplaces, "
        "whoever fills them, and the school staff who live in the study area. `RESACRE` and "
        "`CIACRE` share the whole area between residents and jobs, and `area_type` follows their "
        "density.",
    ]


def _keep_areas(export: Export) -> None:
    connection = export.connection
    connection.execute("create temp table areas (taz bigint, acres double)")
    stored = rows_if_present(connection, "select 1 from store.boundaries limit 1")
    # The warehouse of an earlier version has no such table.
    boundaries = "store.boundaries" if stored else "(from main.sections limit 0)"
    equal_area = pyproj.Transformer.from_crs(4326, 3035, always_xy=True)
    for codes, _ in export.study.parts:
        query = _OUTLINES.format(part=among("comune", codes), boundaries=boundaries)
        outlines = connection.sql(query).to_arrow_table()
        shapes = shapely.transform(
            shapely.from_wkb(outlines["wkb"].to_numpy()),
            lambda points: np.column_stack(equal_area.transform(*points.T)),
        )
        acres = pa.array(shapely.area(shapes) / _SQUARE_METRES_PER_ACRE, pa.float64())
        connection.from_arrow(outlines.set_column(1, "acres", acres)).insert_into("areas")
