"""ISTAT's zip of section geometry: a shapefile in EPSG:32632 and the table of zone names."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pyogrio.raw
import shapely

from animarium.demo.chance import Columns, stack
from animarium.demo.families import REFERENCE
from animarium.demo.names import zone_name
from animarium.demo.towns import CENSUS_YEAR, Town
from animarium.demo.world import World

_UNUSED_CODES = ("COD_ZIC", "COD_ISAM", "COD_ACQUE", "COD_ISOLE", "COD_MONT_D", "COD_AREA_S")
_ZONE_HEADER = "COD_REG COD_UTS PRO_COM COM_ASC_1 COD_ASC_1 COD_ASC_T_1 DEN_ASC_1 TIPO_ASC_1"
_BUILT_UP, _SCATTERED = 1, 4  # TIPO_LOC


def shapes(world: World) -> Columns:
    """Return the attributes and the WKB of every section but the fictitious one."""
    code, mapped = int(world.town.code), slice(world.town.sections)
    polygons = world.layout.polygons()
    locality = np.where(world.layout.remoteness < 0.85, _BUILT_UP, _SCATTERED)
    zeros = np.zeros(len(polygons), np.int64)
    return {
        "COD_REG": zeros + int(world.town.region),
        "COD_UTS": zeros + code // 1000,
        "PRO_COM": zeros + code,
        "SEZ21": world.section_numbers[mapped],
        "SEZ21_ID": world.section_ids[mapped],
        "COD_TIPO_S": zeros + 1,
        "TIPO_LOC": locality,
        "LOC21_ID": code * 100_000 + locality * 10_000 + 1,
        **dict.fromkeys(_UNUSED_CODES, zeros),
        "COM_ASC1": world.zone_ids[mapped],
        "COM_ASC2": zeros,
        "COM_ASC3": zeros,
        "POP21": world.count()[mapped],
        "FAM21": world.count(world.people["role"] == REFERENCE)[mapped],
        "SHAPE_Leng": shapely.length(polygons).round(1),
        "SHAPE_Area": shapely.area(polygons).round(),
        "wkb": shapely.to_wkb(polygons),
    }


def members(parts: Sequence[Columns], towns: Sequence[Town]) -> dict[str, bytes]:
    stem, columns = f"R{towns[0].region}_21", stack(parts)
    wkb = columns.pop("wkb")
    with tempfile.TemporaryDirectory() as scratch:
        pyogrio.raw.write(
            str(Path(scratch) / f"{stem}_WGS84.shp"),
            wkb,
            list(columns.values()),
            list(columns),
            geometry_type="Polygon",
            crs="EPSG:32632",
            encoding="UTF-8",
            layer_options={"DBF_DATE_LAST_UPDATE": f"{CENSUS_YEAR}-12-31"},
        )
        files = {f"SHP/{path.name}": path.read_bytes() for path in sorted(Path(scratch).iterdir())}
    if any(town.zones for town in towns):
        files[f"TAB/ASC1_{stem}.csv"] = _zone_names(towns)
    return files


def _zone_names(towns: Sequence[Town]) -> bytes:
    lines = [_ZONE_HEADER.replace(" ", "\t")] + [
        f"{int(town.region)}\t{int(town.code[:3])}\t{int(town.code)}\t{int(town.code)}{zone:03d}"
        f"\t{zone}\t{zone}\t{zone_name(zone - 1)}\tQuartiere"
        for town in towns
        for zone in range(1, town.zones + 1)
    ]
    return ("\ufeff" + "".join(f"{line}\r\n" for line in lines)).encode("utf-16-le")
