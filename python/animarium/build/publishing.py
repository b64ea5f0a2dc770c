"""What the dbt models `release` and `public_files` call."""

from __future__ import annotations

import duckdb
import pyarrow as pa
from dbt.flags import get_flags

from animarium.build.progress import Progress, log
from animarium.publish.release import store
from animarium.publish.release.outbox import settle
from animarium.publish.release.plain_words import CHANGE, change, standings
from animarium.publish.release.summary import summarise
from animarium.storage.warehouse import batches
from animarium.storage.workspace import Workspace

# A whole wave: each transaction works out the summaries of all the comuni again.
RESIDENTS_PER_COMMIT = 8_000_000
FILES = """
select comune, fingerprint, comune in (select unnest(?)) as written from main.comuni order by comune
"""


def release(
    session: duckdb.DuckDBPyConnection,
    outcomes: duckdb.DuckDBPyRelation,
    **tables: duckdb.DuckDBPyRelation,
) -> pa.Table:
    """Copy the rows of the comuni that passed into the store, and return the outcomes."""
    queries = {name: f"select * from ({rows.sql_query()})" for name, rows in tables.items()}
    result = pa.table(outcomes)
    passed = {row["comune"] for row in result.to_pylist() if row["status"] == "published"}
    # In the order of the rows, so that those of a batch lie side by side.
    sizes = tables["comuni"].select("comune, residenti").order("comune").fetchall()
    progress = Progress("Stored", len(passed))
    # A cursor of its own, so that each batch commits whatever becomes of the next.
    with session.cursor() as connection:
        store.prepare(connection, queries)
        before = standings(connection, passed)
        due = {comune: size for comune, size in sizes if comune in passed}
        for batch in batches(due, RESIDENTS_PER_COMMIT):
            store.replace_comuni(connection, Workspace.current(), queries, batch)
            progress.advance(len(batch))
        after = standings(connection, before)
    changes = [change(before.get(c), after.get(c)) for c in result["comune"].to_pylist()]
    return result.append_column("change", pa.array(changes, CHANGE))


def write_public_files(
    session: duckdb.DuckDBPyConnection,
    released: duckdb.DuckDBPyRelation,
) -> pa.Table:
    outcomes = pa.table(released.order("comune")).to_pylist()
    published = [row["comune"] for row in outcomes if row["status"] == "published"]
    with session.cursor() as connection:
        progress = Progress("Wrote the files of", len(published))
        settle(connection, Workspace.current(), set(published), progress.advance)
        if not get_flags().VARS.get("wave"):  # `animarium build` sums up all its waves
            log(summarise(connection, Workspace.current(), outcomes))
        return connection.sql(FILES, params=[published]).to_arrow_table()
