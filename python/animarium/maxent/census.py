"""Who is in which cell of every rule, kept up to date as the repair changes people."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from animarium.maxent.compiling import helper, inner
from animarium.maxent.problem import Ints
from animarium.maxent.rules import Layout

BATCH = 1024


class Census(NamedTuple):
    """Who is where: the count of each cell, and a circular list of the people in each slot."""

    counts: Ints
    head: Ints
    links: Ints  # [person, rule]: next and previous


@inner
def slot_of(layout: Layout, rule: int, row: Ints) -> int:
    slot = layout.first_slot[rule]
    for k in range(len(row)):
        attribute = layout.attributes[rule, k]
        if attribute < 0:
            break
        slot += layout.offset[rule, layout.first_value[attribute] + row[attribute]]
    return slot


@inner
def cell_cost(bounds: Ints, cell: int, count: int) -> int:
    short, over = bounds[cell, 0] - count, count - bounds[cell, 1]
    return bounds[cell, 2] * (short if short > 0 else over if over > 0 else 0)


@inner
def _enter(layout: Layout, census: Census, person: int, rule: int, slot: int) -> None:
    links, after = census.links, census.head[slot]
    before = person
    if after < 0:
        census.head[slot] = after = person
    else:
        before = links[after, rule, 1]
    links[person, rule, 0], links[person, rule, 1] = after, before
    links[before, rule, 0] = links[after, rule, 1] = person
    census.counts[layout.slot_cell[slot]] += 1


def enter_all(people: Ints, layout: Layout, census: Census) -> None:
    """Do as `_enter` for everyone, in batches that stay in the processor's cache."""
    tail, members = np.zeros((2, len(census.head)), np.int32)
    _enter_all(people, layout, census, tail, members, np.empty(BATCH, np.int32))


@helper
def _enter_all(
    people: Ints, layout: Layout, census: Census, tail: Ints, members: Ints, slots: Ints
) -> None:
    head, links = census.head, census.links
    for start in range(0, len(people), BATCH):
        size = len(people[start : start + BATCH])
        for rule in range(1, len(layout.attributes)):
            for k in range(size):
                slots[k] = layout.first_slot[rule]
            for attribute in layout.attributes[rule]:
                if attribute < 0:
                    break
                offset = layout.offset[rule, layout.first_value[attribute] :]
                for k in range(size):
                    slots[k] += offset[np.uint32(people[np.uint32(start + k), attribute])]
            for k in range(size):
                person, slot = np.uint32(start + k), np.uint32(slots[k])
                if members[slot]:
                    links[person, rule, 1], links[np.uint32(tail[slot]), rule, 0] = (
                        tail[slot],
                        person,
                    )
                else:
                    head[slot] = person
                tail[slot] = person
                members[slot] += 1
    for rule in range(1, len(layout.attributes)):
        for ring in range(layout.first_slot[rule], layout.first_slot[rule + 1]):
            if members[ring]:
                links[head[ring], rule, 1], links[tail[ring], rule, 0] = tail[ring], head[ring]
                census.counts[layout.slot_cell[ring]] += members[ring]


@inner
def become(people: Ints, layout: Layout, census: Census, person: int, row: Ints) -> None:
    links = census.links
    for rule in range(1, len(layout.attributes)):
        old, new = slot_of(layout, rule, people[person]), slot_of(layout, rule, row)
        if old != new:
            after, before = links[person, rule, 0], links[person, rule, 1]
            links[before, rule, 0], links[after, rule, 1] = after, before
            if census.head[old] == person:
                census.head[old] = -1 if after == person else after
            census.counts[layout.slot_cell[old]] -= 1
            _enter(layout, census, person, rule, new)
    copy_row(row, people[person])


@inner
def copy_row(source: Ints, sink: Ints) -> None:
    for k in range(len(source)):
        sink[k] = source[k]
