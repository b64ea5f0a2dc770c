"""Puts the rows of a merged comune's predecessors together, under its code."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from animarium.sources.comuni.gazetteer import Comune
from animarium.sources.landing.packaged import central_points
from animarium.storage.workspace import replacing

Row = dict[str, Any]


@dataclass(frozen=True)
class Rule:
    """How a raw table's rows combine. With nothing to add up, they are only put side by side."""

    summed: tuple[str, ...] = ()
    # Columns that divide a file into tables, each of which may know other comuni.
    apart: tuple[str, ...] = ()
    # Columns that do not tell rows apart: the first predecessor's value stands.
    loose: tuple[str, ...] = ()
    names: tuple[str, ...] = ("nome", "area_name")  # of the comune


# A user's constraint set is not here: each comune may have other blocks.
MERGED_TABLES = {
    "sections": Rule(),
    "geometry": Rule(),
    "zone_lookup": Rule(),
    "zone_names": Rule(names=()),
    "addresses": Rule(),
    "register": Rule(("n",)),
    "sdmx": Rule(("value",), apart=("flow", "year"), loose=("status",)),
    "comune_totals": Rule(("n",), apart=("year", "measure")),
    "tax_incomes": Rule(("n", "euro"), apart=("anno",)),
    "packaged_ages": Rule(("maschi", "femmine")),
    "packaged_comuni": Rule(("residenti", "wkb"), loose=("lon", "lat", "provincia", "sigla")),
}


def merge(path: Path, table: str, heir: Mapping[str, Comune]) -> None:
    """Rewrite a raw file. `heir` gives today's comune for each code that is part of a merger."""
    import pyarrow as pa
    import pyarrow.compute as pc
    import pyarrow.parquet as pq

    from animarium.sources.readers.common.raw_tables import comune_column

    rule, rows = MERGED_TABLES[table], pq.ParquetFile(path).read()
    column = str(comune_column(table, rows.schema))
    concerned = pc.is_in(rows[column], pa.array(heir.keys()))
    groups: dict[tuple, list[Row]] = defaultdict(list)
    for row in rows.filter(concerned).sort_by(column).to_pylist():
        groups[heir[row[column]], *(row[name] for name in rule.apart)].append(row)

    merged = []
    for (comune, *_), group in groups.items():
        parts = comune.parts({row[column] for row in group})
        today = {column: comune.code, "catastale": comune.cadastral_code}
        today |= dict.fromkeys(rule.names, comune.name)
        renamed = {name: value for name, value in today.items() if name in group[0]}
        merged += _added([row | renamed for row in group if row[column] in parts], rule)
    kept = rows.filter(pc.invert(concerned))
    # The raw file is a link into the cache of parsed files, which must stay as it is.
    with replacing(path) as temporary:
        whole = pa.concat_tables([kept, pa.Table.from_pylist(merged, rows.schema)])
        pq.write_table(whole, temporary, compression="zstd")


def _added(rows: list[Row], rule: Rule) -> list[Row]:
    if not rule.summed:
        return rows
    cells: dict[tuple, list[Row]] = defaultdict(list)
    for row in rows:
        cells[*(v for name, v in row.items() if name not in rule.summed + rule.loose)].append(row)
    totals = []
    for alike in cells.values():
        total = alike[0] | {name: _sum([row[name] for row in alike]) for name in rule.summed}
        totals.append(total | _centre(total["wkb"]) if "wkb" in total else total)
    return totals


def _sum(values: list[Any]) -> Any:
    """Add up numbers, lists of numbers or boundaries. An unknown part leaves the sum unknown."""
    if None in values:
        return None
    if isinstance(values[0], list):
        return [sum(column) for column in zip(*values, strict=True)]
    if isinstance(values[0], bytes):
        import shapely

        outlines = shapely.make_valid(shapely.from_wkb(values), method="structure")
        return shapely.multipolygons(shapely.get_parts(shapely.union_all(outlines))).wkb
    return sum(values)


def _centre(boundary: bytes) -> Row:
    import shapely

    (lon,), (lat,) = central_points(shapely.from_wkb([boundary]))
    return {"lon": lon, "lat": lat}
