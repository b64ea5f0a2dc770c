"""What the targets imply before any fitting: further zeros, and contradictions."""

from __future__ import annotations

from itertools import combinations

import numpy as np

from animarium.maxent.problem import (
    SLACK,
    UNLISTED,
    Block,
    Conflict,
    Floats,
    Ints,
    Mask,
    Problem,
    Scope,
    spread,
)
from animarium.maxent.scaling import Tables, alike

EXHAUSTED = 0.005  # persons left in a margin that count as none
LARGEST_COMPARISON = 4_000_000  # pairs of cells; beyond it the fit itself must find the zeros


def named(problem: Problem, block: int, cells: Ints | list[int]) -> list[tuple[int, int]]:
    """Return (block, cell) pairs, with the extra last cell as UNLISTED."""
    listed = len(problem.blocks[block].targets)
    return [(block, int(cell) if cell < listed else UNLISTED) for cell in cells]


def remove_implied_zeros(tables: Tables) -> list[Conflict]:
    """Empty the states that no solution can use, and stop at the first contradictions.

    Proportional fitting only creeps towards such zeros, which is its slow tail.
    """
    groupings = _groupings(tables)
    changed = True
    while changed:
        if conflicts := _starved_cells(tables):
            return conflicts
        changed = False
        for clique, group, keys, pairs in groupings:
            values = tables.clique_values(clique)
            living = np.bincount(group, values) > 0
            alive = np.flatnonzero(living)
            cells = {number: key[alive] for number, key in keys.items()}
            for pair in pairs:
                impossible = _compare(tables, pair, cells[pair[0]], cells[pair[1]], conflicts)
                if impossible is not None:
                    living[alive[impossible]] = False
                    changed = True
            if conflicts:
                return conflicts
            values *= living[group]
    return []


def _groupings(tables: Tables) -> list[tuple[int, Ints, dict[int, Ints], list[tuple[int, int]]]]:
    """Give each pair of blocks to the smallest clique that holds both.

    Return each such clique, its states' groups, their cells by block, and its pairs.
    """
    blocks, found = tables.problem.blocks, []
    compared: set[tuple[int, int]] = set()
    for clique in tables.tree.holders(()):
        scope = set(tables.tree.cliques[clique])
        held = [number for number, block in enumerate(blocks) if set(block.scope) <= scope]
        if pairs := sorted(set(combinations(held, 2)) - compared):
            compared.update(pairs)
            keys = {n: tables.lookup(tables.cells[n][0], blocks[n].scope, clique) for n in held}
            group, example = alike(list(keys.values()))
            found.append((clique, group, {n: key[example] for n, key in keys.items()}, pairs))
    return found


def _starved_cells(tables: Tables) -> list[Conflict]:
    """Find cells that ask for people where zeros leave room for none."""
    problem = tables.problem
    room = np.split(tables.calibrate(), np.cumsum([len(targets) for _, targets in tables.cells]))
    return [
        Conflict(named(problem, number, [cell]) + _zeros_over(tables, number, cell), targets[cell])
        for number, (_, targets) in enumerate(tables.cells)
        for cell in np.flatnonzero((room[number] == 0) & (targets > SLACK))[:3]
    ]


def _zeros_over(tables: Tables, number: int, cell: int) -> list[tuple[int, int]]:
    """Return the zero cells of the other blocks that overlap a cell."""
    blocks = tables.problem.blocks
    found = []
    for other, (cell_of, targets) in enumerate(tables.cells):
        shared = tuple(a for a in blocks[number].scope if a in blocks[other].scope)
        if other == number or not shared:
            continue
        hidden = tuple(i for i, a in enumerate(blocks[number].scope) if a not in shared)
        inside = np.asarray((tables.cells[number][0] == cell).any(axis=hidden))
        over = np.broadcast_to(spread(inside, shared, blocks[other].scope), cell_of.shape)
        touched = np.unique(cell_of[over])
        found += named(tables.problem, other, touched[targets[touched] == 0])
    return found


