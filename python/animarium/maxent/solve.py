"""From any constraint set to people, by the solver that suits it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from animarium.maxent.conflicts import margin_conflicts, overfull_blocks
from animarium.maxent.draw import draw
from animarium.maxent.fit import fit
from animarium.maxent.problem import Conflict, Floats, Ints, Problem, Product
from animarium.maxent.repair import repair
from animarium.maxent.rules import block_rules
from animarium.maxent.sampling import draw_from_chains, fit_by_sampling, polish
from animarium.maxent.tree import junction_tree

Method = Literal["tree", "sampling"]

LARGEST_TREE = 2**30  # bytes
LARGEST_REPAIR = 2**28  # people times blocks; the repair keeps 8 bytes for each
# One change upsets two cells of every block that has the attribute. Beyond this many such
# blocks, chains of changes no longer find their way back, and the polish is all that helps.
MOST_BLOCKS_TO_REPAIR = 16
REPAIR_EFFORT = 20_000_000  # failed chains times the look-ups that one proposal costs


@dataclass(frozen=True)
class Solution:
    people: Ints
    fitted: list[Floats]  # by block and cell
    sweeps: int


class ConflictError(Exception):
    def __init__(self, conflicts: list[Conflict]) -> None:
        super().__init__(conflicts)
        self.conflicts = conflicts


def tree_bytes(problem: Problem) -> int:
    """Estimate the memory of an exact fit: a few copies of each clique, and its blocks' keys."""
    tree = junction_tree(problem)
    return sum(
        tree.states(clique) * (64 + 16 * sum(set(b.scope) <= set(clique) for b in problem.blocks))
        for clique in tree.cliques
    )


def suitable_method(problem: Problem) -> Method:
    return "tree" if tree_bytes(problem) <= LARGEST_TREE else "sampling"


def solve(problem: Problem, method: Method, rng: np.random.Generator, *, exact: bool) -> Solution:
    """Fit and draw: to meet the counts if `exact`, else each person independently."""
    if method == "tree":
        return _by_tree(problem, rng, exact)
    return _by_sampling(problem, rng, exact)


def _by_tree(problem: Problem, rng: np.random.Generator, exact: bool) -> Solution:
    result = fit(problem)
    if result.conflicts:
        # Two totals that differ are the plainest explanation, where there is one.
        plainest = overfull_blocks(problem) or margin_conflicts(problem)
        raise ConflictError(plainest or result.conflicts)
    people = draw(problem, result.distribution, rng, systematic=exact, keep_base=exact)
    if exact:
        _mend(problem, people, result.distribution, rng)
    return Solution(people, result.fitted, result.sweeps)


def _by_sampling(problem: Problem, rng: np.random.Generator, exact: bool) -> Solution:
    result = fit_by_sampling(problem, rng)
    if result.conflicts:
        raise ConflictError(result.conflicts)
    people = draw_from_chains(result.chains)
    if exact:
        polish(result.chains, people)
        shared_by = np.bincount([a for block in problem.blocks for a in block.scope])
        if (
            shared_by.max() <= MOST_BLOCKS_TO_REPAIR
            and len(people) * len(problem.blocks) <= LARGEST_REPAIR
        ):
            # The chains know no base, so the repair must be free to move its cells too.
            _mend(Problem(problem.sizes, problem.total, problem.blocks), people, result, rng)
    return Solution(people, result.fitted, result.sweeps)


def _mend(problem: Problem, people: Ints, fitted: Product, rng: np.random.Generator) -> None:
    look_ups = 8 * len(problem.blocks) + 2 * len(fitted.factors) * len(problem.sizes)
    rules, failures = block_rules(problem), REPAIR_EFFORT // look_ups
    repair(people, fitted, rules, rng, most_failures=failures, in_random_order=True)
