"""`animarium fit`: the solver alone, on a constraint set over any attributes."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from animarium.errors import UserError

if TYPE_CHECKING:
    import pyarrow as pa

    from animarium.fitting.population import FittedPopulation

MISSES_SHOWN = 5
SOLVER_NAMES = {"tree": "exactly, on a junction tree", "sampling": "by sampling, with Gibbs chains"}


class Draw(StrEnum):
    exact = "exact"
    iid = "iid"


class Solver(StrEnum):
    auto = "auto"
    tree = "tree"
    sampling = "sampling"


def register(app: typer.Typer) -> None:
    app.command()(fit)


def fit(
    constraints: Path = typer.Argument(
        help="A table with the columns block, any attributes and n; or a constraint set in JSON."
    ),
    out: Path = typer.Option(metavar="FILE", help="The people: a .parquet or .csv file."),
    draw: Draw = typer.Option(Draw.exact, help="Meet the counts, or draw each person alone."),
    seed: int = typer.Option(0, min=0, help="Another seed gives other people."),
    solver: Solver = typer.Option(Solver.auto, help="auto: the tree if it fits, else sampling."),
    cells: Path | None = typer.Option(
        None, metavar="FILE", help="Also write each cell's target, fitted and drawn count."
    ),
) -> None:
    """Turn a constraint set over any attributes into individuals.

    Each row is a cell. An empty attribute is summed over, `a|b` is either class, and `9-24`
    and `65+` are ranges.

    Example: animarium fit constraints.csv --out people.parquet
    """
    _check_outputs(constraints, [out, cells] if cells else [out])

    from animarium.fitting.population import fit_constraints

    result = fit_constraints(constraints, draw=draw.value, seed=seed, solver=solver.value)
    _write(result.people, out)
    if cells:
        _write(result.cells, cells)
    print(f"Wrote {len(result.people):,} people to {out}: {', '.join(result.people.column_names)}.")
    _summarise(result, draw)


def _check_outputs(constraints: Path, outputs: list[Path]) -> None:
    taken = {constraints.resolve()}
    for path in outputs:
        if path.suffix.lower() not in (".parquet", ".csv") or path.is_dir():
            raise UserError(
                f"{path}: cannot write this. Name a file that ends in .parquet or .csv."
            )
        if path.resolve() in taken:
            raise UserError(f"{path}: the command already uses this file. Choose another name.")
        taken.add(path.resolve())


def _write(table: pa.Table, path: Path) -> None:
    from pyarrow import csv, parquet

    from animarium.workspace import replacing

    with replacing(path) as temporary, temporary.open("wb") as file:
        if path.suffix.lower() == ".csv":
            csv.write_csv(table, file)
        else:
            parquet.write_table(table, file, compression="zstd")


def _summarise(result: FittedPopulation, draw: Draw) -> None:
    from animarium.fitting.explain import amount

    cells = result.cells.to_pylist()
    print(f"Fitted {len(cells):,} cells {SOLVER_NAMES[result.solver]}, in {result.sweeps} sweeps.")
    for column in ("fitted", "drawn"):
        relative, worst = result.errors(column)
        print(
            f"  {column:<6}  mean relative error {relative:.4%}, worst cell off by {amount(worst)}"
        )
    missed = [cell for cell in cells if not cell["met"]]
    print(f"Cells met to the person: {len(cells) - len(missed):,} of {len(cells):,}.")
    if missed and draw == Draw.exact:
        print("Warning: the draw could not meet every cell. The largest misses (--cells has all):")
        missed.sort(key=lambda cell: -abs(cell["drawn"] - cell["target"]))
        for cell in missed[:MISSES_SHOWN]:
            print(
                f"  {cell['place']}: block {cell['block']}, {cell['cell']}: "
                f"{cell['drawn']:,} for {amount(cell['target'])}"
            )