def _compare(
    tables: Tables, pair: tuple[int, int], left: Ints, right: Ints, conflicts: list[Conflict]
) -> Mask | None:
    """Return the states that two blocks exclude together, if any."""
    targets = [tables.cells[number][1] for number in pair]
    if len(targets[0]) * len(targets[1]) > LARGEST_COMPARISON:
        return None
    touch = np.zeros(len(targets[0]) * len(targets[1]), bool)
    touch[left * len(targets[1]) + right] = True
    links = np.divmod(np.flatnonzero(touch), len(targets[1]))
    excluded = np.zeros(len(links[0]), bool)
    for near, far in ((0, 1), (1, 0)):
        cell, other = links[near], links[far]
        asked, offered = targets[near], targets[far][other]
        within = np.bincount(other)[other] == 1
        # A cell holds at least the cells inside it, and at most the cells that it touches.
        spare = asked - np.bincount(cell, offered * within, len(asked))
        unused = np.bincount(cell, offered, len(asked)) - asked
        excluded |= (spare[cell] <= EXHAUSTED) & ~within
        full = unused[cell] <= EXHAUSTED
        excluded |= (np.bincount(other, full)[other] > 0) & ~full
        for gap, involved in ((spare, within), (unused, True)):
            for wrong in np.flatnonzero(gap < -SLACK)[:3]:
                cells = named(tables.problem, pair[near], [wrong])
                cells += named(tables.problem, pair[far], other[(cell == wrong) & involved])
                conflicts.append(Conflict(cells, float(-gap[wrong])))
    if not excluded.any():
        return None
    touch[np.flatnonzero(touch)[~excluded]] = False
    return touch[left * len(targets[1]) + right]


def overfull_blocks(problem: Problem) -> list[Conflict]:
    """Find blocks that ask for more people than there are, or cover all and ask for fewer."""
    conflicts = []
    for number, block in enumerate(problem.blocks):
        excess = block.targets.sum() - problem.total
        if excess > SLACK or (excess < -SLACK and (block.cell_of != UNLISTED).all()):
            cells = named(problem, number, np.arange(len(block.targets)))
            if problem.base is not None:
                base = np.arange(len(problem.blocks[problem.base].targets))
                cells += named(problem, problem.base, base)
            conflicts.append(Conflict(cells, float(abs(excess))))
    return conflicts


def margin_conflicts(problem: Problem) -> list[Conflict]:
    """Find two blocks that give different totals for a margin that they share."""
    conflicts = []
    for pair in combinations(range(len(problem.blocks)), 2):
        blocks = [problem.blocks[number] for number in pair]
        shared = tuple(attribute for attribute in blocks[0].scope if attribute in blocks[1].scope)
        if not shared:
            continue
        sides = [_links(problem, block, shared) for block in blocks]
        margins = _joined_margins(sides)
        size = max(int(margin.max()) for margin in margins) + 1
        totals = [np.bincount(m, side[2], size) for m, side in zip(margins, sides, strict=True)]
        gaps = np.abs(totals[0] - totals[1])
        for wrong in np.flatnonzero(gaps > SLACK)[:3]:
            cells = [
                cell
                for number, margin in zip(pair, margins, strict=True)
                for cell in named(problem, number, np.flatnonzero(margin == wrong))
            ]
            conflicts.append(Conflict(cells, float(gaps[wrong])))
    return conflicts


def _links(problem: Problem, block: Block, shared: Scope) -> tuple[Ints, Ints, Floats]:
    """Return which non-empty cells lie over which states of the shared attributes."""
    cell_of, targets = block.with_rest(problem.total)
    shape = [problem.sizes[attribute] for attribute in shared]
    states = spread(np.arange(np.prod(shape)).reshape(shape), shared, block.scope)
    filled = targets[cell_of] > 0
    return cell_of[filled], np.broadcast_to(states, cell_of.shape)[filled], targets


def _joined_margins(sides: list[tuple[Ints, Ints, Floats]]) -> list[Ints]:
    """Label each cell with the smallest union of shared states that no cell straddles."""
    states = 1 + max(int(state.max(initial=0)) for _, state, _ in sides)
    label = np.arange(states)
    while True:
        before = label.copy()
        margins: list[Ints] = []
        for cell, state, targets in sides:
            margin = np.full(len(targets), states)
            np.minimum.at(margin, cell, label[state])
            np.minimum.at(label, state, margin[cell])
            margins.append(margin)
        if (label == before).all():
            return margins
