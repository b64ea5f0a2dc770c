"""The distribution nearest to the prior that meets every block."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from animarium.maxent.conflicts import named, overfull_blocks, remove_implied_zeros
from animarium.maxent.problem import SLACK, Conflict, Floats, Problem
from animarium.maxent.scaling import Tables
from animarium.maxent.tree import Distribution, junction_tree

ROUND = 10  # sweeps between two looks at the progress
PATIENCE = 4  # rounds without progress before the targets are said to conflict
STAGES = (150, 200, 400, 800, 1600, 3200)  # sweeps; each ends with a search for implied zeros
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
        tables = Tables(problem, tree, softened, inner_sweeps=0)
        tables.calibrate()

    descent = _Descent(tables, tolerance, relative_error)
    if conflicts:
        descent.run(SWEEPS_IN_CONFLICT)
        errors = descent.errors
    else:
        errors = descent.run_to_the_end()
    bounds = np.cumsum([len(targets) for _, targets in cells])
    conflicts = conflicts or _contested_cells(problem, np.split(errors, bounds)[:-1])
    fitted = [sums[:-1].copy() for sums in np.split(tables.settle(), bounds)[:-1]]
    return Fit(tables.distribution(), fitted, conflicts, descent.sweeps)


class _Descent:
    """Sweeps of proportional fitting, and two short cuts for when they only creep."""

    def __init__(self, tables: Tables, tolerance: float, relative_error: float) -> None:
        self.tables, self.tolerance, self.relative_error = tables, tolerance, relative_error
        self.targets = tables.wanted[: tables.block_cells]
        self.sweeps = 0
        self.errors = np.zeros_like(self.targets)  # by cell; all zero once the aim is reached

    def run_to_the_end(self) -> Floats:
        """Return each cell's lasting error: none, if the errors were still melting away."""
        if self.run(STAGES[0]):
            return self.errors
        for length in STAGES[1:]:
            start, earlier = self.tables.snapshot(), self.errors.sum()
            if self.run(length) or self._finish_without_fading_states(start):
                return self.errors
        return self.errors * (self.errors.sum() > 0.8 * earlier)

    def _finish_without_fading_states(self, start: Floats) -> bool:
        """Guess that what keeps shrinking is an implied zero; keep the guess only if it works."""
        kept, errors = self.tables.snapshot(), self.errors
        self.tables.drop_fading(start)
        self.run(STAGES[0])
        if self.errors.max() < SLACK / 2:
            return True
        self.tables.restore(kept)
        self.errors = errors
        return False

    def run(self, sweeps: int) -> bool:
        """Make about that many sweeps at most, and tell whether more would be of no use."""
        limit = self.sweeps + sweeps
        doublings = stalls = 0
        self._round()
        while self.errors.any() and stalls < PATIENCE:
            if self.sweeps >= limit:
                return False
            start, earlier = self.tables.snapshot(), self.errors.sum()
            self._round()
            if self.errors.max() < SLACK / 2 and self.errors.sum() > 0.9 * earlier:
                break  # rounded targets never agree exactly
            if self.errors.sum() > earlier / 2:
                doublings = self._leap(start, doublings + 1)
            stalls = stalls + 1 if self.errors.sum() > 0.999 * earlier else 0
        return True

    def _leap(self, start: Floats, doublings: int) -> int:
        """Go further the same way, unless it does harm; return how far to go next time."""
        kept, errors = self.tables.snapshot(), self.errors
        doublings = self.tables.leap(start, doublings)
        self._round()
        if self.errors.sum() <= errors.sum():
            return doublings
        self.tables.restore(kept)
        self.errors = errors
        return max(doublings - 3, -1)

    def _round(self) -> None:
        for _ in range(ROUND):
            self.sweeps += 1
            found = self.tables.sweep()
            self.errors = np.abs(found - self.targets)
            # A sweep sees each block at another moment, so only a second look gives the error.
            if self.errors.max(initial=0.0) <= self.tolerance or (
                self._near_enough(found) and self._near_enough(self.tables.settle())
            ):
                self.errors[:] = 0.0
                return

    def _near_enough(self, found: Floats) -> bool:
        if not self.relative_error:
            return False
        counted = self.targets > 0
        counted[np.cumsum([len(targets) for _, targets in self.tables.cells]) - 1] = False
        return bool(
            np.abs(found[counted] / self.targets[counted] - 1).mean() <= self.relative_error
        )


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
