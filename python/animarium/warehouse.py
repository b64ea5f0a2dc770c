"""Opening the warehouse outside dbt."""

from __future__ import annotations

import duckdb

from animarium.errors import UserError
from animarium.workspace import Workspace


def connect(workspace: Workspace, *, read_only: bool = True) -> duckdb.DuckDBPyConnection:
    """Open an existing warehouse, or say why that cannot be done."""
    if not workspace.database.exists():
        raise UserError(
            f"There is no warehouse at {workspace.database}. Build a comune first, for example "
            "`animarium build 037006 --offline`, or set ANIMARIUM_HOME to your workspace."
        )
    try:
        return duckdb.connect(str(workspace.database), read_only=read_only)
    except duckdb.Error as error:
        if "lock" in str(error).lower():
            raise UserError(
                f"{workspace.database} is open in another process, such as a build or a "
                "notebook. Wait for it or close it, then try again."
            ) from error
        raise UserError(
            f"{workspace.database} cannot be opened: {error}. "
            "Move it away and build again; the sources in fonti/ are enough to restore it."
        ) from error


def built_comune(connection: duckdb.DuckDBPyConnection, term: str) -> str:
    """Return the code of the built comune that a code or a name stands for."""
    try:
        built = connection.execute("select comune, nome from main.comuni order by 1").fetchall()
    except duckdb.CatalogException:
        built = []
    wanted = term.strip().casefold()
    found = [row for row in built if wanted.zfill(6) == row[0] or wanted == str(row[1]).casefold()]
    if len(found) == 1:
        return str(found[0][0])
    choices = ", ".join(f"{code} {name}" for code, name in (found or built)[:12]) or "none"
    if found:
        raise UserError(f"Several built comuni are called {term}: {choices}. Give the code.")
    raise UserError(f"{term} is not built. Run `animarium build {term}`. Built so far: {choices}.")
