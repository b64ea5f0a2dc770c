"""The comuni between which people travel, and the distances among them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from animarium.rings.addresses.islands import FIRST_MINOR_ISLAND, land_of

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Parameters = dict[str, dict[str, float]]  # by parameter, then by subject

GOLDEN_SECTION = 0.6180339887  # steps of this length spread most evenly round a circle
EARTH_KM = 6371.0
_UNITS_PER_KM = 100
_RANKS = 2**16  # more than there are comuni


class Flows(NamedTuple):
    """People by pair of comuni, which are positions in the atlas."""

    origin: Ints
    destination: Ints
    people: Ints

    def where(self, keep: Mask | Ints) -> Flows:
        return Flows(*(column[keep] for column in self))


class Matrix(NamedTuple):
    """Published flows. One that stands `alone` says nothing of its origin's other commuters."""

    flows: Flows
    alone: Mask

    @property
    def whole_origins(self) -> Ints:
        return np.unique(self.flows.origin[~self.alone])


@dataclass(frozen=True)
class Atlas:
    """One entry per comune, in the order of the codes."""

    code: Ints
    region: Ints
    points: Floats  # lon, lat
    ages: Ints  # residents by comune and year of age
    # A fictional town, or a code that is on no map: nobody enters it or leaves it.
    closed: Mask

    def __len__(self) -> int:
        return len(self.code)

    @cached_property
    def residents(self) -> Ints:
        return self.ages.sum(axis=1)

    @cached_property
    def province(self) -> Ints:
        return self.code // 1000

    @cached_property
    def land(self) -> Ints:
        return land_of(self.code).astype(np.int64)

    @cached_property
    def on_minor_island(self) -> Mask:
        return (self.land >= FIRST_MINOR_ISLAND) & ~self.closed

    @cached_property
    def school_area(self) -> Ints:
        """Number what modelled pupils do not leave: a minor island, or the rest of a region."""
        return np.where(self.on_minor_island, -self.land, self.region)

    def aged(self, first: float, last: float) -> Ints:
        return self.ages[:, int(first) : int(last) + 1].sum(axis=1)

    def find(self, codes: Ints) -> Ints:
        """Return the position of each code, or -1."""
        found = np.minimum(np.searchsorted(self.code, codes), len(self) - 1)
        return np.where(self.code[found] == codes, found, -1)

    def km(self, origin: Ints, destination: Ints) -> Floats:
        steps = self._space[origin] - self._space[destination]
        return np.sqrt((steps**2).sum(axis=-1)) / _UNITS_PER_KM

    def nearest(self, origins: Ints, candidates: Ints, count: int) -> tuple[Ints, Floats]:
        """Return each origin's nearest candidates, in order, and how many km away they are."""
        here, there = self._space[origins], self._space[candidates]
        # What each origin adds to all its squared distances does not change their order.
        keys = (-2 * here @ there.T).astype(np.int64)
        keys *= _RANKS
        keys += (there**2).sum(axis=1).astype(np.int64) * _RANKS + np.arange(len(candidates))
        if count < len(candidates):
            keys.partition(count, axis=1)
        squares, ranks = np.divmod(np.sort(keys[:, :count], axis=1), _RANKS)
        squares += (here**2).sum(axis=1).astype(np.int64)[:, None]
        return candidates[ranks], np.sqrt(squares) / _UNITS_PER_KM

    def around(self, comuni: Ints, km: float) -> Ints:
        """Return the open comuni in a box that reaches this far beyond the given ones."""
        space = self._space[comuni]
        low, high = space.min(axis=0) - km * _UNITS_PER_KM, space.max(axis=0) + km * _UNITS_PER_KM
        inside = ((self._space >= low) & (self._space <= high)).all(axis=1)
        return np.flatnonzero(inside & ~self.closed)

    @cached_property
    def _space(self) -> Floats:
        """Whole-number coordinates, whose sums of products are exact on every CPU."""
        lon, lat = np.radians(np.nan_to_num(self.points)).T
        unit = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
        return np.rint(unit * EARTH_KM * _UNITS_PER_KM)


def km_between(one: Floats, other: Floats) -> Floats:
    """Return the great-circle distance between points, whose last axis is (lon, lat)."""
    one, other = np.radians(one), np.radians(other)
    half = np.sin((one - other) / 2) ** 2
    haversine = half[..., 1] + np.cos(one[..., 1]) * np.cos(other[..., 1]) * half[..., 0]
    return 2 * EARTH_KM * np.arcsin(np.sqrt(haversine))


def steady(values: Floats) -> Floats:
    """Drop the last bits, in which one CPU may differ from another."""
    mantissa, exponent = np.frexp(values)
    return np.ldexp(np.rint(mantissa * 2**20), exponent - 20)


def chance(keys: Ints, draw: int) -> Floats:
    """Return a number in [0, 1) that depends on a key and a draw alone (SplitMix64's mixer).

    A generator would tie a place to the others that were drawn with it.
    """
    bits = keys.astype(np.uint64) + np.uint64((draw + 1) * 0x9E3779B97F4A7C15 % 2**64)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        bits = (bits ^ (bits >> np.uint64(shift))) * np.uint64(factor)
    return ((bits ^ (bits >> np.uint64(31))) >> np.uint64(11)) / 2**53


def ranks_within(counts: Ints) -> Ints:
    """Count from zero within each run: [2, 3] gives [0, 1, 0, 1, 2]."""
    return np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)


def totals(groups: Ints, values: Ints | Floats | Mask, size: int) -> Ints:
    return np.bincount(groups, values, size).astype(np.int64)
