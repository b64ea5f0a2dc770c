"""A comune's two public Parquet files, written by SQL from the allow-list."""

from __future__ import annotations

from pathlib import Path

import duckdb

from animarium.publish.filters import quoted

# DuckDB rounds a row group up to whole vectors of 2,048 rows.
OPTIONS = "format parquet, compression zstd, row_group_size 20000, parquet_version v2"
FILES = {"pop.parquet": "* exclude (comune, nucleo, ruolo)", "nuclei.parquet": "id, nucleo, ruolo"}


def write_parquet_files(connection: duckdb.DuckDBPyConnection, comune: str, folder: Path) -> None:
    for name, columns in FILES.items():
        connection.execute(
            f"copy (select {columns} from exports.public_residents "
            f"where comune = {quoted(comune)} order by id) "
            f"to {quoted(str(folder / name))} ({OPTIONS})"
        )
