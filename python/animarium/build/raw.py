"""The landed files as the warehouse's raw tables."""

from __future__ import annotations

import glob
from dataclasses import asdict
from pathlib import Path

import duckdb
import pyarrow as pa

from animarium.build.plan import land_for
from animarium.build.request import Request
from animarium.storage.sql import quoted
from animarium.storage.workspace import Workspace

TEXTS = pa.list_(pa.string())
FILES = pa.schema(
    {
        "file_id": pa.string(),
        "source_id": pa.string(),
        "name": pa.string(),
        "sha256": pa.string(),
        "tables": TEXTS,
        "reference_date": pa.date32(),
        "embedded": pa.bool_(),
        "fictional": pa.bool_(),
        "sequence": pa.int32(),
        "comuni": TEXTS,
        "usabile_per": TEXTS,
        "non_usabile_per": TEXTS,
        "imported": pa.bool_(),
        "problem": pa.string(),
    }
)


def land_raw_tables(
    session: duckdb.DuckDBPyConnection, request: duckdb.DuckDBPyRelation
) -> pa.Table:
    """Make a view in `raw` of each table's Parquet files, and return the list of source files."""
    workspace = Workspace.current()
    landed = land_for(workspace, Request.read(request))
    # A cursor of its own commits at once, so the views exist for whichever thread comes next.
    with session.cursor() as cursor:
        for folder in sorted(path for path in workspace.raw.iterdir() if path.is_dir()):
            cursor.execute(
                f'create or replace view raw."{folder.name}" as from {parquet_files(folder)}'
            )
    return pa.Table.from_pylist([asdict(file) for file in landed], FILES)


def parquet_files(folder: Path, file_id: str = "*") -> str:
    """Return SQL for the rows of a raw table's folder."""
    files = quoted(f"{glob.escape(str(folder))}/{file_id}.parquet")
    return f"read_parquet({files}, hive_partitioning = false)"
