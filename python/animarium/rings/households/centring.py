"""Centre the odds on a comune's own people: they decide who has a value, and not how many do."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.compiling import helper, inner
from animarium.maxent.problem import Floats
from animarium.rings.households.records import AGES, Counts
from animarium.rings.households.swaps import Table

PROFILES = 2 * 2 * AGES  # sex, citizenship and year of age
ROUNDS = 3
UNSEEN = 0.01  # people of each value at each age, so that none is ruled out by chance
# Years on either side over which a leaning is smoothed: few where lives change fast.
_REACH = np.rint(np.interp(np.arange(AGES), (20, 26, 36, 52, 60, 68, 76), (0, 1, 4, 4, 1, 1, 4)))
_FROM, _TO = ((np.arange(AGES) + step).clip(0, AGES).astype(int) for step in (-_REACH, _REACH + 1))


def leanings(profile: Counts, situation: Counts, value: NDArray[Any], own: Floats) -> Table:
    """Find the weights by profile under which the situations' odds keep the people's values."""
    values = own.shape[1]
    seen = np.bincount(profile * values + value, minlength=PROFILES * values).astype(float)
    people = np.bincount(profile * len(own) + situation)
    kinds = (people > 0).nonzero()[0]
    leaning, *scratch = np.empty((4, PROFILES, values))
    _lean(kinds, people, own, seen.reshape(PROFILES, values), leaning, *scratch)
    return leaning.astype(np.float32)


@inner
def _smooth(table: Floats, running: Floats, smoothed: Floats) -> None:
    for first in range(0, PROFILES, AGES):
        for value in range(table.shape[1]):
            running[0, value] = 0
        for age in range(AGES):
            for value in range(table.shape[1]):
                running[age + 1, value] = running[age, value] + table[first + age, value]
        for age in range(AGES):
            low, high = _FROM[age], _TO[age]
            for value in range(table.shape[1]):
                smoothed[first + age, value] = running[high, value] - running[low, value] + UNSEEN


@helper
def _lean(
    kinds: Counts,
    people: Counts,
    own: Floats,
    counts: Floats,
    leaning: Floats,
    wanted: Floats,
    expected: Floats,
    running: Floats,
) -> None:
    """Write `leaning`, and use up `counts`. A kind is a profile in a situation."""
    values = own.shape[1]
    _smooth(counts, running, wanted)
    _smooth(counts, running, leaning)
    for _ in range(ROUNDS):
        for profile in range(PROFILES):
            for value in range(values):
                counts[profile, value] = 0
        for kind in kinds:
            profile, situation, total = kind // len(own), kind % len(own), 0.0
            for value in range(values):
                total += leaning[profile, value] * own[situation, value]
            share = people[kind] / total
            for value in range(values):
                counts[profile, value] += leaning[profile, value] * own[situation, value] * share
        _smooth(counts, running, expected)
        for profile in range(PROFILES):
            for value in range(values):
                leaning[profile, value] *= wanted[profile, value] / expected[profile, value]


def centred(odds: Table, table: Counts, one: NDArray[Any], other: NDArray[Any]) -> Table:
    """Scale the odds so that being linked favours no value. An odd table is a transpose."""
    values = odds.shape[1]
    ends = np.concatenate([2 * table * values + one, (2 * table + 1) * values + other])
    people = np.bincount(ends, minlength=len(odds) * values).reshape(-1, values) + UNSEEN
    scaled = np.empty_like(odds)
    _scale(odds, people / people.sum(1, keepdims=True), np.ones(people.shape), scaled)
    return scaled


@helper
def _scale(odds: Table, shares: Floats, scales: Floats, scaled: Table) -> None:
    values = odds.shape[1]
    for _ in range(ROUNDS):
        for table in range(len(odds)):
            mirror = table ^ 1
            for value in range(values):
                scales[table, value] = 0
            for other in range(values):
                weight = scales[mirror, other] * shares[mirror, other]
                for value in range(values):
                    scales[table, value] += odds[mirror, other, value] * weight
            for value in range(values):
                scales[table, value] = 1 / scales[table, value]
    for table in range(len(odds)):
        for value in range(values):
            weight, mirror = scales[table, value], table ^ 1
            for other in range(values):
                both = weight * scales[mirror, other]
                scaled[table, value, other] = odds[table, value, other] * both
