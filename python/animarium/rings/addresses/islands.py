"""Which land a comune is on, and on which parts of its outline people live.

Public geography, model-labelled. Sant'Antioco is bridged, and so is part of Sardinia.
"""

from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from animarium.rings.addresses.points import Polygons

MINOR_ISLANDS = {
    "Elba": (49003, 49004, 49010, 49011, 49013, 49014, 49021),
    "Capraia": (49005,),
    "Giglio": (53012,),
    "Ponza": (59018,),
    "Ventotene": (59033,),
    "Capri": (63004, 63014),
    "Ischia": (63007, 63019, 63031, 63037, 63038, 63078),
    "Procida": (63061,),
    "Tremiti": (71026,),
    "Egadi": (81009,),
    "Pantelleria": (81014,),
    "Ustica": (82075,),
    "Salina": (83037, 83043, 83087),
    "Lipari": (83041,),
    "Pelagie": (84020,),
    "La Maddalena": (90035,),
    "San Pietro": (111010,),
}
# Each comune's settled islands, the main one first: a point on it, and roughly its residents.
# Every spot of a settled island is nearer to its own point than to the others.
SETTLED = {
    71026: ((15.492, 42.116, 330), (15.508, 42.123, 130)),  # San Domino, San Nicola
    81009: (
        (12.318, 37.928, 3500),  # Favignana
        (12.058, 37.970, 680),  # Marettimo
        (12.335, 38.000, 200),  # Levanzo
    ),
    83041: (
        (14.945, 38.470, 10500),  # Lipari
        (14.965, 38.400, 800),  # Vulcano
        (15.215, 38.792, 550),  # Stromboli
        (15.067, 38.636, 250),  # Panarea
        (14.563, 38.571, 250),  # Filicudi
        (14.353, 38.543, 100),  # Alicudi
    ),
    84020: ((12.587, 35.513, 5900), (12.867, 35.865, 430)),  # Lampedusa, Linosa
    90058: ((8.369, 40.819, 1),),  # Porto Torres is smaller than its empty Asinara
}
# Comuni of the coast with empty or nearly empty islets, such as Positano's Li Galli.
WITH_ISLETS = (
    *(9002, 9010, 11022, 49009, 53011, 53016, 65100, 75031, 75097, 78048, 78101),
    *(81011, 82043, 87002, 89020, 90047, 90083, 91042, 95018, 111071, 111105),
)

MAINLAND, SICILY, SARDINIA, FIRST_MINOR_ISLAND = range(4)
_LAND = np.full(1_000_000, MAINLAND, np.int8)  # by code, whose thousands are the province
_LAND[81_000:90_000] = SICILY
for _province in (90, 91, 92, 95, *range(104, 108), *range(111, 120)):
    _LAND[_province * 1000 : (_province + 1) * 1000] = SARDINIA
for _number, _comuni in enumerate(MINOR_ISLANDS.values(), FIRST_MINOR_ISLAND):
    _LAND[list(_comuni)] = _number

# The comuni whose people are not spread over the whole outline.
PARTLY_SETTLED = sorted({*SETTLED, *WITH_ISLETS}.union(*MINOR_ISLANDS.values()))


def land_of(codes: NDArray[np.int64] | int) -> Any:
    """Number the land mass of each comune."""
    return _LAND[codes]


def isle_residents(comune: int) -> NDArray[np.int64]:
    """Return the weight of each settled part. Most comuni have one."""
    return np.array([people for *_, people in SETTLED[comune]] if comune in SETTLED else [1])


def isle_of(comune: int, points: NDArray[np.float64]) -> NDArray[np.int64]:
    """Return the settled part that each point is on. One with no coordinates is on the main one."""
    if comune not in SETTLED:
        return np.zeros(len(points), np.int64)
    steps = points[:, None] - np.array(SETTLED[comune])[:, :2]
    return (steps**2).sum(axis=2).argmin(axis=1)


def settled_parts(comune: int, outline: Any) -> Polygons:
    """Return the settled parts of the outline of a comune that is in `PARTLY_SETTLED`."""
    parts = shapely.get_parts(outline)
    if comune not in SETTLED:
        return parts[[shapely.area(parts).argmax()]]
    points = shapely.points(np.array(SETTLED[comune])[:, :2])
    return parts[shapely.distance(points[:, None], parts).argmin(axis=1)]
