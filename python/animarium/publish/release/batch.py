"""The marts' rows for a batch of comuni. Planning a query costs more than a village's rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from animarium.publish.release.documents import Document, plain
from animarium.storage.sql import of_comuni


class Batch:
    """Runs each query once for all its comuni, and hands out one comune's part at a time.

    A query has `{batch}` for its condition, and its first column and sort key is `comune`.
    """

    def __init__(self, connection: duckdb.DuckDBPyConnection, comuni: Iterable[str]) -> None:
        self._connection = connection
        self._condition = of_comuni(list(comuni))
        self._tables: dict[str, tuple[pa.Table, dict[str, pa.Table]]] = {}

    def relation(self, query: str) -> duckdb.DuckDBPyRelation:
        return self._connection.sql(query.format(batch=self._condition))

    def table(self, query: str, comune: str) -> pa.Table:
        if query not in self._tables:
            rows = self.relation(query).to_arrow_table()
            self._tables[query] = rows.slice(0, 0).drop_columns("comune"), dict(by_comune(rows))
        empty, parts = self._tables[query]
        return parts.get(comune, empty)

    def records(self, query: str, comune: str) -> list[Document]:
        rows = self.table(query, comune).to_pylist()
        return [{name: plain(value) for name, value in row.items()} for row in rows]


def by_comune(rows: pa.Table) -> Iterator[tuple[str, pa.Table]]:
    """Cut rows that are sorted by comune into each comune's, without that column."""
    start = 0
    for found in pc.value_counts(rows["comune"]).to_pylist():
        yield found["values"], rows.slice(start, found["counts"]).drop_columns("comune")
        start += found["counts"]
