"""From a fitted distribution to people: a row each, a column per attribute."""

from __future__ import annotations

import numpy as np

from animarium.compiling import kernel
from animarium.maxent.problem import Floats, Ints, Problem, Scope, quantised, spread
from animarium.maxent.random import State, below, new_state, uniform
from animarium.maxent.repair import repair
from animarium.maxent.rules import Rule, block_rules
from animarium.maxent.tree import Distribution

FAILURES = 500  # what the repair may waste before it is allowed to change everything


def draw_exact(
    problem: Problem, distribution: Distribution, rng: np.random.Generator, rigid: Scope = ()
) -> Ints:
    """Draw people who meet whole-number blocks exactly, and the others to the nearest person.

    The `rigid` attributes, and the base's, are settled first and then left alone. Where
    their cells are tiny, a change of age mends one table at a price that is seldom won back.
    """
    people = draw(problem, distribution, rng, systematic=True)
    base, *rules = block_rules(problem)
    if rigid:
        rigid = tuple(sorted({*rigid, *base.scope}))
        first = [rule for rule in rules if set(rule.scope) <= set(rigid)]
        later = [rule for rule in rules if not set(rule.scope) <= set(rigid)]
        settled = Rule.keeping({a: np.arange(problem.sizes[a]) for a in rigid})
        repair(people, distribution, [base, *first], rng, in_random_order=True)
        repair(people, distribution, [settled, *later], rng, FAILURES, in_random_order=True)
    if not all(block.is_met(people) for block in problem.blocks):
        repair(people, distribution, [base, *rules], rng, in_random_order=True)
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
    The rows are in random order.
    """
    tree = distribution.tree
    people = np.zeros((problem.total, len(problem.sizes)), np.int32)
    for number, (clique, table) in enumerate(zip(tree.cliques, distribution.tables, strict=True)):
        if number == 0 and keep_base and problem.base is not None:
            base = problem.blocks[problem.base]
            group_of = spread(base.cell_of, base.scope, clique)
            cells = np.arange(len(base.targets), dtype=np.int32)
            groups = np.repeat(cells, np.round(base.targets).astype(np.int64))
            rng.shuffle(groups)
        else:
            shared = tree.separator(number)
            numbered = np.arange(tree.states(shared)).reshape(tree.shape(shared))
            group_of = spread(numbered, shared, clique)
            groups = np.zeros(len(people), np.int32)
            for attribute in shared:
                groups *= problem.sizes[attribute]
                groups += people[:, attribute]
        fill(people, clique, table, group_of, groups, rng, systematic=systematic)
    return people


def fill(
    people: Ints,
    columns: tuple[int, ...],
    table: Floats,
    group_of: Ints,
    groups: Ints,
    rng: np.random.Generator,
    *,
    systematic: bool,
) -> None:
    """Set some columns of each person to a state of `table` that lies in that person's group."""
    states = np.flatnonzero(table)
    state_group = np.broadcast_to(group_of, table.shape).ravel()[states]
    order = np.argsort(state_group, kind="stable")
    states, state_group = states[order], state_group[order]
    members = np.bincount(groups, minlength=state_group[-1] + 1)
    first_state = np.searchsorted(state_group, np.arange(len(members) + 1))
    if members[np.diff(first_state) == 0].any():
        raise ValueError("some people belong to a group for which the table has no state")
    weights = table.ravel()[states]
    # Whole-number weights make the running sums the same on every CPU.
    ticks = np.floor(quantised(weights / np.bincount(state_group, weights)[state_group]) * 2.0**32)
    _deal(
        people,
        np.array(columns, np.int64),
        np.column_stack(np.unravel_index(states, table.shape)).astype(np.int32),
        np.cumsum(np.append(0, ticks.astype(np.int64))),
        first_state,
        np.asarray(groups, np.int32),
        np.cumsum(np.append(0, members)),
        systematic,
        new_state(rng),
    )


@kernel
def _deal(
    people: Ints,
    columns: Ints,
    categories: Ints,
    ticks: Ints,
    first_state: Ints,
    groups: Ints,
    first_card: Ints,
    systematic: bool,
    state: State,
) -> None:
    """Make each group a shuffled deck of states, a card for each member, and deal it out."""
    deck = np.empty(len(people), np.int32)
    for group in range(len(first_card) - 1):
        top, cards = first_card[group], first_card[group + 1] - first_card[group]
        low, high = first_state[group], first_state[group + 1]
        width, offset, chosen = ticks[high] - ticks[low], uniform(state), low
        for card in range(cards):
            point = (card + offset) / cards if systematic else uniform(state)
            tick = ticks[low] + min(int(point * width), width - 1)
            if not ticks[chosen] <= tick < ticks[chosen + 1]:
                chosen, beyond = low, high
                while beyond - chosen > 1:
                    middle = (chosen + beyond) // 2
                    if ticks[middle] <= tick:
                        chosen = middle
                    else:
                        beyond = middle
            place = top + below(state, card + 1)
            deck[top + card] = deck[place]
            deck[place] = chosen
    for person in range(len(people)):
        chosen = deck[first_card[groups[person]]]
        first_card[groups[person]] += 1
        for axis in range(len(columns)):
            people[person, columns[axis]] = categories[chosen, axis]
