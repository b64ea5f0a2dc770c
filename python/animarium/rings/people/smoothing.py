"""Bend a prior to a comune's class totals without leaving steps at the edges of the classes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from animarium.maxent.compiling import helper
from animarium.maxent.problem import UNLISTED, Block, Floats, Ints, Scope, spread, summed

ROUNDS = 30
SETTLED = 0.004  # change in the log of a cell below which another round is not worth it
PRIOR_PERSONS = 2.0  # weight of the prior in each borrowed share; keeps its zeros from binding
SMALL = 0.05  # persons added to both sides of a ratio


class Guide(NamedTuple):
    """A block to follow: as counts, or with `groups` as shares within each group of cells."""

    block: Block
    groups: Ints | None = None


def follow(table: Floats, scope: Scope, age: int, guides: Sequence[Guide]) -> Floats:
    """Move people along the last axis until the table roughly meets the guides.

    This is proportional fitting with each correction blurred over neighbouring ages.
    """
    table = table.copy()
    rows = table.reshape(-1, table.shape[-1])
    totals = rows.sum(axis=1)
    plans = [_Plan.of(table, scope, age, guide) for guide in guides]
    for _ in range(ROUNDS):
        largest = 0.0
        for targets, cell_of, blur, cell, position in plans:
            found = np.bincount(cell, table.ravel(), len(targets) + 1)[1:]
            correction = np.log((targets + SMALL) / (found + SMALL)).clip(-2, 2)
            largest = max(largest, np.abs(correction) @ found / (found.sum() + SMALL))
            field = np.append(correction, 0.0)[cell_of]
            _rescale(
                rows, totals, np.exp(field if blur is None else field @ blur).ravel(), position
            )
        if largest < SETTLED:
            break
    return table


class _Plan(NamedTuple):
    """What every round needs of a guide."""

    targets: Floats
    cell_of: Ints  # the block's, with the ages last
    blur: Floats | None
    cell: Ints  # of each state of the table, plus one
    position: Ints  # of each state in `cell_of`

    @classmethod
    def of(cls, table: Floats, scope: Scope, age: int, guide: Guide) -> _Plan:
        block = guide.block
        axis = block.scope.index(age) if age in block.scope else -1
        cell_of = block.cell_of.swapaxes(axis, -1)
        numbered = np.arange(cell_of.size).reshape(cell_of.shape).swapaxes(axis, -1)
        position = np.broadcast_to(spread(numbered, block.scope, scope), table.shape).flatten()
        cell = cell_of.ravel()[position].astype(np.intp) + 1
        blur = _blur(block, age)
        cell_of = cell_of.reshape(-1, cell_of.shape[-1])
        return cls(targets_of(table, scope, guide), cell_of, blur, cell, position)


@helper
def _rescale(rows: Floats, totals: Floats, factors: Floats, position: Ints) -> None:
    """Multiply each state by its factor, and bring each row back to its total."""
    width = rows.shape[1]
    for row in range(len(rows)):
        mass = 0.0
        for column in range(width):
            rows[row, column] *= factors[np.uint64(position[row * width + column])]
            mass += rows[row, column]
        scale = totals[row] / mass if mass > 0 else 0.0
        for column in range(width):
            rows[row, column] *= scale


def targets_of(table: Floats, scope: Scope, guide: Guide) -> Floats:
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
