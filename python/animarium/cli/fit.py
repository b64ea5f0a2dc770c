"""`animarium fit`: the solver alone, on a constraint set over any attributes."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from animarium.errors import UserError

if TYPE_CHECKING:
    import pyarrow as pa

    from animarium.fitting.population import FittedPopulation

MISSES_SHOWN = 5
MOVES_SHOWN = 20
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
    constraints: list[Path] = typer.Argument(
        help="Tables of counts, which together are one set; or a constraint set in JSON."
    ),
    out: Path = typer.Option(metavar="FILE", help="The people: a .parquet or .csv file."),
    draw: Draw = typer.Option(Draw.exact, help="Meet the counts, or draw each person alone."),
    seed: int = typer.Option(0, min=0, help="Another seed gives other people."),
    solver: Solver = typer.Option(Solver.auto, help="auto: the tree if it fits, else sampling."),
    cells: Path | None = typer.Option(
        None, metavar="FILE", help="Also write each cell's target, fitted and drawn count."
    ),
    total: int | None = typer.Option(
        None, metavar="N", help="The number of people: shares and percentages are scaled to it."
    ),
    reconcile: bool = typer.Option(
        False, "--reconcile", help="If counts disagree, move them as little as possible."
    ),
    sample: Path | None = typer.Option(
        None, metavar="FILE", help="A row per person: the distribution to start from."
    ),
    weight: str | None = typer.Option(None, metavar="COLUMN", help="The sample's weights."),
    ignore: list[str] | None = typer.Option(
        None, metavar="COLUMN", help="Leave this column out of every file. May be repeated."
    ),
) -> None:
    """Turn a constraint set over any attributes into individuals.

    Each row is a cell. An empty attribute is summed over, `a|b` is either class, and `9-24`
    and `65+` are ranges. Tidy tables, wide tables and a sheet or file per margin are read too.
    Counts of households beside counts of people are out of scope.

    Example: animarium fit constraints.csv --out people.parquet
    """
    _check_outputs(
        [*constraints, sample] if sample else constraints, [out, cells] if cells else [out]
    )

    from animarium.fitting.population import fit_constraints

    result = fit_constraints(
        constraints,
        draw=draw.value,
        seed=seed,
        solver=solver.value,
        total=total,
        reconcile=reconcile,
        sample=sample,
        weight=weight,
        ignore=ignore or (),
    )
    _write(result.people, out)
    if cells:
        _write(result.cells, cells)
    print(f"Wrote {len(result.people):,} people to {out}: {', '.join(result.people.column_names)}.")
    for note in result.notes:
        print(f"Note: {note}")
    if reconcile:
        _list_moves(result)
    _summarise(result, draw)


def _check_outputs(inputs: list[Path], outputs: list[Path]) -> None:
    taken = {path.resolve() for path in inputs}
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

    from animarium.storage.workspace import replacing

    with replacing(path) as temporary, temporary.open("wb") as file:
        if path.suffix.lower() == ".csv":
            csv.write_csv(table, file)
        else:
            parquet.write_table(table, file, compression="zstd")


def _list_moves(result: FittedPopulation) -> None:
    from animarium.sources.tabular.counts.cells import amount

    def move(cell: dict[str, Any]) -> float:
        return abs(cell["target"] - cell["given"])

    moved = sorted(
        (c for c in result.cells.to_pylist() if move(c) >= 0.005), key=move, reverse=True
    )
    if not moved:
        print("Reconciled: the counts agree, and nothing was moved.")
        return
    persons = amount(sum(map(move, moved)))
    print(f"Reconciled: moved {len(moved):,} of the counts, by {persons} in all.")
    for cell in moved[:MOVES_SHOWN]:
        print(
            f"  {cell['place']}: block {cell['block']}, {cell['cell']}: "
            f"from {amount(cell['given'])} to {amount(cell['target'])}"
        )
    if moved[MOVES_SHOWN:]:
        print(f"  and {len(moved) - MOVES_SHOWN:,} more (--cells has all)")


def _summarise(result: FittedPopulation, draw: Draw) -> None:
    from animarium.sources.tabular.counts.cells import amount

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
