"""A point for each place: a door, else a spot in a section, else a spot in the comune."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from animarium.rings.addresses.islands import PARTLY_SETTLED, isle_of, settled_parts
from animarium.rings.addresses.points import Polygons
from animarium.rings.places.atlas import GOLDEN_SECTION, Floats, Ints, Mask, chance, totals

# The labels of `punto_fonte`.
POINT_SOURCES = ("indirizzo", "sezione", "comune")
DOOR, SECTION, COMUNE = range(len(POINT_SOURCES))

# In place of a door's number. A real school whose street is not found gets no door at all.
NO_DOOR, ANY_DOOR = -1, -2
RESIDENTS_PER_DOOR = 50  # with fewer doors than this, a whole town would work in a few streets
DECIMALS = 6
_ATTEMPTS = 40


class Ground(NamedTuple):
    """What is known of some comuni, numbered from zero. Doors and sections are in their order."""

    code: Ints
    residents: Ints
    boundaries: Polygons
    door_comune: Ints
    doors: Floats
    section_comune: Ints
    sections: Polygons
    section_residents: Ints
    outlined: Floats  # the share of each comune that its sections stand for


def locate(
    ground: Ground, comune: Ints, key: Ints, own_door: Ints, isle: Ints
) -> tuple[Floats, Ints]:
    """Return each place's point and its source, or NaN and -1.

    Both depend on its key alone, whose low 32 bits number the places of one comune and kind.
    """
    shapely.prepare(ground.boundaries)
    points = np.full((len(key), 2), np.nan)
    rows = np.flatnonzero(own_door >= 0)
    rows = rows[_within(ground.boundaries[comune[rows]], ground.doors[own_door[rows]])]
    points[rows] = ground.doors[own_door[rows]]
    _draw_doors(ground, comune, key, points, np.flatnonzero(own_door == ANY_DOOR))
    source = np.where(np.isnan(points[:, 0]), -1, DOOR)

    everywhere = np.arange(len(ground.boundaries))
    areas = {
        SECTION: (ground.section_comune, ground.sections, ground.section_residents),
        COMUNE: (everywhere, ground.boundaries, np.ones_like(everywhere)),
    }
    for rung, (owner, polygons, weight) in areas.items():
        rows = np.flatnonzero(source < 0)
        if rung == SECTION:
            rows = rows[chance(key[rows], 200) < ground.outlined[comune[rows]]]
        points[rows] = _draw_spots(owner, polygons, weight, comune[rows], key[rows])
        source[rows[~np.isnan(points[rows, 0])]] = rung

    outlined = ~shapely.is_missing(ground.boundaries)
    for here in np.flatnonzero(np.isin(ground.code, PARTLY_SETTLED) & outlined):
        # A door or a section stands, unless the place is meant for another island.
        code, rows = ground.code[here], np.flatnonzero(comune == here)
        astray = (isle[rows] >= 0) & (isle[rows] != isle_of(code, points[rows]))
        rows = rows[astray | (source[rows] == COMUNE)]
        parts = settled_parts(code, ground.boundaries[here])
        each, part = np.arange(len(parts)), np.maximum(isle[rows], 0)
        points[rows] = _draw_spots(each, parts, np.ones_like(each), part, key[rows])
        source[rows] = COMUNE
    return points, source


def _within(boundaries: Polygons, points: Floats) -> Mask:
    """The address register has doors in the wrong place, even in the sea."""
    return shapely.is_missing(boundaries) | shapely.contains_xy(boundaries, points)


def _draw_doors(ground: Ground, comune: Ints, key: Ints, points: Floats, rows: Ints) -> None:
    count = np.bincount(ground.door_comune, minlength=len(ground.residents))
    first, enough = np.cumsum(count) - count, count * RESIDENTS_PER_DOOR > ground.residents
    rows = rows[enough[comune[rows]]]
    for attempt in range(4):
        here = comune[rows]
        door = first[here] + (chance(key[rows], 100 + attempt) * count[here]).astype(np.int64)
        good = _within(ground.boundaries[here], ground.doors[door])
        points[rows[good]] = ground.doors[door[good]]
        rows = rows[~good]


def _draw_spots(owner: Ints, polygons: Polygons, weight: Ints, comune: Ints, key: Ints) -> Floats:
    """Choose one of the comune's polygons by weight, a part of it by area, and a spot in that."""
    points = np.full((len(key), 2), np.nan)
    needed = np.isin(owner, comune) & (shapely.area(polygons) > 0)
    if not needed.any():
        return points
    parts, whole = shapely.get_parts(polygons[needed], return_index=True)
    area = shapely.area(parts)
    share = np.rint(1024 * area / np.bincount(whole, area)[whole]).astype(np.int64)
    odds = share * weight[needed][whole]
    of_comune = totals(owner[needed][whole], odds, max(owner.max(), comune.max()) + 1)
    rows = np.flatnonzero(of_comune[comune])
    here, key = comune[rows], key[rows]
    # Successive places step evenly through the sections, so that no quarter lacks a school.
    along = (chance(key >> 32, 0) + (key % 2**32) * GOLDEN_SECTION) % 1
    ticket = (np.cumsum(of_comune) - of_comune)[here] + np.floor(along * of_comune[here])
    part = np.searchsorted(np.cumsum(odds), ticket, "right")

    shapely.prepare(parts)
    bounds = shapely.bounds(parts)
    for attempt in range(_ATTEMPTS):
        box = bounds[part]
        across = np.column_stack([chance(key, 2 * attempt + axis) for axis in (1, 2)])
        spots = np.round(box[:, :2] + across * (box[:, 2:] - box[:, :2]), DECIMALS)
        good = shapely.contains_xy(parts[part], spots)
        points[rows[good]] = spots[good]
        rows, key, part = rows[~good], key[~good], part[~good]
        if not len(rows):
            return points
    points[rows] = shapely.get_coordinates(shapely.point_on_surface(parts[part]))
    return points
