"""How people travel: a curve by distance, age and size of place, tilted to the 2011 census."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from animarium.rings.commutes.shares import balance
from animarium.rings.places.atlas import Floats, Ints, Mask, Parameters, steady

# The labels of `mezzo`.
MODES = (
    *("piedi", "bicicletta", "moto", "auto_conducente", "auto_passeggero"),
    *("bus_tram_metro", "treno", "altro"),
)
# Who has a curve. Minors go by age, since the law does; adults by what they travel for.
TRAVELLERS = ("0-10", "11-13", "14-17", "studio", "lavoro")
_FIRST_AGES = (11, 14, 18)

USUAL_KM = 1.5  # for a trip of unknown length
TOWN_RESIDENTS = 20_000  # the curves are for a place of this size or smaller
_STEPS_PER_DOUBLING = 3
_CURVE_WEIGHT = 5  # the curve counts for this many of the census's commuters


class Trips(NamedTuple):
    age: Ints
    for_work: Mask
    km: Floats
    residents: Ints  # of the larger of the two comuni
    group: Ints  # a row of the census's counts


Curves = list[tuple[Floats, Floats]]  # for each traveller: some distances, and the shares at each


def mode_shares(trips: Trips, curves: Curves, parameters: Parameters) -> tuple[Floats, Ints]:
    """Return the shares of the modes in each kind of trip, and the kind of each trip."""
    traveller = np.digitize(trips.age, _FIRST_AGES)
    traveller += (traveller == len(_FIRST_AGES)) & trips.for_work
    km = np.maximum(np.nan_to_num(trips.km, nan=USUAL_KM), 1 / 16)
    length = np.rint((np.log2(km) + 4) * _STEPS_PER_DOUBLING).astype(np.int64)
    size = np.rint(10 * np.log10(np.maximum(trips.residents / TOWN_RESIDENTS, 1))).astype(np.int64)
    shape = (trips.group.max() + 1, len(TRAVELLERS), length.max() + 1, size.max() + 1)
    keys = np.ravel_multi_index((trips.group, traveller, length, size), shape)
    seen = np.bincount(keys) > 0
    kinds = seen.nonzero()[0]
    number = np.empty(len(seen), np.int64)
    number[kinds] = np.arange(len(kinds))
    kind = number[keys]
    _, who, steps, tenths = np.unravel_index(kinds, shape)

    shares = np.zeros((len(kinds), len(MODES)))
    for curve, (knots, values) in enumerate(curves):
        rows, lengths = (who == curve).nonzero()[0], np.log2(knots)
        doublings = steps[rows] / _STEPS_PER_DOUBLING - 4
        shares[rows] = np.transpose([np.interp(doublings, lengths, mode) for mode in values.T])
    city_odds = np.array([parameters["city_odds"].get(mode, 1) for mode in MODES])
    shares *= city_odds ** (tenths[:, None] / 10)
    return steady(shares / shares.sum(axis=1, keepdims=True)), kind


def mind_the_sea(mode: Ints, afloat: Mask, on_minor_island: bool) -> Ints:
    """A boat or a plane is `altro`, as in the census, and no minor island has a railway."""
    if on_minor_island:
        mode = np.where(mode == MODES.index("treno"), MODES.index("bus_tram_metro"), mode)
    return np.where(afloat, MODES.index("altro"), mode)


def draw_modes(
    trips: Trips, curves: Curves, census: Floats, parameters: Parameters, rng: np.random.Generator
) -> Ints:
    """Draw each trip's mode. `census` counts the modes of each group, and may be all zeros."""
    shares, kind = mode_shares(trips, curves, parameters)
    count, group = np.bincount(kind), np.zeros(len(shares), np.int64)
    group[kind] = trips.group
    for number in np.intersect1d(group, np.flatnonzero(census.any(axis=1))):
        rows = group == number
        expected = shares[rows] * count[rows, None]
        wanted = census[number] + _CURVE_WEIGHT * expected.sum(axis=0) / expected.sum()
        wanted = wanted * expected.sum() / wanted.sum()
        shares[rows] = steady(balance(expected, count[rows], wanted))
    reach = np.cumsum(shares, axis=1)
    ticket = rng.random(len(kind)) * reach[kind, -1]
    return sum((ticket >= column[kind] for column in reach.T[:-1]), np.zeros(len(kind), np.int64))
