"""What a table of another date or total lends zone by zone: how each class divides among them."""

from __future__ import annotations

from itertools import groupby
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.maxent.problem import Block, Factor, Floats, Scope
from animarium.rings.people.smoothing import SMALL, Guide, targets_of
from animarium.rings.people.space import Space

ROUNDS = 5  # over the blocks of one file, which agree with each other


def zone_factors(cells: pa.Table, space: Space, chain: list[Factor], total: int) -> list[Factor]:
    """Return the factors that, with the chain's, give the zones their borrowed shares."""
    zoned = cells.filter(cells["zona"].is_valid())
    if not pc.any(pc.equal(zoned["role"], "borrowed")).as_py():
        return []
    places = space.sizes[:2]  # the chain starts from the sexes, as even
    given = [Factor((0, 1), np.full(places, total / np.prod(places))), *chain]
    # The ages that a zone is known to have must not pass for a trait of the place.
    for block in space.blocks(zoned, role="own"):
        if set(block.scope) <= set(space.rigid):
            found = block.sums(_expected(given, block.scope))
            given.append(_factor(block, (block.targets + SMALL) / (found + SMALL)))

    days, files = (zoned[name].to_pylist() for name in ("days_apart", "file_id"))
    groups = zoned["share_group"].fill_null(0).to_numpy()

    def source(block: Block) -> tuple[int, str]:
        return -days[block.rows[0]], files[block.rows[0]]

    lent: list[Factor] = []
    # The nearest in time has the last word.
    for _, blocks in groupby(sorted(space.blocks(zoned, role="borrowed"), key=source), source):
        guides = [Guide(block, groups[block.rows]) for block in blocks]
        lent += _fitted([*given, *lent], guides)
    return lent


def _fitted(given: list[Factor], guides: list[Guide]) -> list[Factor]:
    targets: list[Floats] = []
    odds = [np.ones(len(guide.block.targets)) for guide in guides]
    factors = [_factor(guide.block, own) for guide, own in zip(guides, odds, strict=True)]
    for _ in range(ROUNDS if len(guides) > 1 else 1):
        for number, guide in enumerate(guides):
            block = guide.block
            expected = _expected([*given, *factors], block.scope)
            if len(targets) == number:
                targets.append(targets_of(expected, block.scope, guide))
            odds[number] *= (targets[number] + SMALL) / (block.sums(expected) + SMALL)
            factors[number] = _factor(block, odds[number])
    return factors


def _factor(block: Block, odds: Floats) -> Factor:
    return Factor(block.scope, np.append(odds, 1.0)[block.cell_of])


def _expected(factors: list[Factor], scope: Scope) -> Floats:
    """Sum the product of the factors over every other attribute."""
    operands: list[Any] = [part for own, weights in factors for part in (weights, list(own))]
    return np.einsum(*operands, list(scope), optimize=("greedy", 10**7))
