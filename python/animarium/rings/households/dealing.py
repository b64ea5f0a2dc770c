"""Dealing a category to whole households, so that its counts by sex stay as they are."""

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.compiling import helper
from animarium.rings.households.records import Indices
from animarium.rings.households.ties import Codes, Ties
from animarium.rings.sorting import ordered

Ints = NDArray[np.int64]

PERSON = 1024  # expected counts are whole multiples of 1/PERSON, the same on every machine


def gather_areas(codes: Codes, household: Indices, ties: Ties, rng: np.random.Generator) -> Ints:
    """Deal `area` again, so that a family is wholly from the Union or wholly from outside it."""
    area = codes["area"].astype(np.int64)
    people = np.flatnonzero(area >= 0)
    if not len(people):
        return area
    theirs = {name: values[people].astype(np.int64) for name, values in codes.items()}
    sex, theirs["sesso"] = theirs["sesso"], np.zeros(len(people), np.int64)
    pool = np.unique(ties.peers(theirs, ["area"], nearby=False), return_inverse=True)[1]
    counts = np.zeros((pool.max() + 1, 2, 2), np.int64)
    np.add.at(counts, (pool, sex, area[people]), 1)
    homes = household[people].astype(np.int64)
    area[people] = deal_by_household(homes, sex, pool, counts, pool, counts * PERSON, rng)
    return area


def sharing(household: Ints, *keys: Ints) -> Ints:
    """Number the sets of people who share a household and every key; the rest stand alone."""
    group = np.where(household >= 0, household, household.max() + 1 + np.arange(len(household)))
    for key in keys:
        group = group * (key.max() + 1) + key
    return np.unique(group, return_inverse=True)[1]


def deal_by_household(
    household: Ints,
    sex: Ints,
    pool: Ints,
    quota: Ints,
    row: Ints,
    expected: Ints,
    rng: np.random.Generator,
) -> Ints:
    group = sharing(household, row)
    size = np.bincount(group)
    # The largest go first, while there is room; those who live alone then fill any gap.
    turn = np.empty_like(size)
    turn[ordered(rng.permutation(len(size)) - size * len(size))] = np.arange(len(size))
    order = ordered(turn[group])
    starts = np.append(0, np.cumsum(np.sort(size)[::-1]))
    draws = rng.integers(0, 2**62, len(order))
    dealt, running = np.full(len(order), -1), np.zeros(quota.shape[2], np.int64)
    _deal(starts, sex[order], pool[order], quota, row[order], expected, draws, running, dealt)
    dealt[order] = dealt.copy()
    return dealt


@helper
def _deal(
    starts: Ints,
    sex: Ints,
    pool: Ints,
    quota: Ints,
    row: Ints,
    expected: Ints,
    draws: Ints,
    running: Ints,
    dealt: Ints,
) -> None:
    """Give each group one category if it can, using up `quota` exactly and `expected` nearly.

    `quota` is by pool, sex and category; `expected` by row, sex and category.
    """
    for group in range(len(starts) - 1):
        first, end = starts[group], starts[group + 1]
        left, wanted = quota[pool[first]], expected[row[first]]
        women = 0
        for member in range(first, end):
            women += sex[member]
        men = end - first - women
        for attempt in range(first, end):
            if men + women == 0:
                break
            # Draw among the categories that have room for the most of those still waiting.
            most = total = 0
            for category in range(len(running)):
                room = min(men, left[0, category]) + min(women, left[1, category])
                if room > most:
                    most, total = room, 0
                    for earlier in range(category):
                        running[earlier] = 0
                if room == most and room > 0:
                    male, female = max(wanted[0, category], 0), max(wanted[1, category], 0)
                    # Where the place wants no more of anyone, what is left overall decides.
                    if men and women:
                        weight = 64 * min(male, female) + male + female
                    else:
                        weight = 64 * (male if men else female)
                    total += PERSON * weight + left[0, category] + left[1, category]
                running[category] = total
            point, category = draws[attempt] % total, 0
            while running[category] <= point:
                category += 1
            for member in range(first, end):
                if dealt[member] < 0 and left[sex[member], category] > 0:
                    dealt[member] = category
                    left[sex[member], category] -= 1
                    wanted[sex[member], category] -= PERSON
                    women -= sex[member]
                    men -= 1 - sex[member]
