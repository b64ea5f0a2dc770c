"""Opening the warehouse, with a clear word when that cannot be done."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb

from animarium.errors import UserError
from animarium.storage.migration import FORMAT, is_portable, make_portable, migrate
from animarium.storage.workspace import Workspace

RESIDENTS_PER_BATCH = 1_000_000
_STARTED = time.time()
Opener = Callable[[str], duckdb.DuckDBPyConnection]


def open_existing(workspace: Workspace, *, read_only: bool = True) -> duckdb.DuckDBPyConnection:
    """Open the warehouse, or say why that cannot be done."""
    if not workspace.database.exists():
        raise UserError(
            f"There is no warehouse at {workspace.database}. Build a comune first, for example "
            "`animarium build 037006 --offline`, or set ANIMARIUM_HOME to your workspace."
        )
    if read_only:
        return _open(workspace, lambda path: duckdb.connect(path, read_only=True))
    return open_for_build(workspace, duckdb.connect)


def open_for_build(workspace: Workspace, opener: Opener) -> duckdb.DuckDBPyConnection:
    """Open the warehouse for writing, in the present format, creating it if it is missing."""
    workspace.built.mkdir(parents=True, exist_ok=True)
    if not workspace.database.exists():
        make_portable(workspace.database)
    connection = _open(workspace, opener)
    connection.execute(
        "create schema if not exists raw;"
        f"create table if not exists raw.warehouse_format as select {FORMAT} as version"
    )
    migrate(connection)
    if not is_portable(connection):
        connection.close()
        # A user's own table may be of a type that only the newer format has.
        with suppress(duckdb.InvalidInputException, duckdb.NotImplementedException):
            make_portable(workspace.database)
        connection = _open(workspace, opener)
    # What DuckDB spilled in a killed build can be gigabytes. The warehouse is now ours alone.
    for spilled in Path(f"{workspace.database}.tmp").glob("duckdb_temp_*"):
        if spilled.stat().st_mtime < _STARTED:
            spilled.unlink()
    return connection


def _open(workspace: Workspace, opener: Opener) -> duckdb.DuckDBPyConnection:
    try:
        connection = opener(str(workspace.database))
    except duckdb.Error as error:
        # Windows words it as a file that is in use.
        if any(words in str(error).lower() for words in ("set lock", "used by another process")):
            raise UserError(
                f"{workspace.database} is open in another process, such as a build or a "
                "notebook. Wait for it or close it, then try again."
            ) from error
        raise UserError(
            f"{workspace.database} cannot be opened: {error}. Check the free disk space. If the "
            "file is damaged, move it away and build again from the sources in fonti/."
        ) from error
    stamps = rows_if_present(connection, "select max(version) from raw.warehouse_format")
    if stamps and stamps[0][0] > FORMAT:
        connection.close()
        raise UserError(
            f"{workspace.database} has format {stamps[0][0]}, and this Animarium reads up to "
            f"format {FORMAT}. Upgrade Animarium, or use another workspace."
        )
    return connection


def rows_if_present(
    connection: duckdb.DuckDBPyConnection, query: str, *parameters: object
) -> list[tuple[Any, ...]]:
    """Run a query on tables that no build may have made yet."""
    try:
        return connection.execute(query, parameters).fetchall()
    except duckdb.CatalogException:
        return []


def batches(sizes: Mapping[str, int], most: int = RESIDENTS_PER_BATCH) -> Iterator[list[str]]:
    """Group comuni, in their order, so that each group is light to hold and cheap to query."""
    batch: list[str] = []
    weight = 0
    for comune, residents in sizes.items():
        batch.append(comune)
        weight += residents + 5_000  # a comune's cells and fit weigh as much as this many people
        if weight >= most:
            yield batch
            batch, weight = [], 0
    if batch:
        yield batch
