"""`animarium sources`: the registry and its three audits."""

import json
import sys
from collections import Counter, defaultdict
from enum import StrEnum
from typing import Any

import typer

from animarium.errors import UserError
from animarium.storage.workspace import Workspace

sources = typer.Typer(rich_markup_mode=None)


class Format(StrEnum):
    table = "table"
    json = "json"


_FORMAT = typer.Option(Format.table, "--format", help="A table to read, or JSON.")


def register(app: typer.Typer) -> None:
    app.add_typer(sources, name="sources")


@sources.callback(invoke_without_command=True)
def listing(
    context: typer.Context,
    output: Format = _FORMAT,
    mine: bool = typer.Option(False, "--mine", help="List only what you imported or downloaded."),
) -> None:
    """List the registry of sources, fonti/registro.yaml, or audit it.

    Example: animarium sources coverage Bologna
    """
    from animarium.sources.landing import audits

    if context.invoked_subcommand is not None:
        return
    workspace = Workspace.current()
    if not mine:
        _show(audits.listing(workspace), output)
        if output is not Format.json and sys.stdout.isatty():
            print("\n`animarium sources --mine` lists only your own files.")
    elif (rows := audits.held(workspace)) or output is Format.json:
        _show(rows, output)
    else:
        print("You have no source file of your own. `animarium import FILE` adds one.")


@sources.command()
def verify(output: Format = _FORMAT) -> None:
    """Check each file against its fingerprint. Missing is normal; different exits with 1.

    Example: animarium sources verify
    """
    from animarium.sources.landing import audits

    workspace = Workspace.current()
    rows, faults = audits.verification(workspace), audits.registry_faults(workspace)
    _show(rows, output)
    states = Counter(row["state"] for row in rows)
    lines = [f"{workspace.registry}: {fault}" for fault in faults]
    if rows:
        lines.append(", ".join(f"{count:,} {state}" for state, count in states.items()) + ".")
    else:
        lines.append("No file is registered yet; `animarium import` and `fetch` add them.")
    if states[audits.MISSING]:
        lines.append("Missing files are normal in a fresh copy: fetch or import them again.")
    if states[audits.DIFFERENT]:
        lines.append(
            "A file that differs was changed after it arrived, and builds refuse it. Import the "
            "original again, or drop it with `animarium import --forget ID`."
        )
    print("\n".join(lines), file=sys.stdout if output is Format.table else sys.stderr)
    if faults or states[audits.DIFFERENT]:
        raise typer.Exit(1)


@sources.command()
def coverage(
    comuni: list[str] | None = typer.Argument(
        None,
        metavar="[COMUNE]...",
        help="Default: those built, or with files of their own.",
    ),
    output: Format = _FORMAT,
) -> None:
    """Say which sources each comune has and lacks, and what its last build made of each file.

    Example: animarium sources coverage '007*'
    """
    from animarium.sources.landing import audits

    workspace = Workspace.current()
    rows = audits.coverage(workspace, comuni or [])
    files = _files_by_comune(workspace, [str(row["comune"]) for row in rows])
    if output is Format.json:
        _show([{**row, "files": files[str(row["comune"])]} for row in rows], output)
        return
    for row in rows:
        note = "" if row["buildable"] == "yes" else " (cannot be built yet)"
        print(f"{row['comune']} {row['name']}{note}")
        print(f"  has:   {row['has'] or 'nothing'}\n  lacks: {row['lacks'] or 'nothing'}")
        for file in files[str(row["comune"])]:
            lead = "used:  " if file["used_for"] else "unused:"
            dated = f" ({file['date']})" if file["date"] else ""
            print(f"  {lead} {file['file']}{dated}: {file['used_for'] or file['unused_because']}")
    if any(row["lacks"] for row in rows):
        print("`animarium fetch COMUNE` downloads what is lacking, and says how to get the survey.")


def _files_by_comune(workspace: Workspace, comuni: list[str]) -> dict[str, list[dict[str, Any]]]:
    from animarium.publish.release.passed_over import ledger
    from animarium.storage.warehouse import open_existing

    files = defaultdict(list)
    if workspace.database.exists():
        try:
            with open_existing(workspace) as connection:
                for row in ledger(connection, comuni):
                    files[row.pop("comune")].append(row)
        except UserError as fault:  # a build may be running
            print(f"What became of each file cannot be shown: {fault}", file=sys.stderr)
    return files


@sources.command()
def licences(output: Format = _FORMAT) -> None:
    """Say which sources may be passed on, and on what terms.

    Example: animarium sources licences
    """
    from animarium.sources.landing import audits

    _show(audits.licences(Workspace.current()), output)


def _show(rows: list[dict[str, Any]], output: Format) -> None:
    if output is Format.json:
        print(json.dumps(rows, ensure_ascii=False, indent=1))
    elif rows:
        lines = [list(rows[0]), *([str(value) for value in row.values()] for row in rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        for line in lines:
            print("  ".join(map(str.ljust, line, widths)).rstrip())
