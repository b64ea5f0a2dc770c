"""Who goes where, as the temporary tables that the simulators' formats read.

A real school's code and door are private, so a place has a number, and in the public regime its
point is moved to a grid.
"""

from __future__ import annotations

from itertools import groupby

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import shapely

from animarium.publish.formats.common import Export
from animarium.publish.queries.regimes import has_table
from animarium.publish.queries.study_area import named, starts_sql
from animarium.storage.sql import among

GRID_DEGREES = 0.002  # about 200 m
GRID_NOTE = "The point of a school or workplace is rounded to a grid of about 200 m."

_NO_COMMUTES = """(
    select
        null::varchar as comune, null::varchar as uid, null::varchar as motivo,
        null::varchar as mezzo, null::varchar as comune_destinazione, null::varchar as id_sede,
        null::varchar as tipo_sede, null::double as lon, null::double as lat
    where false
)"""
_NO_PLACES = """(
    select '' as comune, '' as id_sede, '' as tipo, 0 as posti, 0e0 as lon, 0e0 as lat where false
)"""
_TRIPS = """
select
    comune,
    first_id + id_pubblico as id,
    id_pubblico as own_id,
    eta_anni as own_age,
    commutes.motivo,
    commutes.mezzo,
    commutes.comune_destinazione,
    commutes.id_sede,
    commutes.tipo_sede,
    {lon} as lon_sede,
    {lat} as lat_sede
from {commutes} as commutes
inner join part(main.population) as population using (comune, uid)
inner join starts using (comune)
"""


def point(export: Export, table: str) -> dict[str, str]:
    """Return the SQL for a place's `lon` and `lat`, as the regime may show them."""
    shown = "{}" if export.is_complete else f"round({{}} / {GRID_DEGREES}) * {GRID_DEGREES}"
    return {axis: shown.format(f"{table}.{axis}") for axis in ("lon", "lat")}


def places(export: Export) -> str:
    """Return the relation of places, which is empty in a warehouse that has none."""
    return "main.places" if has_table(export.connection, "places") else _NO_PLACES


def keep_trips(export: Export, consequence: str) -> bool:
    """Make `trips`, a row for each traveller, and tell whether there is any."""
    study = export.study
    built = has_table(export.connection, "commutes")
    commutes = "part(main.commutes)" if built else _NO_COMMUTES
    starts = starts_sql(list(study.numbering), study.numbering)
    export.connection.execute(f"create temp table starts as from {starts}")
    export.keep("trips", _TRIPS.format(commutes=commutes, **point(export, "commutes")))
    (served,) = export.row("select coalesce(list(distinct comune), []) from trips")
    if lacking := [comune for comune in study.comuni if comune.code not in served]:
        export.warnings.append(
            f"Nobody in {named(lacking)} has a commute, so {consequence}. An older build made "
            f"none: run `animarium build {lacking[0].code}`."
        )
    return bool(served)


def keep_place_sections(export: Export, *, inhabited: bool) -> None:
    """Make `place_sections`: for each place of the study area, the section that is nearest to it.

    The places of a comune whose sections have no outlines are left out.
    """
    connection = export.connection
    connection.execute(
        "create temp table place_sections (id_sede varchar, zona varchar, sezione varchar)"
    )
    for codes, _ in export.study.parts:
        outlines = connection.execute(f"""
            select comune, zona, sezione, wkb from main.sections
            where {among("comune", codes)} and wkb is not null
                and (residenti > 0 or not {inhabited})
            order by comune, sezione
        """).fetchall()
        located = connection.sql(f"""
            select comune, id_sede, lon, lat from {places(export)}
            where {among("comune", codes)} and lon is not null
        """).to_arrow_table()
        for code, rows in groupby(outlines, lambda row: row[0]):
            _, zones, sections, shapes = zip(*rows, strict=True)
            own = located.filter(pc.field("comune") == code)
            nearest = _nearest(shapes, own["lon"].to_numpy(), own["lat"].to_numpy())
            labels = [pa.array(names, pa.string()).take(nearest) for names in (zones, sections)]
            found = pa.table([own["id_sede"], *labels], ["id_sede", "zona", "sezione"])
            connection.from_arrow(found).insert_into("place_sections")


def _nearest(outlines: tuple[bytes, ...], lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """Return the first of the outlines that hold each point, else of the nearest ones."""
    tree, points = shapely.STRtree(shapely.from_wkb(outlines)), shapely.points(lon, lat)
    first = np.full(len(points), len(outlines))
    np.minimum.at(first, *tree.query(points, predicate="intersects"))
    outside = np.flatnonzero(first == len(outlines))
    point, outline = tree.query_nearest(points[outside])
    np.minimum.at(first, outside[point], outline)
    return first
