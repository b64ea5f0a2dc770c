"""`animarium import`."""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from animarium.errors import UserError
from animarium.storage.workspace import Workspace

if TYPE_CHECKING:
    from animarium.sources.landing.importing import Imported

SLOW_BYTES = 20 * 10**6
MOST_NAMED = 12  # comuni in the command that is suggested


def register(app: typer.Typer) -> None:
    app.command("import")(import_files)


def import_files(
    files: list[Path] = typer.Argument(..., metavar="FILE...", show_default=False),
    comune: str | None = typer.Option(
        None, metavar="CODE", help="The comune of files that do not say theirs."
    ),
    id_column: str | None = typer.Option(
        None, metavar="NAME", help="The column that identifies a section."
    ),
    zone_column: str | None = typer.Option(
        None, metavar="NAME", help="The column that gives a section's zone."
    ),
    year: int | None = typer.Option(
        None,
        min=1950,
        max=2100,
        metavar="YEAR",
        help="The counts are those of 31 December of this year, or 1 January of the next.",
    ),
    foreigners: bool = typer.Option(
        False, "--foreigners", help="A register table counts foreign residents only."
    ),
    region: str | None = typer.Option(
        None, metavar="NN", help="Read only this region from a zip that has a file per region."
    ),
    forget: bool = typer.Option(
        False, "--forget", help="Unregister these files, by name or id, and delete their copies."
    ),
    restore: list[str] = typer.Option(
        [],
        metavar="CODE",
        help="Undo `remove`: let the files serve this comune again, and no other.",
    ),
) -> None:
    """Recognise source files, copy them into fonti/ and register them.

    Reads section tables, zone look-ups and names, section geometry, register tables by sex and
    age, a comune's own tables of residents and of households, constraint sets, SDMX replies and
    bulk files, lists of comuni and of foreign states, ANNCSU addresses, survey microdata, totals of
    households and foreigners, matrices of commuters, schools, and tables of incomes, countries and
    names. A table may be CSV, a workbook or a zip. If one file is refused, none is imported.

    Example: animarium import sezioni.csv sezioni.shp --comune 037006 --id-column SEZIONE
    """
    from animarium.sources.comuni import codes
    from animarium.sources.landing import importing
    from animarium.sources.registry import registry
    from animarium.sources.tabular.options import Options

    workspace = Workspace.current()
    if forget:
        for file in registry.forget_files(workspace, [path.name for path in files]):
            print(f"{file.name}: forgotten, and its copy in fonti/ deleted")
        return
    comune = comune and _code("--comune", comune, codes.comune_code)
    restore = [_code("--restore", code, codes.comune_code) for code in restore]
    region = region and _code(
        "--region", region, lambda text: codes.padded_code(text, 2, "an ISTAT region code")
    )
    options = Options(comune, id_column, zone_column, year, foreigners, region)
    results = importing.import_files(workspace, files, options, on_file=_announce, restore=restore)
    if restore:
        for result in results:
            print(f"{result.file.name}: serves {', '.join(restore)} again")
        print(f"Next: animarium build {' '.join(restore)} --offline")
        return
    for result in results:
        _report(result)
    if zone_column and not any("zone_lookup" in result.file.tables for result in results):
        print(f"Note: no file has the column {zone_column}, so --zone-column was not used.")
    print(f"Next: {_next_command(results, workspace.published())}")


def _code(flag: str, text: str, read: Callable[[str], str]) -> str:
    try:
        return read(text.strip())
    except ValueError as fault:
        raise UserError(f"{flag} {text} {fault}") from None


def _announce(path: Path) -> None:
    if (size := path.stat().st_size) > SLOW_BYTES:
        print(f"Reading {path.name} ({size / 1e6:,.0f} MB)...", file=sys.stderr)


def _report(result: Imported) -> None:
    file = result.file
    dated = f", at {file.reference_date}" if file.reference_date else ""
    verb = "already imported" if result.already else "imported"
    print(f"{file.name}: {verb} as {file.source_id}{dated}")
    for line in result.parsed.summary.splitlines():
        print(f"  {line}")
    for note in result.parsed.notes:
        print(f"  Note: {note}")


def _next_command(results: list[Imported], built: list[str]) -> str:
    from animarium.labels.vocabulary import is_fictional
    from animarium.sources.landing.parsed import FICTIONAL_SOURCE
    from animarium.sources.readers.common.raw_tables import BASE_TABLES

    bases = [result for result in results if BASE_TABLES.intersection(result.file.tables)]
    comuni = sorted({code for result in bases for code in result.file.comuni})
    comuni = comuni or sorted({code for result in results for code in result.file.comuni})
    provinces = sorted({code[:3] for code in comuni})
    if 0 < len(comuni) <= 3:
        return f"animarium build {' '.join(comuni)} --offline"
    if bases and len(provinces) == 1:
        return f"animarium build '{provinces[0]}*' --offline"
    # A file that is tied to no comune serves all those of its world, the real or the fictional.
    fictional = {result.file.source_id == FICTIONAL_SOURCE for result in results}
    served = set(comuni) or {code for code in built if is_fictional(code) in fictional}
    if own := sorted(served.intersection(built)):
        more = len(own) - MOST_NAMED
        rest = f" (and the {more:,} more that you have built)" if more > 0 else ""
        return f"animarium build {' '.join(own[:MOST_NAMED])} --offline{rest}"
    if not comuni:
        return "animarium build COMUNE"
    return f"animarium build {comuni[0]} --offline (or any other of these {len(comuni):,} comuni)"
