"""`animarium validate`: accuracy on what the model was not told."""

from __future__ import annotations

import json
from dataclasses import asdict, replace
from statistics import fmean
from typing import TYPE_CHECKING

import typer

from animarium.cli.sources import Format

if TYPE_CHECKING:
    from animarium.validation.figures import Figure

METHODS = ("animarium", "iid", "report", "null", "floor")
TITLES = {
    "pairs": "Pairs that no block constrains, against the true residents",
    "triples": "Triples that no block constrains",
    "years": "By single year of age, which the census gives in four classes",
    "households": "Household types, by the traits of the reference person",
    "members": "Members' traits, by their place and beside the reference person's (R)",
    "withheld": "Section columns withheld from the build",
}
LEGEND = """
Each figure is the share of people, or of households, in the wrong cell: lower is better.
  iid     our fit, drawn independently and with no matching of counts
  report  the published method: eight age bins, independent draw, largest-remainder placement
  null    attributes unrelated; household types guessed; members' traits shuffled;
          people in sections at random"""
FLOOR = "  floor   two random samples of the true residents, against each other"


def register(app: typer.Typer) -> None:
    app.command()(validate)


def validate(
    comune: str = typer.Argument(help="The code or name of a comune with a section table."),
    format: Format = typer.Option(Format.table, help="json also lists every triple."),
    replicate: int = typer.Option(1, min=1, max=2**31 - 1, help="Another draw of every method."),
) -> None:
    """Measure accuracy on what the model was not told. The warehouse is left as it is.

    Groups of section columns are withheld and predicted. A fictional town is also compared
    with its true residents.

    Example: animarium validate 999001
    """
    from animarium.labels.vocabulary import is_fictional
    from animarium.storage.workspace import Workspace
    from animarium.validation import validate as validation
    from animarium.validation.inputs import read_job

    job = replace(read_job(Workspace.current(), comune), replicate=replicate)
    figures = validation.validate(job)
    base = job.tables["comune_bases"].to_pylist()[0]
    fictional = is_fictional(job.comune)
    if format == Format.json:
        rows = [asdict(figure) for figure in figures]
        print(json.dumps({"comune": job.comune, "fictional": fictional, "figures": rows}, indent=1))
        return
    name = " ".join(filter(None, (job.comune, base["nome"], "(fictional)" * fictional)))
    print(
        f"{name}: {base['residenti']:,} residents, {len(job.tables['chosen_sections']):,} sections"
    )
    for test in TITLES:
        _print_test(test, [figure for figure in figures if figure.test == test])
    print(LEGEND)
    if any(figure.floor is not None for figure in figures):
        print(FLOOR)


def _print_test(test: str, figures: list[Figure]) -> None:
    if not figures:
        return
    methods = [method for method in METHODS if getattr(figures[0], method) is not None]
    rows = {figure.subject: [getattr(figure, method) for method in methods] for figure in figures}
    mean = {f"mean of {len(rows)}": [fmean(column) for column in zip(*rows.values(), strict=True)]}
    shown = {"pairs": rows | mean, "triples": mean}.get(test, rows)
    print(f"\n{TITLES[test]}\n{'':<42}" + "".join(f"{method:>10}" for method in methods))
    for subject, values in shown.items():
        print(f"  {subject:<40}" + "".join(f"{value:>10.2%}" for value in values))
