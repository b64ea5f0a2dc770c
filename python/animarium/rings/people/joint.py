"""The comune's joint distribution: the nearest to its prior that meets its published cells."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from animarium.maxent.fit import Fit, fit
from animarium.maxent.problem import SLACK, UNLISTED, Block, Conflict, Factor, Problem, Scope
from animarium.maxent.tree import Distribution, junction_tree
from animarium.rings.job import Job, Metric
from animarium.rings.people.prior import build_prior
from animarium.rings.people.space import Space
from animarium.rings.step import Output, Step

TOLERANCE = 0.05  # persons; the draw rounds to whole people anyway
NAMES = pa.list_(pa.list_(pa.string()))
COLUMNS = {
    "cliques": NAMES,
    "people": pa.list_(pa.list_(pa.float64())),
    "prior": NAMES,
    "fitted_cells": pa.list_(pa.float64()),
    "in_conflict": pa.bool_(),
}


@dataclass(frozen=True)
class Joint:
    """A fit, as the later steps read it from `ring_joint`."""

    space: Space
    problem: Problem
    distribution: Distribution
    in_conflict: bool

    @classmethod
    def read(cls, job: Job) -> Joint:
        row = job.tables["ring_joint"]
        space, problem = _problem(job)
        # The prior's weights are now in the tables: only what it links still matters.
        scopes = [tuple(map(space.number, names)) for names in row["prior"][0].as_py()]
        problem = replace(problem, prior=[Factor(scope, np.ones(())) for scope in scopes])
        tree = junction_tree(problem)
        tables = [
            people.values.to_numpy().reshape(tree.shape(clique)).copy()
            for clique, people in zip(tree.cliques, row["people"][0], strict=True)
        ]
        return cls(space, problem, Distribution(tree, tables), row["in_conflict"][0].as_py())

    def blocks(self, cells: pa.Table) -> list[Block]:
        """Return the blocks that are met, and those that only lend their shares."""
        return [*self.problem.blocks, *self.space.blocks(cells, role="borrowed")]


def _problem(job: Job) -> tuple[Space, Problem]:
    cells = job.tables["constraint_cells"]
    space = Space.of(cells)
    is_base = cells["is_base"].to_numpy()
    total = job.tables["comune_bases"]["residenti"][0].as_py()
    blocks = space.blocks(cells, role="own")
    bases = (
        number
        for number, block in enumerate(blocks)
        if is_base[block.rows[0]] and block.whole and block.targets.sum() == total
    )
    return space, Problem(space.sizes, total, blocks, base=next(bases, None))


def fit_comune(job: Job) -> tuple[Space, Problem, Fit]:
    space, problem = _problem(job)
    problem = replace(problem, prior=build_prior(job, space, problem.total))
    return space, problem, fit(problem, TOLERANCE)


def fit_joint(job: Job) -> Output:
    space, problem, fitted = fit_comune(job)
    cells, distribution = job.tables["constraint_cells"], fitted.distribution
    expected = np.zeros(len(cells))
    for block in Joint(space, problem, distribution, False).blocks(cells):
        expected[block.rows] = block.sums(distribution.marginal(block.scope))

    def names(scope: Scope) -> list[str]:
        return [list(space.labels)[number] for number in scope]

    row = {
        "cliques": [names(clique) for clique in distribution.tree.cliques],
        "people": [table.ravel() for table in distribution.tables],
        "prior": [names(factor.scope) for factor in problem.prior],
        "fitted_cells": expected.round(3),
        "in_conflict": bool(fitted.conflicts),
    }
    return Output(
        {name: pa.array([value], COLUMNS[name]) for name, value in row.items()},
        [_conflict(cells, problem, found) for found in fitted.conflicts[:10]],
    )


def _conflict(cells: pa.Table, problem: Problem, conflict: Conflict) -> Metric:
    by_block: dict[str, list[str]] = {}
    for number, cell in conflict.cells:
        block = problem.blocks[number]
        label = "its unlisted cells" if cell == UNLISTED else cells["label"][block.rows[cell]]
        by_block.setdefault(block.name, []).append(str(label))
    note = " against ".join(
        f"{name} ({'; '.join(labels[:3])}{'; ...' if len(labels) > 3 else ''})"
        for name, labels in by_block.items()
    )
    return Metric("conflitto", round(max(conflict.persons, SLACK), 2), note=note)


def _unless_kept(job: Job) -> Output:
    """With no joint, the other steps of the first four rings have nothing to do either."""
    return Output({}) if job.tables["comune_bases"]["kept"][0].as_py() else fit_joint(job)


STEP = Step(_unless_kept, COLUMNS)
