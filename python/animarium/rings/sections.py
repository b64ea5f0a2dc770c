"""Put people in sections so that every section's columns hold.

Sections start with the right number of people of each stratum (sex and age class). People of one
stratum then trade places, which changes nobody, and so leaves the comune's joint as it was drawn.
"""

from __future__ import annotations

import numpy as np
from numba import njit

from animarium.maxent.problem import UNLISTED, Ints
from animarium.maxent.random import State, below, new_state, uniform


def fill_slots(group: Ints, slot_group: Ints, slots: Ints, rng: np.random.Generator) -> Ints:
    """Give each person a section at random among those with room for their group.

    `slots[section, k]` places are reserved for `slot_group[section, k]`.
    """
    sections = np.repeat(np.arange(len(slots)), slots.shape[1])
    by_group = np.argsort(slot_group.ravel(), kind="stable")
    shuffled = rng.permutation(len(group))
    section = np.empty(len(group), np.int32)
    section[shuffled[np.argsort(group[shuffled], kind="stable")]] = np.repeat(
        sections[by_group], slots.ravel()[by_group]
    )
    return section


def column_counts(section: Ints, columns: Ints, shape: tuple[int, ...]) -> Ints:
    """Count people by section and column. `columns[person]` lists those that count them."""
    counts = np.zeros(shape[0] * (shape[1] + 1), np.int64)
    first = section.astype(np.int64) * (shape[1] + 1) + 1
    for block in columns.T:
        counts += np.bincount(first + block, minlength=len(counts))
    return counts.reshape(shape[0], -1)[:, 1:]


def trade_places(
    section: Ints, stratum: Ints, columns: Ints, targets: Ints, rng: np.random.Generator
) -> Ints:
    """Return each person's section after trades that bring the counts nearest to `targets`."""
    strata = int(stratum.max()) + 1
    place = section.astype(np.int64) * strata + stratum
    person = np.argsort(place, kind="stable")
    seats = np.column_stack([section[person], stratum[person]]).astype(np.int32)
    _trade(
        person,
        np.ascontiguousarray(columns[person], np.int16),
        seats,
        np.cumsum(np.append(0, np.bincount(place, minlength=len(targets) * strata))),
        np.argsort(seats[:, 1].astype(np.int16), kind="stable"),
        np.cumsum(np.append(0, np.bincount(stratum))),
        np.ascontiguousarray(column_counts(section, columns, targets.shape) - targets),
        new_state(rng),
    )
    result = np.empty_like(section)
    result[person] = seats[:, 0]
    return result


@njit(cache=True, nogil=True)
def _trade(
    person: Ints,
    columns: Ints,
    seats: Ints,
    first_seat: Ints,
    stratum_seats: Ints,
    stratum_start: Ints,
    excess: Ints,
    state: State,
) -> None:
    """Swap the occupants of seats whenever the sum of squared excesses does not grow.

    A swap that gains nothing hands an error to another section, where it may meet its opposite.
    """
    strata = len(stratum_start) - 1
    cost = np.zeros(len(excess), np.int64)
    for section in range(len(excess)):
        for column in range(excess.shape[1]):
            cost[section] += excess[section, column] ** 2
    wrong = np.empty(len(excess), np.int64)
    fruitless = 0
    while fruitless < 100_000 + 4 * len(person):
        found = 0
        for section in range(len(excess)):
            if cost[section] and first_seat[section * strata] < first_seat[(section + 1) * strata]:
                wrong[found] = section
                found += 1
        if found == 0:
            return
        for here in wrong[:found]:
            first = first_seat[here * strata]
            size = first_seat[(here + 1) * strata] - first
            for _ in range(64 + min(cost[here], size) + len(excess) // found):
                if cost[here] == 0:
                    break
                fruitless += 1
                one = first + below(state, size)
                stratum = seats[one, 1]
                place = wrong[below(state, found)] * strata + stratum
                start, end = first_seat[place], first_seat[place + 1]
                if start < end and uniform(state) < 0.6:
                    other = start + below(state, end - start)
                else:
                    start, end = stratum_start[stratum], stratum_start[stratum + 1]
                    other = stratum_seats[start + below(state, end - start)]
                there = seats[other, 0]
                added_here = added_there = 0
                for block in range(columns.shape[1]):
                    leaving, coming = columns[one, block], columns[other, block]
                    if leaving != coming and leaving != UNLISTED:
                        added_here += 1 - 2 * excess[here, leaving]
                        added_there += 1 + 2 * excess[there, leaving]
                    if leaving != coming and coming != UNLISTED:
                        added_here += 1 + 2 * excess[here, coming]
                        added_there += 1 - 2 * excess[there, coming]
                if there == here or added_here >= 0 or added_here + added_there > 0:
                    continue
                for block in range(columns.shape[1]):
                    leaving, coming = columns[one, block], columns[other, block]
                    if leaving != UNLISTED:
                        excess[here, leaving] -= 1
                        excess[there, leaving] += 1
                    if coming != UNLISTED:
                        excess[here, coming] += 1
                        excess[there, coming] -= 1
                    columns[one, block], columns[other, block] = coming, leaving
                person[one], person[other] = person[other], person[one]
                cost[here] += added_here
                cost[there] += added_there
                if added_here + added_there < 0:
                    fruitless = 0
