"""Parquet, GeoParquet and CSV: one row per resident, in the order of `id`."""

from __future__ import annotations

import json
from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from animarium.publish.formats.common import Export

_RESIDENTS = "select * from residents"
_WKB_POINT = np.dtype([("little_endian", "u1"), ("kind", "<u4"), ("x", "<f8"), ("y", "<f8")])
# With no "crs", readers take longitude and latitude on WGS 84.
_GEO_METADATA = {
    "version": "1.1.0",
    "primary_column": "geometry",
    "columns": {"geometry": {"encoding": "WKB", "geometry_types": ["Point"]}},
}


def write_parquet(export: Export) -> None:
    reader = export.batches(_RESIDENTS, "id")
    metadata = export.study.table_metadata
    _write(export, "population.parquet", reader.schema.with_metadata(metadata), reader)


def write_geoparquet(export: Export) -> None:
    export.warn_of_missing_points("their geometry is null")
    export.notes.append("`geometry` repeats `lon` and `lat` as a point on WGS 84.")
    reader = export.batches(_RESIDENTS, "id")
    metadata = export.study.table_metadata
    schema = reader.schema.append(pa.field("geometry", pa.binary()))
    schema = schema.with_metadata({**metadata, "geo": json.dumps(_GEO_METADATA)})
    batches = (batch.append_column("geometry", _points(batch)) for batch in reader)
    _write(export, "population.geo.parquet", schema, batches)


def write_csv(export: Export) -> None:
    export.notes.append(
        "The file is UTF-8, and an empty field is NULL. Text is quoted: import it as text, or a "
        "spreadsheet drops the zeros of `comune` and takes the age class `9-14` for a date. Text "
        "that starts like a formula (`=`, `+`, `-`, `@`) has an apostrophe put before it."
    )
    query = f"select *, {export.is_fictional} as fictional from residents"
    export.write_csv("population.csv", query, "id")


def _write(export: Export, name: str, schema: pa.Schema, batches: Iterable[pa.RecordBatch]) -> None:
    with (
        (export.folder / name).open("wb") as file,
        pq.ParquetWriter(file, schema, compression="zstd") as writer,
    ):
        for batch in batches:
            writer.write_batch(batch)


def _points(batch: pa.RecordBatch) -> pa.Array:
    points = np.ones(batch.num_rows, _WKB_POINT)
    points["x"] = batch["lon"].to_numpy(zero_copy_only=False)
    points["y"] = batch["lat"].to_numpy(zero_copy_only=False)
    missing = np.isnan(points["x"] + points["y"])
    return pa.array(points.view(f"V{points.itemsize}").tolist(), pa.binary(), mask=missing)
