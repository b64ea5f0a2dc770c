"""Sorting people by section and stratum, and counting them by column."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from animarium.maxent.compiling import helper
from animarium.maxent.problem import Ints


class Seats(NamedTuple):
    """One seat per resident, sorted by section and stratum. Occupants move; seats do not."""

    person: Ints
    columns: Ints  # [seat, block]: the column that counts its occupant
    section: Ints
    stratum: Ints
    first: Ints  # [section, stratum], with a last entry for the section's end
    by_stratum: Ints  # all seats, sorted by stratum ...
    stratum_start: Ints  # ... and where each stratum begins

    @classmethod
    def of(cls, section: Ints, stratum: Ints, columns: Ints, sections: int) -> Seats:
        strata = int(stratum.max()) + 1
        person, start = grouped(section * (strata + 1) + stratum, sections * (strata + 1))
        first = start[:-1].reshape(sections, strata + 1)
        seated = stratum.astype(np.int16, copy=False).take(person)
        return cls(
            person,
            columns.astype(np.int16, copy=False).take(person, axis=0),
            np.repeat(np.arange(sections, dtype=np.int32), first[:, -1] - first[:, 0]),
            seated,
            first,
            *grouped(seated, strata),
        )


def fill_slots(group: Ints, slot_group: Ints, slots: Ints, rng: np.random.Generator) -> Ints:
    """Give each person a section at random among those with room for their group.

    `slots[section, k]` places are reserved for `slot_group[section, k]`.
    """
    sections = np.repeat(np.arange(len(slots), dtype=np.int32), slots.shape[1])
    by_group = np.argsort(slot_group.ravel(), kind="stable")
    shuffled = np.arange(len(group), dtype=np.int32)
    rng.shuffle(shuffled)
    order, _ = grouped(group.take(shuffled), int(group.max(initial=0)) + 1)
    section = np.empty(len(group), np.int32)
    section[shuffled.take(order)] = np.repeat(sections[by_group], slots.ravel()[by_group])
    return section


def grouped(keys: Ints, size: int) -> tuple[Ints, Ints]:
    """Return the stable order of keys from 0 to `size` - 1, and where each begins in it."""
    keys = np.ascontiguousarray(keys, np.int32)
    if len(keys) and not 0 <= keys.min() <= keys.max() < size:
        raise ValueError("some people belong to no group")
    order, start = np.empty(len(keys), np.int32), np.zeros(size + 2, np.int64)
    _group(keys, order, start)
    return order, start[:-1]


@helper
def _group(keys: Ints, order: Ints, start: Ints) -> None:
    for key in keys:
        start[np.uint32(key + 2)] += 1
    for key in range(2, len(start)):
        start[key] += start[key - 1]
    for row in range(len(keys)):
        following = np.uint32(keys[row] + 1)
        order[np.uint64(start[following])] = row
        start[following] += 1


def column_counts(section: Ints, columns: Ints, shape: tuple[int, ...]) -> Ints:
    """Count people by section and column. `columns[person]` lists those that count them."""
    return counted(section, columns, shape)[0]


def counted(section: Ints, columns: Ints, shape: tuple[int, ...]) -> tuple[Ints, Ints]:
    """Return those counts, and each column's block: the first, for one that counts nobody."""
    counts = np.zeros((shape[0], shape[1] + 1), np.int64)  # the first column takes UNLISTED
    block_of = np.zeros(shape[1] + 1, np.int64)
    people = np.ascontiguousarray(section, np.int32), np.ascontiguousarray(columns, np.int16)
    _count(*people, counts, block_of)
    return counts[:, 1:], block_of[1:]


@helper
def _count(section: Ints, columns: Ints, counts: Ints, block_of: Ints) -> None:
    for person in range(len(section)):
        own = np.uint32(section[person])
        for block in range(columns.shape[1]):
            column = np.uint32(columns[person, block] + 1)
            counts[own, column] += 1
            block_of[column] = block
