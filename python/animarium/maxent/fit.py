"""The distribution nearest to the prior that meets every block."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from animarium.maxent.conflicts import named, overfull_blocks, remove_implied_zeros
from animarium.maxent.problem import SLACK, Conflict, Floats, Problem
from animarium.maxent.scaling import Tables
from animarium.maxent.tree import Distribution, junction_tree

MAX_SWEEPS = 5000
SWEEPS_IN_CONFLICT = 40  # more would only drive the contested states to zero
NEARLY_EMPTY = 1e-4  # persons allowed in a zero cell once the zeros are known to conflict


@dataclass(frozen=True)
class Fit:
    distribution: Distribution
    fitted: list[Floats]  # by block and cell
    conflicts: list[Conflict]  # if any, the fit is a compromise that keeps the base
    sweeps: int


def fit(problem: Problem, tolerance: float = 0.01, relative_error: float = 0.0) -> Fit:
    """Fit until no cell is `tolerance` persons off, or the mean relative error is reached."""
    tree = junction_tree(problem)
    cells = [block.with_rest(problem.total) for block in problem.blocks]
    tables = Tables(problem, tree, cells)
    conflicts = overfull_blocks(problem) or remove_implied_zeros(tables)
    if conflicts:
        softened = [
            (cell_of, targets if number == problem.base else np.maximum(targets, NEARLY_EMPTY))
            for number, (cell_of, targets) in enumerate(cells)
        ]
        tables = Tables(problem, tree, softened)
        tables.calibrate()

    limit = SWEEPS_IN_CONFLICT if conflicts else MAX_SWEEPS
    sweeps, errors = _iterate(tables, tolerance, relative_error, limit)
    bounds = np.cumsum([len(targets) for _, targets in cells])
    conflicts = conflicts or _contested_cells(problem, np.split(errors, bounds)[:-1])
    if problem.base is not None:
        tables.calibrate()
        tables.impose(problem.base)
    fitted = [sums[:-1].copy() for sums in np.split(tables.calibrate(), bounds)[:-1]]
    return Fit(tables.distribution(), fitted, conflicts, sweeps)


def _iterate(
    tables: Tables, tolerance: float, relative_error: float, limit: int
) -> tuple[int, Floats]:
    """Return the sweeps made and each cell's error, which is zero if the aim was reached."""
    targets = tables.wanted[: tables.block_cells]
    positive = targets > 0
    earlier = np.inf
    for sweeps in range(1, limit + 1):
        errors = np.abs(tables.sweep() - targets)
        worst = errors.max(initial=0.0)
        if worst <= tolerance or (
            relative_error and (errors[positive] / targets[positive]).mean() <= relative_error
        ):
            return sweeps, np.zeros_like(errors)
        if sweeps % 10 == 0:
            # Rounded targets never agree exactly. Be patient only before calling it a conflict.
            if errors.sum() > earlier * (0.9 if worst < SLACK / 2 else 0.999):
                break
            earlier = errors.sum()
    return sweeps, errors


def _contested_cells(problem: Problem, errors: list[Floats]) -> list[Conflict]:
    """Name the cells that the other blocks keep pulling away from their targets."""
    worst = max((float(error.max()) for error in errors), default=0.0)
    if worst <= SLACK:
        return []
    cells = []
    for number, error in enumerate(errors):
        largest = np.argsort(-error, kind="stable")[:4]
        cells += named(problem, number, largest[error[largest] > worst / 4])
    return [Conflict(cells, worst)]
