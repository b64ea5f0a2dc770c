"""The Arrow schemas of the raw tables that several readers or models share.

On disk each table also has a leading `file_id`. A table with one reader may be declared there.
"""

import pyarrow as pa

from animarium.labels.vocabulary import TRAITS
from animarium.sources.readers.common.section_editions import RAW_COUNTS


def text_fields(*names: str) -> list[tuple[str, pa.DataType]]:
    return [(name, pa.string()) for name in names]


# The tables that can give a comune its base.
BASE_TABLES = frozenset({"sections", "register", "sdmx", "constraint_cells"})

SDMX_DIMENSIONS = (
    *("indicator", "sex", "age", "marital_status", "citizenship", "country", "education"),
    *("activity", "parents_birthplace", "household_type", "nucleus_type", "members"),
    *("employment_status", "branch"),
)

# The census whose sections the ids number, if known. Each census reuses the numbers of the last.
BASI = ("basi", pa.int32())

SCHEMAS: dict[str, pa.Schema] = {
    "sections": pa.schema(
        [
            *text_fields("comune", "nome", "sezione", "asc1", "asc2", "asc3"),
            BASI,
            *((name, pa.int32()) for name in RAW_COUNTS),
        ]
    ),
    "zone_lookup": pa.schema(text_fields("comune", "sezione", "zona")),
    "zone_names": pa.schema(
        [*text_fields("comune"), ("livello", pa.int32()), *text_fields("zona", "nome", "tipo")]
    ),
    "geometry": pa.schema([*text_fields("comune", "sezione"), ("wkb", pa.binary()), BASI]),
    "register": pa.schema(
        [
            *text_fields("area_level", "area_code", "area_name", "universe", "sesso"),
            ("eta", pa.int32()),
            ("marital_status", pa.string()),
            ("n", pa.float64()),
        ]
    ),
    "sdmx": pa.schema(
        [
            *text_fields("flow", "ref_area"),
            ("year", pa.int32()),
            *text_fields(*SDMX_DIMENSIONS),
            ("other_dimensions_total", pa.bool_()),
            ("value", pa.float64()),
            ("status", pa.string()),
        ]
    ),
    "constraint_cells": pa.schema(
        [
            *text_fields("comune", "block", "zona", "sesso"),
            ("eta_min", pa.int32()),
            ("eta_max", pa.int32()),
            *text_fields(*TRAITS),
            ("anno", pa.int32()),  # where the file has its own dates
            ("n", pa.float64()),
        ]
    ),
    "commute_flows": pa.schema(
        [
            *text_fields("origine", "destinazione", "motivo"),
            ("n", pa.int32()),
            ("parziale", pa.bool_()),
        ]
    ),
    "comuni_list": pa.schema(
        text_fields("comune", "nome", "regione", "provincia", "sigla", "catastale")
    ),
    "packaged_comuni": pa.schema(
        [
            *text_fields("comune", "nome", "catastale", "provincia", "sigla", "regione"),
            ("residenti", pa.int32()),
            ("lon", pa.float64()),
            ("lat", pa.float64()),
            ("wkb", pa.binary()),
        ]
    ),
    "packaged_ages": pa.schema(
        [*text_fields("comune"), *((sex, pa.list_(pa.int32())) for sex in ("maschi", "femmine"))]
    ),
    "addresses": pa.schema(
        [
            *text_fields("comune", "via", "civico"),
            ("lon", pa.float64()),
            ("lat", pa.float64()),
            ("metodo", pa.string()),
        ]
    ),
}


def comune_column(table: str, schema: pa.Schema) -> str | None:
    """Name the column that ties a table's rows to comuni. The list of comuni serves them all."""
    if table == "comuni_list":
        return None
    return next(
        (name for name in ("comune", "ref_area", "area_code") if name in schema.names), None
    )
