"""Change as few people as possible, as plausibly as possible, until the counts are met.

A change aimed at one wrong cell usually upsets another, so changes come in chains: each link
mends a cell that the earlier ones broke, and a chain that gains nothing is undone. Among
changes that are equally useful, the fitted distribution chooses.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from animarium.maxent.census import Census, become, cell_cost, copy_row, enter_all, slot_of
from animarium.maxent.compiling import helper, inner
from animarium.maxent.problem import Ints, Product
from animarium.maxent.random import State, below, new_state, uniform
from animarium.maxent.rules import Layout, Rule, lay_out

NAT = 16  # log-probabilities are whole sixteenths, so that every CPU decides alike
FORBIDDEN = -(10**6)
CHAIN_LENGTH = 8
PROPOSALS = 40


class Odds(NamedTuple):
    """The fitted distribution as a sum of log-probabilities, one per clique."""

    scores: Ints
    first: Ints  # [clique]
    stride: Ints  # [clique, attribute], zero for an attribute that it lacks


def repair(
    people: Ints,
    distribution: Product,
    rules: Sequence[Rule],
    rng: np.random.Generator,
    most_failures: int = 2**62,
    *,
    in_random_order: bool = False,
) -> None:
    """Edit `people` in place. Everyone keeps their cell of the first rule.

    Columns beyond the distribution's attributes are allowed if that rule fixes them.
    The search ends early after `most_failures` chains that gained nothing.
    """
    # The lists follow the row order, which therefore has to be random.
    order = slice(None) if in_random_order else rng.permutation(len(people))
    state = new_state(rng)
    if len(rules) == 1:
        return
    sizes = dict(enumerate(distribution.sizes))
    sizes |= {a: len(c) for a, c in zip(rules[0].scope, rules[0].classes, strict=True)}
    layout = lay_out(rules, [sizes[attribute] for attribute in range(people.shape[1])])
    census = Census(
        np.zeros(len(layout.bounds), np.int64),
        np.full(len(layout.slot_cell), -1, np.int32),
        np.empty((len(people), len(rules), 2), np.int32),
    )
    shuffled = people[order]
    enter_all(shuffled, layout, census)
    odds = _odds(distribution, people.shape[1])
    persons, wrong = np.empty(CHAIN_LENGTH, np.int64), np.empty(len(layout.cell_rule), np.int64)
    rows = np.empty((CHAIN_LENGTH + 2, people.shape[1]), np.int32)
    patience = 400 + len(people) // 100
    _repair(shuffled, layout, odds, census, most_failures, patience, persons, rows, wrong, state)
    people[order] = shuffled


def _odds(distribution: Product, columns: int) -> Odds:
    factors = distribution.factors
    stride = np.zeros((len(factors), columns), np.int64)
    for number, (scope, table) in enumerate(factors):
        stride[number, list(scope)] = [math.prod(table.shape[k + 1 :]) for k in range(len(scope))]
    chances = np.concatenate([table.ravel() for _, table in factors])
    scores = np.full(len(chances), FORBIDDEN, np.int32)
    scores[chances > 0] = np.round(NAT * np.log(chances[chances > 0]))
    return Odds(scores, np.cumsum([0, *(table.size for _, table in factors)]), stride)


@inner
def _clique_score(odds: Odds, clique: int, row: Ints) -> int:
    position = odds.first[clique]
    for attribute in range(len(row)):
        position += odds.stride[clique, attribute] * row[attribute]
    return odds.scores[position]


@inner
def _gumbel(state: State) -> int:
    return int(-NAT * math.log(-math.log(uniform(state))))


@inner
def _make_possible(layout: Layout, odds: Odds, row: Ints, changed: int, state: State) -> bool:
    """Redraw other attributes where a change made the person impossible."""
    settled = 1 << changed % 63  # attributes that share a bit only make it give up sooner
    clique = 0
    while clique < len(odds.stride):
        if _clique_score(odds, clique, row) != FORBIDDEN:
            clique += 1
            continue
        best, chosen, category = FORBIDDEN // 2, -1, 0
        for attribute in range(len(row)):
            if odds.stride[clique, attribute] == 0 or settled >> attribute % 63 & 1:
                continue
            kept, first = row[attribute], layout.first_value[attribute]
            for other in range(layout.first_value[attribute + 1] - first):
                if layout.offset[0, first + other] == layout.offset[0, first + kept]:
                    row[attribute] = other
                    score = _clique_score(odds, clique, row) + _gumbel(state)
                    if score > best:
                        best, chosen, category = score, attribute, other
            row[attribute] = kept
        if chosen < 0:
            return False
        row[chosen] = category
        settled |= 1 << chosen % 63
        clique = 0
    return True


@inner
def _another(category: int, size: int, state: State) -> int:
    """Pick another category; in a long list, such as ages, mostly a neighbour."""
    reach = 4 if size > 12 and uniform(state) < 0.7 else size - 1
    step = 1 + below(state, reach)
    return (category + (step if uniform(state) < 0.5 else size - step)) % size


@inner
def _propose(
    people: Ints, layout: Layout, odds: Odds, census: Census, cell: int, row: Ints, state: State
) -> int:
    """Write to `row` a person as changed to bring `cell` nearer its target; -1 if none."""
    rule, start = layout.cell_rule[cell], layout.cell_start[cell]
    choices = 0
    while layout.movable[rule, choices] >= 0:
        choices += 1
    if choices == 0 or start == layout.cell_start[cell + 1]:
        return -1
    attribute = layout.movable[rule, below(state, choices)]
    first = layout.first_value[attribute]
    size = layout.first_value[attribute + 1] - first
    offset = layout.offset[rule, first : first + size]
    slot = layout.cell_slots[start + below(state, layout.cell_start[cell + 1] - start)]

    category = -1
    if census.counts[cell] < layout.bounds[cell, 0]:
        stride = layout.stride[rule, attribute]
        inside = (slot - layout.first_slot[rule]) // stride % layout.classes[rule, attribute]
        category = below(state, size)
        while offset[category] != inside * stride:
            category = below(state, size)
        slot += offset[_another(category, size, state)] - offset[category]
    person = census.head[slot]
    if person < 0:
        return -1
    census.head[slot] = census.links[person, rule, 0]
    copy_row(people[person], row)
    row[attribute] = category if category >= 0 else _another(row[attribute], size, state)
    if (
        layout.slot_cell[slot_of(layout, rule, row)] == layout.slot_cell[slot]
        or slot_of(layout, 0, row) != slot_of(layout, 0, people[person])
        or not _make_possible(layout, odds, row, attribute, state)
    ):
        return -1
    return person


@inner
def _effect(layout: Layout, odds: Odds, count: Ints, old: Ints, new: Ints) -> tuple[int, int]:
    """Return what a change adds to the cost, and to the log-probability."""
    cost = gain = 0
    for rule in range(1, len(layout.attributes)):
        left = layout.slot_cell[slot_of(layout, rule, old)]
        joined = layout.slot_cell[slot_of(layout, rule, new)]
        if left != joined:
            for cell, step in ((left, -1), (joined, 1)):
                cost += cell_cost(layout.bounds, cell, count[cell] + step)
                cost -= cell_cost(layout.bounds, cell, count[cell])
    for clique in range(len(odds.stride)):
        gain += _clique_score(odds, clique, new) - _clique_score(odds, clique, old)
    return cost, gain if gain < 8 * NAT else 8 * NAT


@inner
def _broken_cell(
    people: Ints, layout: Layout, count: Ints, persons: Ints, before: Ints, state: State
) -> int:
    """Pick a cell that the chain so far has left too empty or too full; -1 if none."""
    chosen, seen = -1, 0
    for link in range(len(persons)):
        for rule in range(1, len(layout.attributes)):
            left = layout.slot_cell[slot_of(layout, rule, before[link])]
            joined = layout.slot_cell[slot_of(layout, rule, people[persons[link]])]
            for cell, side, sign in ((left, 0, -1), (joined, 1, 1)):
                excess = sign * (count[cell] - layout.bounds[cell, side])
                if left != joined and excess > 0 and layout.bounds[cell, 2] > 0:
                    seen += layout.bounds[cell, 2]
                    if below(state, seen) < layout.bounds[cell, 2]:
                        chosen = cell
    return chosen


@inner
def _chain(
    people: Ints,
    layout: Layout,
    odds: Odds,
    census: Census,
    cell: int,
    urgency: int,
    persons: Ints,
    rows: Ints,
    state: State,
) -> bool:
    """Try one chain of changes, and tell whether it lowered the cost.

    With `urgency`, the number of rounds without progress, less likely people become acceptable.
    """
    proposed, best_row = rows[CHAIN_LENGTH], rows[CHAIN_LENGTH + 1]
    cost = gain = length = 0
    while length < CHAIN_LENGTH and cell >= 0:
        # Sometimes follow the distribution more than the cost, to get out of a dead end.
        greed = 1 + below(state, 2 * NAT) if urgency > 2 else 2 * NAT
        best, best_person, best_cost, best_gain = FORBIDDEN, -1, 0, 0
        for _ in range(PROPOSALS):
            person = _propose(people, layout, odds, census, cell, proposed, state)
            for link in range(length):
                if persons[link] == person:
                    same = True
                    for attribute in range(len(proposed)):
                        same &= proposed[attribute] == rows[link, attribute]
                    person = -1 if same else person
            if person < 0:
                continue
            added, gained = _effect(layout, odds, census.counts, people[person], proposed)
            merit = gained // (1 + urgency // 8) + _gumbel(state) - greed * added
            if merit > best:
                best, best_person, best_cost, best_gain = merit, person, added, gained
                copy_row(proposed, best_row)
        if best_person < 0:
            break
        persons[length] = best_person
        copy_row(people[best_person], rows[length])
        become(people, layout, census, best_person, best_row)
        length += 1
        cost += best_cost
        gain += best_gain
        if cost < 0 and gain + _gumbel(state) + NAT * (1 + urgency) > 0:
            return True
        if cost == 0 and urgency > 4 and gain + _gumbel(state) > 0 and uniform(state) < 0.3:
            return False
        cell = _broken_cell(people, layout, census.counts, persons[:length], rows, state)
    for link in range(length - 1, -1, -1):
        become(people, layout, census, persons[link], rows[link])
    return False


@helper
def _repair(
    people: Ints,
    layout: Layout,
    odds: Odds,
    census: Census,
    most_failures: int,
    patience: int,
    persons: Ints,
    rows: Ints,
    wrong: Ints,
    state: State,
) -> None:
    """`persons`, `rows` and `wrong` are room to work in."""
    urgency = idle = 0
    while True:
        found = 0
        for cell in range(len(wrong)):
            if (
                layout.cell_rule[cell] > 0
                and cell_cost(layout.bounds, cell, census.counts[cell]) > 0
            ):
                place = below(state, found + 1)
                wrong[found] = wrong[place]
                wrong[place] = cell
                found += 1
        # Contradictory targets never give way: patience shrinks as the wrong cells multiply.
        if found == 0 or idle > patience or (idle > 12 and idle > 10_000 // found):
            return
        mended = 0
        for cell in wrong[:found]:
            while cell_cost(layout.bounds, cell, census.counts[cell]) > 0 and _chain(
                people, layout, odds, census, cell, urgency, persons, rows, state
            ):
                mended += 1
            most_failures -= cell_cost(layout.bounds, cell, census.counts[cell]) > 0
            if most_failures < 0:
                return
        idle = 0 if mended else idle + 1
        urgency = max(urgency - 1, 0) if 4 * mended > found else urgency + 1
