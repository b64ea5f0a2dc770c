"""Keeps the public files in step with the tables, which no one transaction can do.

Whoever is about to change the tables first makes the folder `outbox`. `settle` compares the files
with the tables, mends them, and deletes that folder last. So it can run in the same process or in
the next one, and can itself be killed and run again.
"""

from __future__ import annotations

import json
import shutil
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import groupby
from pathlib import Path

import duckdb
from filelock import FileLock

from animarium.errors import UserError
from animarium.publish.release.bundle import INDEX_FILE, write_comuni, write_index
from animarium.publish.release.public_folder import files_are_whole
from animarium.storage.warehouse import batches, open_existing
from animarium.storage.workspace import Workspace, force_to_disk, sweep

REMOVED = ".removed"


def connect(workspace: Workspace) -> duckdb.DuckDBPyConnection:
    """Open the warehouse to read it, and bring the public files in step if a build left off."""
    connection = open_existing(workspace)
    # The tables are whole, so a reader goes on where it cannot write, or the exports are not built.
    if workspace.outbox.exists():
        with suppress(OSError, UserError, duckdb.CatalogException, duckdb.BinderException):
            settle(connection, workspace)
    return connection


def catch_up(workspace: Workspace) -> None:
    """The same, for those who read the public files and not the tables."""
    if workspace.outbox.exists():
        with suppress(UserError):  # the build may still be running
            connect(workspace).close()


def announce_removal(workspace: Workspace, comune: str) -> None:
    workspace.outbox.mkdir(exist_ok=True)
    (workspace.outbox / f"{comune}{REMOVED}").touch()


def settle(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    rewritten: Collection[str] = (),
    advance: Callable[[int], None] = lambda _: None,
) -> None:
    """Write the files of the comuni that are behind or `rewritten`, and then the index."""
    # An open warehouse keeps builds out, but not a second reader.
    with FileLock(workspace.built / ".outbox.lock"):
        workspace.outbox.mkdir(exist_ok=True)
        query = "select comune, fingerprint, residenti from main.comuni order by comune"
        built = {comune: facts for comune, *facts in connection.execute(query).fetchall()}
        for notice in sorted(workspace.outbox.glob(f"*{REMOVED}")):
            if notice.stem not in built:
                _remove(workspace, notice.stem)
        listed = _listed(workspace)
        behind = {
            comune: residents
            for comune, (fingerprint, residents) in built.items()
            if comune in rewritten
            or not (
                (listed.get(comune) == fingerprint and (workspace.public / comune).exists())
                or files_are_whole(workspace.public / comune, fingerprint)
            )
        }
        # Neighbours by code go together, so that a batch reads no other comune's rows.
        runs = (run for is_behind, run in groupby(built, behind.__contains__) if is_behind)
        due = [batch for run in runs for batch in batches({code: behind[code] for code in run})]
        _write(connection, workspace, due, advance)
        sweep(workspace.public)
        write_index(connection, workspace)
        shutil.rmtree(workspace.outbox)


def _listed(workspace: Workspace) -> dict[str, str]:
    """Return the fingerprints in the index, which is written after the folders that it lists."""
    try:
        entries = json.loads((workspace.public / INDEX_FILE).read_bytes())["comuni"]
        return {entry["codice"]: entry["fingerprint"] for entry in entries}
    except (OSError, ValueError, LookupError, TypeError):
        return {}


def _write(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    due: Sequence[Sequence[str]],
    advance: Callable[[int], None],
) -> None:
    drafts = workspace.outbox / "drafts"
    shutil.rmtree(drafts, ignore_errors=True)

    def draft(comuni: Sequence[str]) -> Path:
        folder = drafts / comuni[0]
        with connection.cursor() as cursor:
            write_comuni(cursor, {comune: folder / comune for comune in comuni})
        force_to_disk(folder)
        return folder

    # Two batches at a time: one works while the other waits for the disk.
    pool = ThreadPoolExecutor(2)
    try:
        for comuni, folder in zip(due, pool.map(draft, due), strict=True):
            for comune in comuni:
                move(folder / comune, workspace.public / comune)
            advance(len(comuni))
    finally:  # at once, since the disk may be full
        pool.shutdown(cancel_futures=True)
        shutil.rmtree(drafts, ignore_errors=True)


def move(new: Path, target: Path) -> None:
    """Put a folder in the place of another, so that no reader meets files of two builds."""
    old = new.with_suffix(".old")
    target.parent.mkdir(parents=True, exist_ok=True)
    if target.exists():  # Windows cannot rename a folder over another
        shutil.rmtree(old, ignore_errors=True)
        target.rename(old)
    new.rename(target)
    shutil.rmtree(old, ignore_errors=True)


def _remove(workspace: Workspace, comune: str) -> None:
    for folder in (workspace.public, workspace.replicates):
        if (folder / comune).exists():
            shutil.rmtree(folder / comune)
    shutil.rmtree(workspace.work, ignore_errors=True)
