"""The sections that trades and repairs could not meet, solved one by one."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from animarium.maxent.problem import Floats, Ints, Problem, Scope, quantised
from animarium.maxent.tree import Distribution
from animarium.rings.sections.programme import nearest_counts
from animarium.rings.sections.seats import grouped
from animarium.rings.sections.table import SectionTable


class Kinds:
    """Every sort of person that the section columns tell apart, with the fitted states of each."""

    def __init__(self, table: SectionTable, problem: Problem, distribution: Distribution) -> None:
        self.table = table
        self.scope = tuple(sorted({a for block in table.blocks for a in block.scope}))
        expected = quantised(distribution.marginal(self.scope))
        self.weights = expected[expected > 0]
        self.states = np.zeros((len(self.weights), len(problem.sizes)), np.int32)
        self.states[:, self.scope] = np.argwhere(expected > 0)
        self.columns, self.kind_of_state = np.unique(
            table.columns(self.states), axis=0, return_inverse=True
        )
        self.number = {row.tobytes(): kind for kind, row in enumerate(self.columns)}
        self.by_kind, self.first = grouped(self.kind_of_state, len(self.columns))
        mass = np.bincount(self.kind_of_state, self.weights)
        stratum = self.columns[:, 0]
        self.rarity = np.round(np.log(np.bincount(stratum, mass)[stratum] / mass)) / 4
        # The other attributes follow the prior's chain, in which each depends on earlier ones.
        given: dict[int, set[int]] = defaultdict(set)
        for scope, _ in problem.prior:
            given[scope[-1]].update(scope)
        scopes = [tuple(sorted(given[last])) for last in sorted(given) if last not in self.scope]
        self.others = [(scope, quantised(distribution.marginal(scope))) for scope in scopes]

    def solve(self, people: Ints, targets: Ints, rng: np.random.Generator) -> Ints:
        """Return a section's people, changed as little as it takes to come nearest its targets."""
        kind = np.array([self.number[row.tobytes()] for row in self.table.columns(people)])
        present = np.bincount(kind, minlength=len(self.columns))
        usable = np.flatnonzero(targets[self.columns[:, 0]])
        wanted = present.copy()
        wanted[usable] = nearest_counts(
            self.columns[usable], present[usable], self.rarity[usable], targets
        )
        # Kinds are sorted by stratum, so those who leave one pair off with its newcomers.
        leaving = [
            person
            for old in np.flatnonzero(wanted < present)
            for person in rng.permutation(np.flatnonzero(kind == old))[wanted[old] :]
        ]
        coming = np.repeat(np.arange(len(wanted)), np.maximum(wanted - present, 0))
        people = people.copy()
        for person, new in zip(leaving, coming, strict=True):
            states = self.by_kind[self.first[new] : self.first[new + 1]]
            state = self.states[states[_pick(self.weights[states], rng)]]
            people[person, self.scope] = state[list(self.scope)]
            for scope, expected in self.others:
                people[person, scope[-1]] = _pick(_given(expected, scope, people[person]), rng)
        return people


def _given(expected: Floats, scope: Scope, person: Ints) -> Floats:
    return expected[tuple(person[list(scope[:-1])])]


def _pick(weights: Floats, rng: np.random.Generator) -> int:
    return int(rng.choice(len(weights), p=weights / weights.sum()))
