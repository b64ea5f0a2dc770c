"""A pool of Gibbs chains, each one imaginary person, and the factors that they follow."""

from __future__ import annotations

import math
import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from animarium.maxent import gibbs
from animarium.maxent.problem import Factor, Floats, Ints, Mask, Problem, Scope, positions
from animarium.maxent.random import new_state

LANES = 16  # slices of the pool with a generator each, so that threads cannot change the result
# Zeros can cut the possible people into islands. So about this many chains for each possible
# one are let through forbidden states; they are never counted or drawn.
TRESPASSERS = 0.2
FREE = -1.0


class Chains:
    def __init__(
        self, problem: Problem, size: int, rng: np.random.Generator, threads: int | None = None
    ) -> None:
        self.problem, self.rng = problem, rng
        self.threads = threads or min(os.cpu_count() or 1, LANES)
        self.scopes = [b.scope for b in problem.blocks] + [factor.scope for factor in problem.prior]
        cells, shares, weights = _terms(problem)
        self.graph = _graph(problem.sizes, self.scopes, cells, [len(share) for share in shares])
        self.shares = np.concatenate(shares)
        self.factors = np.ones(len(self.shares))
        self._slot_weights = np.concatenate(weights)

        forbidden = self.graph.first_cell[1:] - 1
        self._allowed = ~np.isin(self.graph.slot_cell, forbidden)
        self._guarded = np.flatnonzero(np.isin(forbidden, self.graph.slot_cell))
        self._forbidden = forbidden[self._guarded]
        self.shares[self._forbidden] = TRESPASSERS / max(len(self._guarded), 1)
        self.people = rng.integers(0, problem.sizes, (size, len(problem.sizes)), np.int32)

    def potential(self, *, strict: bool = False) -> Floats:
        """Return the weight of every slot; if `strict`, zero for the forbidden ones."""
        potential = self._slot_weights * self.factors[self.graph.slot_cell]
        return potential * self._allowed if strict else potential

    def tables(self) -> list[Factor]:
        """Return tables whose product is proportional to the distribution."""
        parts = np.split(self.potential(strict=True), self.graph.first_slot[1:-1])
        return [
            Factor(scope, part.reshape([self.problem.sizes[attribute] for attribute in scope]))
            for scope, part in zip(self.scopes, parts, strict=True)
        ]

    def advance(self) -> None:
        potential = self.potential()
        lanes = [(lane, new_state(self.rng)) for lane in np.array_split(self.people, LANES)]
        with ThreadPoolExecutor(self.threads) as pool:
            sweeps = [
                pool.submit(gibbs.sweep, self.graph, potential, lane, np.zeros(0), state)
                for lane, state in lanes
            ]
        for sweep in sweeps:
            sweep.result()

    def possible(self) -> Mask:
        possible = np.ones(len(self.people), bool)
        for term in self._guarded:
            slots = positions(self.people, self.scopes[term], self.problem.sizes)
            possible &= self._allowed[self.graph.first_slot[term] + slots]
        return possible

    def discourage_trespassing(self) -> None:
        self.factors[self._forbidden] /= 2

    def count(self, people: Ints) -> Floats:
        counts = np.zeros(len(self.shares))
        gibbs.count(self.graph, np.ascontiguousarray(people.T), counts)
        return counts

    def learn(self, rate: float) -> None:
        """Move the factors towards the targets, and resample the chains to keep up with them."""
        weights = np.ones(len(self.people))
        columns = np.ascontiguousarray(self.people.T)
        gibbs.rake(self.graph, columns, self.possible(), self.shares, rate, self.factors, weights)
        running = np.cumsum(weights)
        points = (np.arange(len(weights)) + self.rng.random()) * (running[-1] / len(weights))
        self.people = self.people[np.searchsorted(running[:-1], points)]


def _terms(problem: Problem) -> tuple[list[Ints], list[Floats], list[Floats]]:
    """Return, term by term, each slot's cell, each cell's share and each slot's fixed weight."""
    cells, shares, weights = [], [], []
    for block in problem.blocks:
        cell_of, targets = block.with_rest(problem.total)
        cells.append(np.where(targets[cell_of] > 0, cell_of, len(targets)).ravel())
        shares.append(np.append(targets / targets.sum(), 0.0))
        weights.append(np.ones(cell_of.size))
    for _, prior in problem.prior:
        cells.append((prior == 0).ravel().astype(np.int32))
        shares.append(np.array([FREE, 0.0]))
        weights.append(np.where(prior > 0, prior / (prior.max() or 1.0), 1.0).ravel())
    return cells, shares, weights


def _graph(
    sizes: tuple[int, ...], scopes: list[Scope], cells: list[Ints], counts: list[int]
) -> gibbs.Graph:
    edges = np.array(
        [
            (attribute, term, math.prod(sizes[later] for later in scope[axis + 1 :]))
            for term, scope in enumerate(scopes)
            for axis, attribute in enumerate(scope)
        ],
        np.int32,
    ).reshape(-1, 3)
    by_attribute = edges[np.argsort(edges[:, 0], kind="stable")]
    first_cell = np.cumsum([0, *counts])
    return gibbs.Graph(
        np.array(sizes),
        by_attribute,
        np.searchsorted(by_attribute[:, 0], np.arange(len(sizes) + 1)),
        edges,
        np.searchsorted(edges[:, 1], np.arange(len(scopes) + 1)),
        np.cumsum([0, *map(len, cells)]),
        first_cell,
        np.concatenate([cell + first_cell[term] for term, cell in enumerate(cells)]),
    )
