"""From a fitted distribution to people: a row each, a column per attribute."""

from __future__ import annotations

import numpy as np

from animarium.maxent.problem import Floats, Ints, Problem, positions, quantised, spread
from animarium.maxent.repair import repair
from animarium.maxent.rules import block_rules
from animarium.maxent.tree import Distribution


def draw_exact(problem: Problem, distribution: Distribution, rng: np.random.Generator) -> Ints:
    """Draw people who meet whole-number blocks exactly, and the others to the nearest person."""
    people = draw(problem, distribution, rng, systematic=True)
    repair(people, distribution, block_rules(problem), rng)
    return people


def draw(
    problem: Problem,
    distribution: Distribution,
    rng: np.random.Generator,
    *,
    systematic: bool = False,
    keep_base: bool = True,
) -> Ints:
    """Draw clique by clique, independently or at even steps through each distribution.

    With `keep_base` the draw is made within the cells of the base, which so come out exact.
    """
    tree = distribution.tree
    people = np.zeros((problem.total, len(problem.sizes)), np.int32)
    for number, (clique, table) in enumerate(zip(tree.cliques, distribution.tables, strict=True)):
        if number == 0 and keep_base and problem.base is not None:
            base = problem.blocks[problem.base]
            group_of = spread(base.cell_of, base.scope, clique)
            cells = np.arange(len(base.targets))
            groups = np.repeat(cells, np.round(base.targets).astype(np.int64))
        else:
            shared = tree.separator(number)
            numbered = np.arange(tree.states(shared)).reshape(tree.shape(shared))
            group_of = spread(numbered, shared, clique)
            groups = positions(people, shared, problem.sizes)
        group_of_state = np.broadcast_to(group_of, table.shape).ravel()
        states = _sample(table.ravel(), group_of_state, groups, rng, systematic)
        for attribute, categories in zip(
            clique, np.unravel_index(states, table.shape), strict=True
        ):
            people[:, attribute] = categories
    return people


def _sample(
    weights: Floats, group_of_state: Ints, groups: Ints, rng: np.random.Generator, systematic: bool
) -> Ints:
    """Give each person a state of their group, in proportion to the weights."""
    states = np.flatnonzero(weights)
    states = states[np.argsort(group_of_state[states], kind="stable")]
    state_group = group_of_state[states]
    size = int(max(state_group.max(), groups.max(initial=0))) + 1
    share = weights[states] / np.bincount(state_group, weights[states], size)[state_group]
    # Whole-number weights make the running sums the same on every CPU.
    ticks = np.floor(quantised(share) * 2.0**32).astype(np.int64)
    width = np.bincount(state_group, ticks, size)
    start = (np.cumsum(width) - width).astype(np.int64)

    shuffled = rng.permutation(len(groups))
    order = shuffled[_stable_order(groups[shuffled], size)]
    group = groups[order]
    if systematic:
        count = np.bincount(group, minlength=size)
        rank = np.arange(len(group)) - (np.cumsum(count) - count)[group]
        point = (rank + rng.random(size)[group]) / count[group]
    else:
        point = rng.random(len(group))
    tick = start[group] + np.minimum(point * width[group], width[group] - 1).astype(np.int64)
    chosen = np.empty(len(groups), np.int64)
    chosen[order] = states[np.searchsorted(np.cumsum(ticks), tick, side="right")]
    return chosen


def _stable_order(keys: Ints, size: int) -> Ints:
    # numpy sorts 16-bit keys by radix, several times faster.
    return np.argsort(keys.astype(np.uint16) if size <= 2**16 else keys, kind="stable")
