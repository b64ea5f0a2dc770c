"""Whether a stored comune is still what a build would make of it, asked without building."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from animarium.build.fingerprints import is_of_this_code
from animarium.build.plan import land_for
from animarium.build.request import Request
from animarium.build.runner import on_the_side
from animarium.build.selection import selected
from animarium.errors import UserError
from animarium.publish.release.documents import records
from animarium.publish.release.store import stored_fingerprints
from animarium.storage.warehouse import rows_if_present
from animarium.storage.workspace import Workspace


def staleness(
    connection: duckdb.DuckDBPyConnection, workspace: Workspace, comune: str
) -> str | None:
    """Return a line that says that a built comune is out of date and what to do, if it is."""
    (stored,) = records(connection, "select * from main.comuni where comune = ?", comune)
    # Only dbt can work out the checksum of the user's gates, so take its last word.
    gates = rows_if_present(connection, "select own_gates from raw.request")
    request = Request(
        [[comune]],
        replicate=stored["replicate"],
        draw=stored["draw"],
        refresh=True,  # spares hashing the stored rows and files
        own_gates=gates[0][0] if gates else "",
    )
    remedy = f"Run `{_command(comune, request)}`."
    fingerprint = stored_fingerprints(connection).get(comune, "")
    if not is_of_this_code(fingerprint):
        return f"Out of date: Animarium has changed since it was built. {remedy}"
    if not workspace.registry.exists():  # landing would write one
        return f"It may be out of date: there is no {workspace.registry} to check it against."
    try:
        with _mirrored(workspace) as side:
            rows = selected(connection, side, request, land_for(side, request))
    except (UserError, OSError) as error:
        return f"It may be out of date: its sources cannot be checked. {error}"
    if problem := next((row["problem"] for row in rows if row["problem"]), None):
        return f"Out of date: {problem}"
    if [row["fingerprint"] for row in rows] != [fingerprint]:
        return f"Out of date: its sources or settings have changed since it was built. {remedy}"
    return None


def _command(comune: str, request: Request) -> str:
    """With other settings than the stored ones, a build would put other people in their place."""
    replicate = f" --replicate {request.replicate}" * (request.replicate != Request.replicate)
    draw = f" --draw {request.draw}" * (request.draw != Request.draw)
    return f"animarium build {comune}{replicate}{draw}"


@contextmanager
def _mirrored(workspace: Workspace) -> Iterator[Workspace]:
    """Yield a place to land in, since the warehouse's views read the real raw tables.

    It starts as links to those, so that only what is new is copied and hashed.
    """
    with on_the_side(workspace) as side:
        if workspace.raw.is_dir():
            shutil.copytree(workspace.raw, side.raw, copy_function=_link)
        yield side


def _link(source: str, target: str) -> None:
    try:
        Path(target).symlink_to(source)
    except OSError:  # on Windows it takes a privilege
        shutil.copy2(source, target)
