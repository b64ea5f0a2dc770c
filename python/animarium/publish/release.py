"""Publishing: the comuni that passed their gates take the place of their last good version."""

from __future__ import annotations

import json
import shutil
from collections.abc import Sequence
from pathlib import Path

import duckdb
import pyarrow as pa

from animarium.pipeline.inputs import among, batches
from animarium.pipeline.plan import Plan
from animarium.publish.bundle import write_comuni, write_index
from animarium.publish.documents import describe_file
from animarium.publish.summary import summarise
from animarium.warehouse import marts
from animarium.workspace import Workspace

OUTCOMES = """
select
    selection.comune,
    selection.nome,
    case
        when not selection.due then 'unchanged'
        when verdicts.passed and starts_with(verdicts.fingerprint, selection.inputs)
            then 'published'
        else 'failed'
    end as status,
    coalesce(verdicts.failures, []) as failures
from selection
left join verdicts using (comune)
order by comune
"""


def release(
    session: duckdb.DuckDBPyConnection,
    selection: duckdb.DuckDBPyRelation,
    verdicts: duckdb.DuckDBPyRelation,
    plan: Plan,
) -> pa.Table:
    """Publish what passed, and return each selected comune's outcome."""
    with session.cursor() as connection:
        connection.register("selection", pa.table(selection))
        connection.register("verdicts", pa.table(verdicts))
        outcomes = pa.table(connection.sql(OUTCOMES))
        passed = [row["comune"] for row in outcomes.to_pylist() if row["status"] == "published"]
        sizes = dict(connection.sql("select comune, residenti from pending.comuni").fetchall())
        # In the order in which they were built, a batch's rows lie side by side.
        passed.sort(key=lambda comune: (-sizes[comune], comune))
        done = 0
        for batch in batches({comune: sizes[comune] for comune in passed}):
            _publish(connection, batch, plan)
            if (done := done + len(batch)) < len(passed):
                plan.progress(f"Published {done:,} of {len(passed):,} comuni")
        if not plan.request.aside:
            write_index(connection, plan.workspace)
        plan.say(summarise(connection, outcomes, plan))
    return outcomes


def _publish(connection: duckdb.DuckDBPyConnection, comuni: Sequence[str], plan: Plan) -> None:
    """Change the tables in one transaction, and swap the files in only once it has held."""
    workspace, request = plan.workspace, plan.request
    staging = workspace.work / "public"
    shutil.rmtree(staging, ignore_errors=True)
    connection.begin()
    try:
        for mart, pending in marts(connection):
            connection.execute(f"delete from {mart} where {among('comune', comuni)}")
            connection.execute(
                f"insert into {mart} by name select * from {pending} "
                f"where {among('comune', comuni)}"
            )
        write_comuni(connection, {comune: staging / comune for comune in comuni})
    except BaseException:
        connection.rollback()
        raise
    if request.aside:
        connection.rollback()
    else:
        connection.commit()
    for comune in comuni:
        replicate = workspace.warehouse / "replicates" / comune / str(request.replicate)
        _swap(staging / comune, replicate if request.aside else workspace.public / comune)


def _swap(new: Path, target: Path) -> None:
    old = new.with_suffix(".old")
    target.parent.mkdir(parents=True, exist_ok=True)
    if target.exists():
        target.rename(old)
    new.rename(target)
    shutil.rmtree(old, ignore_errors=True)


def files_are_whole(folder: Path, fingerprint: str) -> bool:
    """Tell whether a comune's public files are all there, unchanged, and of one build."""
    try:
        manifest = json.loads((folder / "manifest.json").read_bytes())
        return manifest["comune"]["fingerprint"] == fingerprint and all(
            describe_file(folder / name) == facts for name, facts in manifest["file"].items()
        )
    except (OSError, ValueError, KeyError):
        return False


def withdraw(connection: duckdb.DuckDBPyConnection, workspace: Workspace, comune: str) -> None:
    """Remove every published row and file of a comune, and its rows in the work tables."""
    tables = connection.execute(
        """
        select format('"{}"."{}"', schema_name, table_name)
        from duckdb_columns() semi join duckdb_tables() using (table_oid)
        where column_name = 'comune' and (
            schema_name in ('raw', 'staging', 'constraints', 'rings', 'diagnostics', 'exports')
        )
        """
    ).fetchall()
    connection.begin()
    for table in {name for name, *_ in tables + marts(connection)}:
        connection.execute(f"delete from {table} where comune = ?", [comune])
    connection.commit()
    for folder in (workspace.public, workspace.warehouse / "replicates"):
        shutil.rmtree(folder / comune, ignore_errors=True)
    shutil.rmtree(workspace.work, ignore_errors=True)
    write_index(connection, workspace)
