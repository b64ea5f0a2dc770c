"""Finding a built comune from what a user typed."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path

import duckdb

from animarium.errors import UserError
from animarium.sources.comuni.gazetteer import Gazetteer
from animarium.sources.comuni.terms import NO_COMMAS, as_argument, is_pattern, minding_quotes
from animarium.storage.warehouse import rows_if_present
from animarium.storage.workspace import Workspace


def built_comuni(
    connection: duckdb.DuckDBPyConnection, terms: Sequence[str], advice: str = ""
) -> list[str]:
    """Return the sorted codes of the built comuni that codes, names and patterns stand for.

    `advice` is said of one that is not built, instead of how to build it.
    """
    if not terms:
        raise UserError("No comune was named. Give a code, a name or a pattern such as '007*'.")
    built = rows_if_present(connection, "select comune, nome from main.comuni")
    codes = set()
    for term in terms:
        if not is_pattern(term):
            with minding_quotes(terms, lambda: Gazetteer(dict(built))):
                codes.add(built_comune(connection, term, advice))
            continue
        pattern = term.strip().casefold()
        found = [
            row[0] for row in built if any(fnmatchcase(str(x).casefold(), pattern) for x in row)
        ]
        if not found:
            raise UserError(f"No built comune matches {term}. {_advice(term, advice)}")
        codes.update(found)
    return sorted(codes)


def built_comune(connection: duckdb.DuckDBPyConnection, term: str, advice: str = "") -> str:
    """Return the code of the built comune that a code or a name stands for."""
    built = rows_if_present(connection, "select comune, nome from main.comuni order by 1")
    wanted = term.strip().casefold()
    found = [row for row in built if wanted.zfill(6) == row[0] or wanted == str(row[1]).casefold()]
    if built and not found and wanted.isdigit():
        ((path,),) = connection.execute(
            "select path from duckdb_databases() where database_name = current_database()"
        ).fetchall()
        codes = every_code(Workspace(Path(path).parents[1]), wanted.zfill(6))
        found = [row for row in built if row[0] in codes]
    if len(found) == 1:
        return str(found[0][0])
    choices = ", ".join(f"{code} {name}" for code, name in (found or built)[:12]) or "none"
    if found:
        raise UserError(f"Several built comuni are called {term}: {choices}. Give the code.")
    raise UserError(f"{term} is not built. {_advice(term, advice)} Built so far: {choices}.")


def _advice(term: str, instead: str) -> str:
    if "," in term:
        return NO_COMMAS
    return instead or f"Run `animarium build {as_argument(term)}`."


def every_code(workspace: Workspace, *codes: str) -> set[str]:
    """Return the codes that comuni have had. Each is built under one, but users know it by any."""
    # Imported late: the readers are slow to load, and few look-ups get this far.
    from animarium.sources.landing.holdings import Holdings

    found = set(codes)
    with suppress(OSError):  # sources that cannot be read
        known = Holdings(workspace).gazetteer.by_code
        found.update(*(known[code].codes for code in codes if code in known))
    return found
