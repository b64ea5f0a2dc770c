"""`fit_constraints`: the function behind `animarium fit`."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np
import pyarrow as pa

from animarium.errors import UserError
from animarium.fitting.encoding import MOST_PEOPLE
from animarium.fitting.explain import spelled
from animarium.fitting.readings import doubts_about_labels
from animarium.fitting.records import read_records
from animarium.fitting.search import Found, Search
from animarium.maxent.counting import cell_counts
from animarium.maxent.problem import Problem
from animarium.maxent.solve import (
    LARGEST_TREE,
    Method,
    Solution,
    solve,
    suitable_method,
    tree_bytes,
)
from animarium.sources.tabular.constraint_sets import parse_constraint_set, tables_at
from animarium.sources.tabular.counts.cells import ConstraintSet
from animarium.sources.tabular.counts.layouts import same_name
from animarium.sources.tabular.counts.totals import doubts_about_totals
from animarium.sources.tabular.files import SourceFile

LARGEST_TREE_ON_REQUEST = 8 * LARGEST_TREE

File = str | os.PathLike[str]


@dataclass(frozen=True)
class FittedPopulation:
    """What `fit_constraints` returns. Call `.to_pandas()` on either table for a data frame."""

    people: pa.Table  # a row per person, in random order, and a text column per attribute
    cells: pa.Table  # a row per cell: block, cell, place, target, fitted, drawn, met
    solver: Method
    sweeps: int
    notes: tuple[str, ...] = ()  # how the files were read, where that was not literally

    def errors(self, column: Literal["fitted", "drawn"]) -> tuple[float, float]:
        """Return the mean relative error of the cells above zero, and the worst in persons."""
        target = self.cells["target"].to_numpy()
        gap = np.abs(self.cells[column].to_numpy() - target)
        relative = gap[target > 0] / target[target > 0]
        return float(relative.mean()) if len(relative) else 0.0, float(gap.max())


def fit_constraints(
    constraints: File | Sequence[File],
    *,
    draw: Literal["exact", "iid"] = "exact",
    seed: int = 0,
    solver: Literal["auto", "tree", "sampling"] = "auto",
    total: int | None = None,
    reconcile: bool = False,
    sample: File | None = None,
    weight: str | None = None,
    ignore: str | Sequence[str] = (),
) -> FittedPopulation:
    """Fit the maximum-entropy distribution of a constraint set, and draw its people.

    `constraints` is a table (CSV or xlsx) with the columns `block`, any attributes and `n`, or
    a constraint set in JSON. With `draw="exact"` the people meet the counts; with `"iid"` each
    is drawn independently. `solver="auto"` fits exactly, on a junction tree, if that takes
    under 1 GiB, and else by sampling. The same cells and `seed` give the same people, in
    whatever order the file lists them.

    Tidy and wide tables are read too, and several files are one set. Shares and percentages are
    scaled to `total`. With `reconcile`, counts that disagree are moved as little as possible, and
    `cells` gains the column `given`, with each count as it was. `sample` is a table with a row
    per person, weighted by the column `weight`, whose associations are kept where no count
    says otherwise. The columns in `ignore` are left out of every file.

    Raises `UserError` if the file is malformed, or if its counts contradict each other.
    """
    if draw not in ("exact", "iid"):
        raise UserError(f"There is no draw called {draw!r}. Use exact or iid.")
    if solver not in ("auto", "tree", "sampling"):
        raise UserError(f"There is no solver called {solver!r}. Use auto, tree or sampling.")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise UserError(f"The seed is {seed!r}. Give a whole number, 0 or more.")
    if total is not None and not (isinstance(total, int | np.integer) and 0 < total <= MOST_PEOPLE):
        raise UserError(f"The total is {total!r}. Give a whole number from 1 to {MOST_PEOPLE:,}.")
    if weight is not None and sample is None:
        raise UserError("--weight names a column of the sample. Give the sample with --sample.")
    paths = _paths(constraints)
    source, ignored = ", ".join(map(str, paths)), [ignore] if isinstance(ignore, str) else ignore
    files = [file for path in paths for file in tables_at(path)]
    written = parse_constraint_set(files, ignored, total, strict=not (reconcile or total))
    records = read_records(Path(sample), written.attributes, weight, ignored) if sample else None
    _refuse_unknown_columns(ignored, files, records.headings if records else [])

    rng = np.random.default_rng(seed)
    start = rng.bit_generator.state

    def solved(problem: Problem) -> tuple[Method, Solution]:
        if solver == "tree" and (needed := tree_bytes(problem)) > LARGEST_TREE_ON_REQUEST:
            raise UserError(
                f"{source}: its junction tree would take {needed >> 30:,} GiB. "
                "Use the solver auto or sampling."
            )
        method = suitable_method(problem) if solver == "auto" else solver
        rng.bit_generator.state = start  # a reading that failed leaves no trace
        return method, solve(problem, method, rng, exact=draw == "exact")

    search = Search(source, solved, solver == "sampling", records, seed)
    found = search.run(written, total, reconcile)
    notes = [f"{file.label}: {note}" for file in files for note in file.notes]
    notes += [f"{written.source}: {note}" for note in _notes(found.constraints)]
    notes += [*records.notes, *found.sample.notes] if records and found.sample else []
    cells = _cell_table(found)
    if reconcile:
        cells = cells.append_column("given", pa.array(found.given or cells["target"].to_pylist()))
    return FittedPopulation(
        _people(found, rng), cells, found.method, found.solution.sweeps, tuple(notes)
    )


def _notes(constraints: ConstraintSet) -> list[str]:
    return [
        *constraints.notes,
        *doubts_about_totals(constraints),
        *doubts_about_labels(constraints),
    ]


def _paths(constraints: File | Sequence[File]) -> list[Path]:
    given = [constraints] if isinstance(constraints, str | os.PathLike) else constraints
    if not given:
        raise UserError("No file is named. Give one or more tables of counts.")
    return list({Path(path).resolve(): Path(path) for path in given}.values())


def _refuse_unknown_columns(
    ignored: Sequence[str], files: list[SourceFile], of_sample: list[str]
) -> None:
    headers = (h for file in files for sheet in file.sheets for h in sheet.headers)
    names = {*of_sample, *(name for header in headers for name in header.names)} if ignored else ()
    for unwanted in ignored:
        if not any(same_name(name, unwanted) for name in names):
            raise UserError(f"--ignore {unwanted}: no table has this column. Check its spelling.")


def _people(found: Found, rng: np.random.Generator) -> pa.Table:
    people = found.solution.people
    order = rng.permutation(len(people))
    columns = {
        name: pa.array(categories.labels, pa.string()).take(people[order, number])
        for number, (name, categories) in enumerate(found.encoded.attributes.items())
    }
    counted = {name: columns[name] for name in found.constraints.attributes if name in columns}
    return pa.table(
        counted | (found.sample.other_columns(people[order], rng) if found.sample else {})
    )


def _cell_table(found: Found) -> pa.Table:
    encoded, solution = found.encoded, found.solution
    problem, cells = encoded.problem, encoded.cells
    fitted, drawn = np.zeros((2, len(cells)))
    counts = cell_counts(solution.people, problem.blocks)
    for block, expected, counted in zip(problem.blocks, solution.fitted, counts, strict=True):
        fitted[block.rows], drawn[block.rows] = expected, counted
    target = np.array([cell.n for cell in cells])
    return pa.table(
        {
            "block": [cell.block for cell in cells],
            "cell": [spelled(cell) for cell in cells],
            "place": [cell.place for cell in cells],
            "target": target,
            "fitted": fitted.round(4),
            "drawn": drawn.astype(np.int64),
            "met": np.abs(drawn - target) < 1,
        }
    )
