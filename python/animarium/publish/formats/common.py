"""What the writers of every format share."""

from __future__ import annotations

import re
import shutil
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from animarium.publish.queries.regimes import Regime, columns_of
from animarium.publish.queries.study_area import StudyArea
from animarium.storage.sql import among, identifier, quoted

BATCH_ROWS = 32_768
_PART = re.compile(r"\bpart\(([\w.]+)\)")
_FORMULA_STARTS = tuple(map(ord, "=+-@\t\r\n"))


@dataclass
class Export:
    """A query that reads `residents` is run on each part of the study area in turn."""

    study: StudyArea
    folder: Path
    crs: str | None = None
    by: str | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def connection(self) -> duckdb.DuckDBPyConnection:
        return self.study.connection

    @property
    def description(self) -> str:
        return f"Synthetic population of {self.study.title}; regime {self.study.regime}"

    @property
    def is_complete(self) -> bool:
        return self.study.regime is Regime.COMPLETO

    @property
    def is_fictional(self) -> str:
        """The condition, on the column `comune`."""
        invented = [comune.code for comune in self.study.comuni if comune.fictional]
        return f"({among('comune', invented)})" if invented else "false"

    def over_residents(self, query: str) -> list[str]:
        """Return the query for each part, with `residents` and `part(table)` defined for it."""
        return [
            f"with residents as not materialized ({part.sql}) select * from ("
            + _PART.sub(rf"(from \1 where {among('comune', part.codes)})", query)
            + ")"
            for part in self.study.parts
        ]

    def row(self, query: str) -> tuple[Any, ...]:
        return self.connection.execute(query).fetchall()[0]

    def rows(self, query: str) -> list[tuple[Any, ...]]:
        queries = self.over_residents(query)
        return [row for sql in queries for row in self.connection.execute(sql).fetchall()]

    def keep(self, table: str, query: str) -> None:
        """Make a temporary table. DuckDB moves it to disk if it grows."""
        first, *others = self.over_residents(query)
        self.connection.execute(f"create temp table {table} as {first}")
        for sql in others:
            self.connection.execute(f"insert into {table} {sql}")

    def batches(self, query: str, order: str) -> pa.RecordBatchReader:
        queries = [f"{sql} order by {order}" for sql in self.over_residents(query)]
        schema = self.connection.sql(f"{queries[0]} limit 0").to_arrow_table().schema
        readers = (self.connection.sql(sql).to_arrow_reader(BATCH_ROWS) for sql in queries)
        return pa.RecordBatchReader.from_batches(schema, chain.from_iterable(readers))

    def write_csv(self, name: str, query: str, order: str) -> None:
        """Write text in quotes, and never as something that a spreadsheet would run."""
        queries = self.over_residents(query)
        columns = columns_of(self.connection, queries[0])
        texts = [identifier(column) for column, kind in columns.items() if is_text(kind)]
        shown, options = "*", "format csv, compression none"
        if texts:
            inert = ", ".join(f"{_inert(f'{text}::varchar')} as {text}" for text in texts)
            shown = f"* replace ({inert})"
            options += f", force_quote ({', '.join(texts)})"
        whole, piece = self.folder / name, self.folder / "piece"
        for number, sql in enumerate(queries):
            target = quoted(str(piece if number else whole))
            self.connection.execute(
                f"copy (select {shown} from ({sql}) order by {order}) "
                f"to {target} ({options}, header {not number})"
            )
            if number:
                with piece.open("rb") as rows, whole.open("ab") as file:
                    shutil.copyfileobj(rows, file)
                piece.unlink()

    def warn_of_missing_points(self, consequence: str, but: int = 0) -> None:
        counts = self.rows("select count(*) - count(lon + lat) from residents")
        if missing := sum(count for (count,) in counts) - but:
            self.warnings.append(
                f"{missing:,} of {self.study.residents:,} residents have no coordinates, so "
                f"{consequence}. A point needs the outline of the resident's census section."
            )


def is_text(sql_type: str) -> bool:
    return sql_type.startswith(("VARCHAR", "ENUM"))


def _inert(text: str) -> str:
    return f"case when ascii({text}) in {_FORMULA_STARTS} then chr(39) || {text} else {text} end"
