"""The street addresses of a town: doors around the edge of each section."""

from functools import cache

import numpy as np
import shapely
from pyproj import Transformer

from animarium.demo.chance import Array, Columns, generator, rank_within
from animarium.demo.layout import Layout
from animarium.demo.towns import Town

_RESIDENTS_PER_DOOR = 5
_SECTIONS_PER_STREET = 3


@cache
def _to_degrees() -> Transformer:
    return Transformer.from_crs(32632, 4326, always_xy=True)


def draw_addresses(town: Town, layout: Layout, residents: Array) -> Columns:
    """Return at least one door for each section, sorted by section, given its residents."""
    rng = generator(town.code, "addresses")
    section = np.repeat(np.arange(town.sections), 1 + residents // _RESIDENTS_PER_DOOR)
    along = (rank_within(section) + 0.5) / np.bincount(section)[section]
    borders = shapely.get_exterior_ring(layout.cells)[section]
    kerb = shapely.get_coordinates(shapely.line_interpolate_point(borders, along, normalized=True))
    middle = shapely.get_coordinates(shapely.centroid(layout.cells))[section]
    doors = layout.on_map(middle + (kerb - middle) * rng.uniform(0.6, 0.88, (len(section), 1)))
    lon, lat = _to_degrees().transform(doors[:, 0].tolist(), doors[:, 1].tolist())

    street = section // _SECTIONS_PER_STREET * 2 + (along > 0.5)
    by_street = np.argsort(street, kind="stable")
    return {
        "section": section,
        "street": street,
        "number": 1 + rank_within(street[by_street])[np.argsort(by_street)],
        "letter": np.where(rng.random(len(section)) < 0.08, "A", ""),
        "lon": np.round(lon, 7),
        "lat": np.round(lat, 7),
    }
