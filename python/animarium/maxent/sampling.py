"""Fit and draw by persistent contrastive divergence, where no junction tree fits in memory."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from animarium.maxent import gibbs
from animarium.maxent.chains import Chains
from animarium.maxent.conflicts import margin_conflicts, named, overfull_blocks
from animarium.maxent.problem import Conflict, Factor, Floats, Ints, Problem
from animarium.maxent.random import new_state

CHAINS_PER_CELL = 4
FEWEST_CHAINS, MOST_CHAINS = 16_000, 200_000
# The rate of learning falls by steps; the last ones average the noise away.
RATES = (0.7, 0.35, 0.15, 0.06, 0.025)
ROUND = 6  # sweeps between two looks at the progress
MOST_ROUNDS = 25  # at one rate
MEASURING_SWEEPS = 24
SWEEPS_BETWEEN_DRAWS = 3
MOST_POLISHES = 30


@dataclass(frozen=True)
class SampledFit:
    chains: Chains
    fitted: list[Floats]  # by block and cell, as counted in the chains once the factors are fixed
    conflicts: list[Conflict]  # if any, nothing was fitted
    sweeps: int

    @property
    def sizes(self) -> tuple[int, ...]:
        return self.chains.problem.sizes

    @property
    def factors(self) -> list[Factor]:
        return self.chains.tables()


def fit_by_sampling(
    problem: Problem, rng: np.random.Generator, size: int | None = None, threads: int | None = None
) -> SampledFit:
    """Fit with `size` chains. The result depends on `rng`, and not on `threads`."""
    cells = sum(len(block.targets) for block in problem.blocks)
    wanted = max(CHAINS_PER_CELL * cells, problem.total // 8, FEWEST_CHAINS)
    size = size or min(wanted, MOST_CHAINS)
    chains = Chains(problem, size, rng, threads)
    conflicts = overfull_blocks(problem) or margin_conflicts(problem) or _settle(chains)
    if conflicts:
        return SampledFit(chains, [], conflicts, 0)

    sweeps = 0
    for rate in RATES:
        earlier = np.inf
        for _ in range(MOST_ROUNDS):
            error = np.abs(_run(chains, ROUND, rate) - chains.shares)[chains.shares > 0].sum()
            sweeps += ROUND
            if error > 0.85 * earlier:
                break
            earlier = error
    found = np.split(_run(chains, MEASURING_SWEEPS) * problem.total, chains.graph.first_cell[1:])
    fitted = [found[number][: len(block.targets)] for number, block in enumerate(problem.blocks)]
    return SampledFit(chains, fitted, [], sweeps)


def _settle(chains: Chains) -> list[Conflict]:
    """Lead most chains out of the forbidden states, or name the zeros that leave no way out."""
    for _ in range(40):
        if chains.possible().mean() > 0.6:
            return []
        chains.discourage_trespassing()
        chains.advance()
    if chains.possible().any():
        return []
    problem, zeros = chains.problem, []
    for number, block in enumerate(problem.blocks):
        cell_of, targets = block.with_rest(problem.total)
        zeros += named(problem, number, np.unique(cell_of[targets[cell_of] == 0]))
    return [Conflict(zeros, problem.total)]


def _run(chains: Chains, sweeps: int, rate: float = 0.0) -> Floats:
    """Return the mean share of each cell over some sweeps, learning at `rate` after each."""
    counts, people = np.zeros(len(chains.shares)), 0
    for _ in range(sweeps):
        chains.advance()
        counted = chains.people[chains.possible()]
        counts += chains.count(counted)
        people += len(counted)
        if rate:
            chains.learn(rate)
    return counts / max(people, 1)


def draw_from_chains(chains: Chains) -> Ints:
    """Collect people from the chains, letting them move between one batch and the next."""
    batches, missing = [], chains.problem.total
    while missing > 0:
        for _ in range(SWEEPS_BETWEEN_DRAWS):
            chains.advance()
        batches.append(chains.rng.permutation(chains.people[chains.possible()])[:missing])
        missing -= len(batches[-1])
        if not len(batches[-1]):
            chains.discourage_trespassing()
    return np.concatenate(batches)


def polish(chains: Chains, people: Ints) -> None:
    """Redraw the people in place, keeping only changes that take no count further away."""
    excess = chains.count(people) - chains.shares.clip(0) * len(people)
    potential, state = chains.potential(strict=True), new_state(chains.rng)
    fitted = chains.shares > 0
    fitted[chains.graph.first_cell[1:] - 1] = False
    earlier = np.inf
    for _ in range(MOST_POLISHES):
        gibbs.sweep(chains.graph, potential, people, excess, state)
        error = np.abs(excess[fitted]).sum()
        if error > 0.9 * earlier:
            return
        earlier = error
