"""The map of a town: an island in the open Tyrrhenian Sea, cut into sections and zones.

Sections are the Voronoi cells of points on rings, close together in the centre and far apart in
the country. A smooth distortion then bends the whole plan, so neighbours keep a common border.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.random import Generator

from animarium.demo.chance import Array, generator, rank_within
from animarium.demo.towns import Town

# In EPSG:32632: west, south, width and height of a stretch of sea with no land within 40 km.
_SEA = (640_000, 4_350_000, 200_000, 110_000)
_BLOCK = 125.0  # metres across a section of the centre
_OUTSKIRTS = 1.3  # how much faster than in the centre the outer rings move apart
_LONGEST_EDGE = 70.0


@dataclass(frozen=True)
class Layout:
    """A row for each section. The plan is in metres from the centre, before the distortion."""

    seeds: Array
    cells: Array  # convex polygons on the plan
    remoteness: Array  # 0 in the centre, 1 on the coast
    zone: Array  # from 0; -1 in a town without zones
    site: Array
    waves: Array  # a row each: wave vector (2), phase, displacement (2)

    def on_map(self, points: Array) -> Array:
        """Take points of the plan to EPSG:32632, to the centimetre."""
        moved = points + self.site
        for east, north, phase, *displacement in self.waves:
            height = np.sin(points[:, 0] * east + points[:, 1] * north + phase)
            moved += height[:, None] * displacement
        return moved.round(2)

    def polygons(self) -> Array:
        return shapely.transform(shapely.segmentize(self.cells, _LONGEST_EDGE), self.on_map)


def draw_layout(town: Town) -> Layout:
    rng = generator(town.code, "layout")
    seeds, remoteness, offshore = _seeds(rng, town.sections)
    diagram = shapely.voronoi_polygons(shapely.multipoints([*seeds, *offshore]), ordered=True)
    cells = shapely.get_parts(diagram)[: town.sections]
    cells = shapely.normalize(shapely.transform(cells, lambda points: points.round(1)))
    # An additive recurrence spreads consecutive codes far apart.
    place = int(town.code) * np.array([0.7548776662, 0.5698402910]) % 1
    site = (_SEA[:2] + place * _SEA[2:]).round()
    waves = _waves(rng, np.abs(offshore).max())
    return Layout(seeds, cells, remoteness, _zones(seeds, town.zones), site, waves)


def _seeds(rng: Generator, sections: int) -> tuple[Array, Array, Array]:
    """Return a point and a remoteness for each section, and the points at sea that close them."""
    rings = max(1, round((sections / 2.6) ** 0.5))
    steps = np.arange(rings + 2)
    widths = _BLOCK * (1 + 4 * _OUTSKIRTS * (steps / (rings + 1)) ** 3)
    radii = np.cumsum(widths) - widths / 2
    room = np.cumsum(radii[:rings] / widths[:rings])
    ring = np.searchsorted(room, (np.arange(sections) + 0.5) / sections * room[-1])
    turn = (rank_within(ring) + rng.uniform(-0.3, 0.3, sections)) / np.bincount(ring)[ring]
    radius = radii[ring] + widths[ring] * rng.uniform(-0.25, 0.25, sections)
    seeds = _polar(radius, turn + rng.random(rings)[ring])

    at_sea = 8 + int(7 * radii[rings] / widths[rings])
    shore = radii[rings] + widths[rings] * rng.uniform(-0.3, 1.0, at_sea)
    return seeds, (ring + 0.5) / rings, _polar(shore, np.arange(at_sea) / at_sea)


def _polar(radius: Array, turn: Array) -> Array:
    angle = 2 * np.pi * turn
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)]).round(1)


def _waves(rng: Generator, radius: float) -> Array:
    """Return long waves that shape the island and short ones that bend its roads.

    Their slopes add up to less than 1, so the distortion never folds the plan over itself.
    """
    lengths = np.array([2.6 * radius, 1.5 * radius, 0.9 * radius, 0.55 * radius, 620, 330])
    slopes = np.array([0.24, 0.22, 0.18, 0.13, 0.1, 0.09])
    wave_numbers = 2 * np.pi / lengths
    heading = 2 * np.pi * rng.random(len(lengths))
    along = np.column_stack([np.cos(heading), np.sin(heading)])
    across = along[:, ::-1] * (-1, 1)
    phases = 2 * np.pi * rng.random(len(lengths))
    return np.column_stack(
        [along * wave_numbers[:, None], phases, across * (slopes / wave_numbers)[:, None]]
    )


def _zones(seeds: Array, zones: int) -> Array:
    """Make the innermost sections the first zone, and cut the rest into equal sectors."""
    if zones <= 1:
        return np.full(len(seeds), zones - 1)
    central = len(seeds) // zones
    outer = seeds[central:]
    bearing = np.arctan2(outer[:, 1], outer[:, 0]).round(9)
    sector = np.argsort(np.argsort(bearing, kind="stable")) * (zones - 1) // len(outer)
    return np.concatenate([np.zeros(central, np.int64), 1 + sector])
