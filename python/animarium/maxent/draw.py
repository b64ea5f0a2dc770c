"""From a fitted distribution to people: a row each, a column per attribute."""

from __future__ import annotations

from itertools import accumulate, pairwise

import numpy as np

from animarium.maxent.compiling import helper
from animarium.maxent.counting import are_met
from animarium.maxent.problem import Floats, Ints, Problem, Scope, positions, quantised, spread
from animarium.maxent.random import State, ahead, below, new_state, uniform
from animarium.maxent.repair import repair
from animarium.maxent.rules import Rule, block_rules
from animarium.maxent.threads import in_threads, spans
from animarium.maxent.tree import Distribution

FAILURES = 500  # what the repair may waste before it is allowed to change everything
FAILURES_IN_CONFLICT = 5_000  # and on cells that are known to contradict each other
SPAN = 2**17  # people who are dealt to by one thread


def draw_exact(
    problem: Problem,
    distribution: Distribution,
    rng: np.random.Generator,
    rigid: Scope = (),
    threads: int = 1,
    *,
    in_conflict: bool = False,
) -> Ints:
    """Draw people who meet whole-number blocks exactly, and the others to the nearest person.

    The `rigid` attributes, and the base's, are settled first and then left alone. Where
    their cells are tiny, a change of age mends one table at a price that is seldom won back.
    """
    people = draw(problem, distribution, rng, systematic=True, threads=threads)
    if len(problem.blocks) == 1 and problem.base == 0:
        return people
    base, *rules = block_rules(problem)
    patience = FAILURES_IN_CONFLICT if in_conflict else 2**62
    if rigid:
        rigid = tuple(sorted({*rigid, *base.scope}))
        first = [rule for rule in rules if set(rule.scope) <= set(rigid)]
        later = [rule for rule in rules if not set(rule.scope) <= set(rigid)]
        settled = Rule.keeping({a: np.arange(problem.sizes[a]) for a in rigid})
        repair(people, distribution, [base, *first], rng, patience, in_random_order=True)
        repair(people, distribution, [settled, *later], rng, FAILURES, in_random_order=True)
    if not are_met(people, problem.blocks, threads):
        repair(people, distribution, [base, *rules], rng, patience, in_random_order=True)
    return people


def draw(
    problem: Problem,
    distribution: Distribution,
    rng: np.random.Generator,
    *,
    systematic: bool = False,
    keep_base: bool = True,
    threads: int = 1,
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
            groups: Ints = np.repeat(cells, np.round(base.targets).astype(np.int64))
            rng.shuffle(groups)
        else:
            shared = tree.separator(number)
            numbered = np.arange(tree.states(shared)).reshape(tree.shape(shared))
            group_of = spread(numbered, shared, clique)
            groups = positions(people, shared, problem.sizes, threads)
        fill(people, clique, table, group_of, groups, rng, systematic=systematic, threads=threads)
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
    threads: int = 1,
) -> None:
    """Set some columns of each person to a state of `table` that lies in that person's group."""
    states = np.flatnonzero(table != 0)
    state_group = np.broadcast_to(group_of, table.shape).ravel()[states]
    order = np.argsort(state_group, kind="stable")
    states, state_group = states[order], state_group[order]
    groups = np.asarray(groups, np.int32)
    size = max(int(state_group[-1]), int(groups.max(initial=0))) + 1
    pieces = spans(len(people), max(SPAN, size))
    counts = in_threads(lambda span: np.bincount(groups[span], minlength=size), pieces, threads)
    members = sum(counts[1:], counts[0])
    first_state = np.searchsorted(state_group, np.arange(size + 1))
    if members[np.diff(first_state) == 0].any():
        raise ValueError("some people belong to a group for which the table has no state")
    weights = table.ravel()[states]
    # Whole-number weights make the running sums the same on every CPU.
    shares = quantised(weights / np.bincount(state_group, weights)[state_group])
    ticks, first_card = _running((shares * 2.0**32).astype(np.int64)), _running(members)
    deck, state = np.empty(len(people), np.int32), new_state(rng)
    categories = np.empty((len(states), table.ndim), np.int32)
    shape, axes = np.array(table.shape, np.int64), np.array(columns, np.int64)

    def shuffle(ends: tuple[int, int]) -> None:
        # Each thread takes up the one stream of numbers where the groups before would leave it.
        low, high = ends
        own = ahead(state, low + int(first_card[low]) * (1 if systematic else 2))
        cards, options = first_card[low : high + 1], first_state[low : high + 1]
        _shuffle(deck, cards, options, ticks, states, shape, categories, systematic, own)

    cuts = np.searchsorted(first_card, [span.start for span in pieces]).tolist()
    in_threads(shuffle, pairwise([*cuts, size]), threads)
    tops = accumulate(counts[:-1], initial=first_card[:-1].copy())

    def deal(hand: tuple[slice, Ints]) -> None:
        span, top = hand
        _deal(people[span], groups[span], axes, categories, deck, top)

    in_threads(deal, zip(pieces, tops, strict=True), threads)


def _running(counts: Ints) -> Ints:
    sums = np.zeros(len(counts) + 1, np.int64)
    np.cumsum(counts, out=sums[1:])
    return sums


@helper
def _shuffle(
    deck: Ints,
    first_card: Ints,
    first_state: Ints,
    ticks: Ints,
    states: Ints,
    shape: Ints,
    categories: Ints,
    systematic: bool,
    state: State,
) -> None:
    """Make each group a shuffled deck of states, a card for each member.

    The `categories` of a state are worked out when it is drawn: a small comune draws few.
    """
    for group in range(len(first_card) - 1):
        top, cards = first_card[group], first_card[group + 1] - first_card[group]
        low, high = first_state[group], first_state[group + 1]
        width, offset, chosen = ticks[high] - ticks[low], uniform(state), low
        for card in range(cards):
            point = (card + offset) / cards if systematic else uniform(state)
            tick = np.int64(point * width)
            tick = ticks[low] + (tick if tick < width else width - 1)
            if card == 0 or not ticks[chosen] <= tick < ticks[chosen + 1]:
                chosen, beyond = low, high
                while beyond - chosen > 1:
                    middle = (chosen + beyond) >> 1
                    if ticks[middle] <= tick:
                        chosen = middle
                    else:
                        beyond = middle
                rest = states[chosen]
                for axis in range(len(shape) - 1, -1, -1):
                    rest, categories[chosen, axis] = divmod(rest, shape[axis])
            place = top + below(state, card + 1)
            deck[top + card] = deck[place]
            deck[place] = chosen


@helper
def _deal(people: Ints, groups: Ints, axes: Ints, categories: Ints, deck: Ints, top: Ints) -> None:
    """Give each person the top card of their group's deck."""
    for person in range(len(people)):
        group = np.uint32(groups[person])
        chosen = np.uint32(deck[np.uint64(top[group])])
        top[group] += 1
        for axis in range(len(axes)):
            people[person, np.uint64(axes[axis])] = categories[chosen, axis]
