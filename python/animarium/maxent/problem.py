"""A constraint set as arrays: attributes are numbered, and so are their categories."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.threads import in_threads, spans

Floats = NDArray[np.float64]
Ints = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]
Scope = tuple[int, ...]  # attribute numbers, ascending
Sizes = Sequence[int] | Mapping[int, int]  # by attribute

UNLISTED = -1
# Rounded tables disagree by hundredths; a real contradiction is at least one person.
SLACK = 0.5


@dataclass(frozen=True)
class Block:
    """Disjoint cells over a few attributes, each with the number of people that it must hold."""

    name: str
    scope: Scope
    cell_of: Ints  # an axis per attribute: the cell of each combination, or UNLISTED
    targets: Floats
    rows: Ints  # the caller's number for each cell

    @property
    def whole(self) -> bool:
        return bool((self.targets == np.round(self.targets)).all())

    def with_rest(self, total: float) -> tuple[Ints, Floats]:
        """Return cells and targets with one more cell, which holds everyone unlisted."""
        rest = total - self.targets.sum()
        cell_of = np.where(self.cell_of == UNLISTED, len(self.targets), self.cell_of)
        return cell_of.astype(np.int32), np.append(self.targets, rest if rest > SLACK else 0.0)

    def sums(self, table: Floats | Ints) -> Floats:
        """Add up, cell by cell, a table over the block's attributes."""
        sums = np.bincount(self.cell_of.ravel() + 1, table.ravel(), len(self.targets) + 1)
        return np.asarray(sums[1:], np.float64)


class Factor(NamedTuple):
    """Prior weights over a few attributes. A weight of zero is a structural zero."""

    scope: Scope
    weights: Floats


class Product(Protocol):
    """A distribution that is proportional to a product of tables."""

    @property
    def sizes(self) -> tuple[int, ...]: ...

    @property
    def factors(self) -> list[Factor]: ...


@dataclass(frozen=True)
class Problem:
    sizes: tuple[int, ...]  # categories of each attribute
    total: int
    blocks: Sequence[Block]
    prior: Sequence[Factor] = field(default_factory=tuple)
    # The block that holds whatever the others say: whole numbers that cover everyone.
    base: int | None = None


class Conflict(NamedTuple):
    """Cells that cannot all be met, as (block, cell); UNLISTED is the rest of a block."""

    cells: list[tuple[int, int]]
    persons: float


def make_blocks(name: str, members: Mapping[int, Mask], targets: Floats, rows: Ints) -> list[Block]:
    """Turn cells into a block, or into several of one name where cells overlap.

    `members[attribute][cell, category]` tells which categories a cell takes in.
    """
    scope = tuple(sorted(members))
    shape = tuple(members[attribute].shape[1] for attribute in scope)
    cell = np.arange(len(targets))
    position = np.zeros(len(targets), np.int64)
    for attribute, size in zip(scope, shape, strict=True):
        kept, category = np.nonzero(members[attribute][cell])
        cell, position = cell[kept], position[kept] * size + category
    return blocks_at(name, dict(zip(scope, shape, strict=True)), cell, position, targets, rows)


def blocks_at(
    name: str, sizes: Mapping[int, int], cell: Ints, position: Ints, targets: Floats, rows: Ints
) -> list[Block]:
    """Do the same for cells given as ascending numbers, once for each position that they take."""
    scope, shape = tuple(sizes), tuple(sizes.values())
    states = int(np.prod(shape))
    tier = _tiers(cell, position, len(targets), states)
    blocks = []
    for level in range(tier.max() + 1):
        chosen = tier == level
        cell_of = np.full(states, UNLISTED, np.int32)
        cell_of[position[chosen[cell]]] = (np.cumsum(chosen) - 1)[cell[chosen[cell]]]
        blocks.append(Block(name, scope, cell_of.reshape(shape), targets[chosen], rows[chosen]))
    return blocks


def _tiers(cell: Ints, position: Ints, cells: int, states: int) -> Ints:
    """Give each cell the first tier in which it overlaps no other, smallest cells first."""
    tier = np.zeros(cells, np.int64)
    if np.bincount(position, minlength=1).max() <= 1:
        return tier
    positions = np.split(position, np.searchsorted(cell, np.arange(1, cells)))
    taken = [np.zeros(states, bool)]
    for number in sorted(range(cells), key=lambda number: len(positions[number])):
        while taken[tier[number]][positions[number]].any():
            tier[number] += 1
            if tier[number] == len(taken):
                taken.append(np.zeros(states, bool))
        taken[tier[number]][positions[number]] = True
    return tier


def spread(table: NDArray[Any], scope: Scope, wider: Scope) -> NDArray[Any]:
    """Give a table an axis of length one for each attribute of `wider` that it lacks."""
    sizes = dict(zip(scope, table.shape, strict=True))
    return table.reshape([sizes.get(attribute, 1) for attribute in wider])


def summed(table: Floats, scope: Scope, narrower: Scope) -> Floats:
    """Sum a table over the attributes that `narrower` lacks."""
    operands: list[Any] = [table, list(range(len(scope))), [scope.index(kept) for kept in narrower]]
    return np.einsum(*operands)


def positions(people: Ints, scope: Scope, sizes: Sizes, threads: int = 1) -> Ints:
    """Return each person's flat position in a table over `scope`."""
    position = np.zeros(len(people), np.int32)

    def locate(span: slice) -> None:
        own = position[span]
        for attribute in scope:
            own *= sizes[attribute]
            own += people[span, attribute]

    in_threads(locate, spans(len(people)), threads)
    return position


def quantised(weights: Floats, bits: int = 20) -> Floats:
    """Drop the last bits, in which two CPUs may differ."""
    dropped = 53 - bits
    stored = np.asarray(weights, np.float64).view(np.int64)
    # Round to the nearest, and a tie to the even one; a carry runs on into the exponent.
    rounded = stored >> dropped
    rounded &= 1
    rounded += stored
    rounded += (1 << dropped - 1) - 1
    rounded &= -1 << dropped
    return rounded.view(np.float64)
