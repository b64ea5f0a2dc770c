"""Seeds and views are the same for every comune, so `animarium build` makes them only once."""

from __future__ import annotations

from pathlib import Path

from animarium.build.project import edits_to_package, shipped_version
from animarium.storage.sql import identifier
from animarium.storage.warehouse import open_existing
from animarium.storage.workspace import Workspace, replacing

KINDS = ("resource_type:seed", "config.materialized:view", "config.materialized:work_view")
DEFINITIONS = tuple(f"{kind},package:animarium" for kind in KINDS)
VIEWS = "select hash(schema_name, view_name, sql) as digest from duckdb_views() where not internal"
SEEDS = "select table_name from duckdb_tables() where schema_name = 'seeds'"


def left_out(workspace: Workspace) -> list[str]:
    """Return dbt's options for leaving them out, if they are as this version last left them."""
    if not (_stamp(workspace).exists() and workspace.database.exists()):
        return []
    if _stamp(workspace).read_text() != _state(workspace):
        return []
    # By default dbt would leave out the tests on them too.
    return ["--exclude", *DEFINITIONS, "--indirect-selection", "empty"]


def record(workspace: Workspace) -> None:
    with replacing(_stamp(workspace)) as temporary:
        temporary.write_text(_state(workspace))


def _stamp(workspace: Workspace) -> Path:
    return workspace.dbt_files / "definitions.txt"


def _state(workspace: Workspace) -> str:
    with open_existing(workspace) as connection:
        # The views of `raw` name the workspace's folder, and are made anew in every run.
        parts = [f"{VIEWS} and schema_name != 'raw'"]
        parts += [
            f"select hash(rows) from seeds.{identifier(name)} as rows"
            for (name,) in connection.execute(SEEDS).fetchall()
        ]
        total = connection.execute(f"select sum(digest) from ({' union all '.join(parts)})")
        return f"{shipped_version()} {edits_to_package(workspace.root)} {total.fetchall()[0][0]}"
