"""What the dbt model of places calls. It reads beyond the comuni of the build."""

from __future__ import annotations

from collections.abc import Sequence

import duckdb
import pyarrow as pa

from animarium.rings.places.step import SCHEMA, Tables, open_places
from animarium.storage.sql import among


def run_places(
    outlines: duckdb.DuckDBPyRelation,
    doors: duckdb.DuckDBPyRelation,
    **inputs: duckdb.DuckDBPyRelation,
) -> pa.RecordBatchReader:
    def read_ground(comuni: Sequence[str]) -> Tables:
        return {
            name: pa.table(relation.filter(among("comune", comuni)).select(columns).order(order))
            for name, relation, columns, order in (
                ("place_outlines", outlines, "comune, sezione, wkb, residenti", "comune, sezione"),
                ("place_doors", doors, "comune, via, civico, lon, lat", "all"),
            )
        }

    tables = {name: pa.table(relation.order("all")) for name, relation in inputs.items()}
    return pa.RecordBatchReader.from_batches(SCHEMA, open_places(tables, read_ground))
