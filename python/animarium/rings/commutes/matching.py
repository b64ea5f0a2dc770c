"""Whole-number assignments that meet both sets of totals and favour short trips."""

from __future__ import annotations

import numpy as np

from animarium.rings.commutes.shares import fill_table
from animarium.rings.places.atlas import Floats, Ints, km_between, steady
from animarium.rings.sorting import ordered

MOST_CELLS_ACROSS = 12
_STEPS_PER_DEGREE = 1e7


def cells(points: Floats, per_cell: int) -> Ints:
    """Cut points into a grid of cells that hold about as many each. Equal points stay in order."""
    count = len(points)
    across = int(np.clip(np.sqrt(count / per_cell), 1, MOST_CELLS_ACROSS))
    if across == 1:
        return np.zeros(count, np.int64)
    east, north = np.rint(np.nan_to_num(points.T) * _STEPS_PER_DEGREE).astype(np.int64)
    strip, cell = np.empty((2, count), np.int64)
    strip[ordered(east)] = np.arange(count) * across // count
    cell[ordered((strip << 32) + north)] = np.arange(count) * across**2 // count
    return cell


def centres(group: Ints, points: Floats) -> Floats:
    sums = np.column_stack([np.bincount(group, axis) for axis in points.T])
    return sums / np.maximum(np.bincount(group), 1)[:, None]


def match(
    homes: Floats,
    options: Floats,
    counts: Ints,
    decay: tuple[float, float],
    per_cell: int,
    rng: np.random.Generator,
) -> Ints:
    """Give each home an option, `counts` of each, with odds of (1 + km / scale) ** -power.

    Within a cell of homes, neighbours in the list tend to get the same option.
    """
    used = np.flatnonzero(counts)
    if len(used) < 2:
        return np.repeat(used, counts[used])
    cell, (scale, power) = cells(homes, per_cell), decay
    km = np.nan_to_num(km_between(centres(cell, homes)[:, None], options[used]))
    table = fill_table(steady((1 + km / scale) ** -power), np.bincount(cell), counts[used], rng)
    chosen = np.empty(len(homes), np.int64)
    chosen[ordered(cell)] = np.repeat(np.tile(used, len(table)), table.ravel())
    return chosen
