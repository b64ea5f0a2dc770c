"""Which of the selected comuni need building: those whose sources, settings or code changed."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import duckdb
import pyarrow as pa

from animarium.build.executor import start_workers
from animarium.build.fingerprints import fingerprints, same_people
from animarium.build.overlaps import overlaps
from animarium.build.plan import chosen_comuni
from animarium.build.request import Request
from animarium.labels.vocabulary import is_fictional
from animarium.publish.release.public_folder import files_are_whole
from animarium.publish.release.store import stored_fingerprints, unaltered
from animarium.sources.landing.landed import LandedFile
from animarium.storage.warehouse import rows_if_present
from animarium.storage.workspace import Workspace

SELECTION = pa.schema(
    {
        "comune": pa.string(),
        "nome": pa.string(),
        "fictional": pa.bool_(),
        "replicate": pa.int32(),
        "draw": pa.string(),
        "fingerprint": pa.string(),
        "digest": pa.string(),
        "files": pa.list_(pa.string()),
        "problem": pa.string(),
        "overlap": pa.string(),
        "due": pa.bool_(),
        "kept": pa.bool_(),
    }
)
Row = dict[str, Any]  # of the table `selection`


def selection_table(
    session: duckdb.DuckDBPyConnection,
    request: duckdb.DuckDBPyRelation,
    raw_files: duckdb.DuckDBPyRelation,
) -> pa.Table:
    files = [LandedFile(**row) for row in raw_files.to_arrow_table().to_pylist()]
    with session.cursor() as cursor:
        rows = selected(cursor, Workspace.current(), asked := Request.read(request), files)
    start_workers(sum(row["due"] for row in rows), asked)
    return pa.Table.from_pylist(rows, SELECTION)


def selected(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    request: Request,
    files: Sequence[LandedFile],
    say: Callable[[str], None] = lambda news: None,
) -> list[Row]:
    built = dict(rows_if_present(connection, "select comune, fingerprint from main.comuni"))
    comuni = chosen_comuni(workspace, request, files, say, built)
    found = fingerprints(connection, workspace, request, files, comuni)
    wanted = {comune: fingerprint.ordered for comune, fingerprint in found.items()}
    stored = {} if request.refresh else _with_their_people(connection, wanted)
    twice = overlaps(workspace, files, comuni, built)
    rows = []
    for comune, name in comuni.items():
        problem = next((file.problem for file in found[comune].files if file.problem), None)
        current = stored.get(comune) == wanted[comune] and files_are_whole(
            workspace.public / comune, built.get(comune, "")
        )
        rows.append(
            {
                "comune": comune,
                "nome": name,
                "fictional": is_fictional(comune),
                "replicate": request.replicate,
                "draw": request.draw,
                "fingerprint": wanted[comune],
                "digest": found[comune].unordered,
                "files": [file.file_id for file in found[comune].files],
                "problem": problem,
                "overlap": twice.get(comune),
                "due": bool(problem) or comune in twice or not current,
                "kept": comune in stored,
            }
        )
    return rows


def _with_their_people(
    connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, str]
) -> dict[str, str]:
    """Return the stored fingerprints of the comuni whose people are those that would be drawn."""
    candidates = {
        code: own
        for code, own in stored_fingerprints(connection).items()
        if same_people(own, wanted.get(code, ""))
    }
    intact = unaltered(connection, candidates) if candidates else ()
    return {comune: candidates[comune] for comune in intact}
