"""Bend a prior to a comune's class totals without leaving steps at the edges of the classes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from animarium.maxent.problem import UNLISTED, Block, Floats, Ints, Scope, spread, summed

ROUNDS = 30
SETTLED = 0.004  # change in the log of a cell below which another round is not worth it
PRIOR_PERSONS = 2.0  # weight of the prior in each borrowed share; keeps its zeros from binding
SMALL = 0.05  # persons added to both sides of a ratio


class Guide(NamedTuple):
    """A block to follow: as counts, or with `groups` as shares within each group of cells."""

    block: Block
    groups: Ints | None = None


def follow(table: Floats, scope: Scope, subject: int, age: int, guides: Sequence[Guide]) -> Floats:
    """Move people along the `subject` axis until the table roughly meets the guides.

    This is proportional fitting with each correction blurred over neighbouring ages.
    """
    others = tuple(attribute for attribute in scope if attribute != subject)
    parents = spread(summed(table, scope, others), others, scope)
    plans = [(guide, _targets(table, scope, guide), _blur(guide.block, age)) for guide in guides]
    for _ in range(ROUNDS):
        largest = 0.0
        for (block, _groups), targets, blur in plans:
            found = block.sums(summed(table, scope, block.scope))
            correction = np.log((targets + SMALL) / (found + SMALL)).clip(-2, 2)
            largest = max(largest, (np.abs(correction) * found).sum() / (found.sum() + SMALL))
            field = np.append(correction, 0.0)[block.cell_of]
            if blur is not None:
                axis = block.scope.index(age)
                field = (field.swapaxes(axis, -1) @ blur).swapaxes(axis, -1)
            table = table * spread(np.exp(field), block.scope, scope)
            mass = spread(summed(table, scope, others), others, scope)
            table *= parents / np.where(mass > 0, mass, 1.0)
        if largest < SETTLED:
            break
    return table


def _targets(table: Floats, scope: Scope, guide: Guide) -> Floats:
    block, groups = guide
    if groups is None:
        return block.targets
    found = block.sums(summed(table, scope, block.scope))
    mass = np.bincount(groups, found)[groups]
    lent = np.bincount(groups, block.targets)[groups]
    return (block.targets * mass + PRIOR_PERSONS * found) / (lent + PRIOR_PERSONS)


def _blur(block: Block, age: int) -> Floats | None:
    """Return a blur as wide as the block's age classes call for; none for single years."""
    if age not in block.scope:
        return None
    by_age = np.moveaxis(block.cell_of, block.scope.index(age), 0)
    by_age = by_age.reshape(len(by_age), -1)
    classes = 1 + int((by_age[1:] != by_age[:-1]).any(axis=1).sum())
    width = int((by_age != UNLISTED).any(axis=1).sum()) / classes
    return None if width < 2 else _gaussian(len(by_age), round(min(width / 2.5, 5.0), 1))


@cache
def _gaussian(size: int, deviation: float) -> Floats:
    distance = np.arange(size)[:, None] - np.arange(size)
    weights = np.exp(-0.5 * (distance / deviation) ** 2)
    return weights / weights.sum(axis=0)
