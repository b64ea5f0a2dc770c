"""The schema `store`: each comune's last good rows, which the marts show."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress

import duckdb

from animarium.publish.release.outbox import announce_removal, settle
from animarium.storage.sql import among, identifier, of_comuni
from animarium.storage.warehouse import rows_if_present
from animarium.storage.workspace import Workspace

CHECKSUMS = "store.checksums"  # of each comune's rows, as they are now
AUDITED = "store.audited_checksums"  # and as they passed the gates
SCHEMAS = ("store", "raw", "constraints", "rings", "diagnostics", "release", "exports")


def prepare(connection: duckdb.DuckDBPyConnection, queries: Mapping[str, str]) -> None:
    """Give each query a table, and the table any column that the query has gained."""
    connection.execute("create schema if not exists store")
    connection.execute(f"create table if not exists {AUDITED} (comune varchar, checksum hugeint)")
    known = connection.execute(
        "select table_name, list(column_name) from duckdb_columns() "
        "where schema_name = 'store' group by all"
    )
    stored = dict(known.fetchall())
    for name, query in queries.items():
        if name not in stored:
            connection.execute(f"create table store.{name} as {query} limit 0")
            continue
        rows = connection.sql(query)
        for column, kind in zip(rows.columns, rows.types, strict=True):
            if column not in stored[name]:
                connection.execute(f"alter table store.{name} add {identifier(column)} {kind}")
    rows_of_all = " union all ".join(
        f"select comune, hash(rows) as checksum from store.{name} as rows" for name in queries
    )
    connection.execute(
        f"create or replace view {CHECKSUMS} as "
        f"select comune, sum(checksum) as checksum from ({rows_of_all}) group by comune"
    )


def replace_comuni(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    queries: Mapping[str, str],
    comuni: Sequence[str],
) -> None:
    """Replace some comuni's rows in every table, at one instant."""
    workspace.outbox.mkdir(exist_ok=True)
    chosen = of_comuni(comuni)
    connection.begin()
    for name, query in queries.items():
        connection.execute(f"delete from store.{name} where {chosen}")
        connection.execute(f"insert into store.{name} by name {query} where {chosen}")
    connection.execute(f"delete from {AUDITED} where {chosen}")
    connection.execute(f"insert into {AUDITED} from {CHECKSUMS} where {chosen}")
    connection.commit()


def stored_fingerprints(connection: duckdb.DuckDBPyConnection) -> dict[str, str]:
    return dict(rows_if_present(connection, "select comune, fingerprint from store.runs"))


def unaltered(connection: duckdb.DuckDBPyConnection, comuni: Collection[str]) -> set[str]:
    """Return those of some stored comuni whose rows are still the ones that passed the gates."""
    query = f"select comune from {CHECKSUMS} natural join {AUDITED} where {of_comuni(comuni)}"
    return {comune for (comune,) in connection.execute(query).fetchall()}


def withdraw(connection: duckdb.DuckDBPyConnection, workspace: Workspace, comune: str) -> None:
    """Remove every published row and file of a comune, and its rows in the work tables."""
    tables = connection.execute(
        f"""
        select format('"{{}}"."{{}}"', schema_name, table_name)
        from duckdb_columns() semi join duckdb_tables() using (table_oid)
        where column_name = 'comune' and {among("schema_name", SCHEMAS)}
        """
    ).fetchall()
    announce_removal(workspace, comune)
    connection.begin()
    try:
        for (table,) in tables:
            connection.execute(f"delete from {table} where comune = ?", [comune])
        connection.commit()
    except BaseException:
        with suppress(duckdb.Error):  # a commit that failed has rolled back already
            connection.rollback()
        raise
    settle(connection, workspace)
