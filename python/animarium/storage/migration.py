"""Brings a warehouse of an earlier format to the present one, whole or not at all."""

from __future__ import annotations

from pathlib import Path

import duckdb

from animarium.storage.sql import identifier, quoted
from animarium.storage.workspace import replacing, sweep

# Raise it, with a migration, when a stored table changes other than by gaining a column.
FORMAT = 3
# The long-term release: this and every later DuckDB can open the file.
STORAGE = "v1.4.0"

FORMAT_1_MARTS = (
    *("attribute_provenance", "avq_medie_nazionali", "comune_sources", "comuni"),
    *("diag_constraints", "diag_countries", "diag_donors", "diag_households", "diag_sections"),
    *("diag_summary", "household_members", "households", "population", "sections", "zones"),
)
# What format 1 built on the way to its marts, and no model builds now.
FORMAT_1_WORK = {
    "pending": (*FORMAT_1_MARTS, "audited_checksums"),
    "staging": (
        *("stg_census_counts", "stg_constraint_sets", "stg_geometry", "stg_sdmx"),
        *("stg_section_counts", "stg_sections", "stg_zones", "survey_waves"),
    ),
    "constraints": (
        *("census_cells", "chosen_tables", "omitted_zeros", "register_cells", "section_cells"),
        "template_ages",
    ),
    "exports": ("audited_checksums", "current_checksums"),
    "rings": ("ring_cells", "ring_metrics"),
    "diagnostics": ("gate_census", "gate_sources", "provenance_people", "summary_census"),
}


# The steps that are now one. Their tables would keep a second copy of the last build's people.
FUSED_WORK = {
    "rings": (
        *("placed_residents", "housed_residents", "ring_sections", "ring_households"),
        *("ring_countries", "ring_answers", "ring_addresses", "ring_identifiers"),
    ),
    "diagnostics": ("bending",),
}


def is_portable(connection: duckdb.DuckDBPyConnection) -> bool:
    query = "select tags['storage_version'] from duckdb_databases() where path is not null"
    return connection.execute(query).fetchall() == [(f"{STORAGE}+",)]


def make_portable(database: Path) -> None:
    """Write the file, or a new one, in the older storage format. No file can change its own."""
    sweep(database.parent)
    with replacing(database, durable=True) as temporary, duckdb.connect() as connection:
        options = f"(storage_version '{STORAGE}', recovery_mode 'no_wal_writes')"
        connection.execute(f"attach {quoted(str(temporary))} as portable {options}")
        if database.exists():
            connection.execute(f"attach {quoted(str(database))} as {identifier(database.stem)}")
            connection.execute(f"checkpoint {identifier(database.stem)}")
            connection.execute(f"copy from database {identifier(database.stem)} to portable")
        else:  # the log of a file that was deleted would be replayed on the new one
            Path(f"{database}.wal").unlink(missing_ok=True)
        connection.execute("checkpoint portable")


def migrate(connection: duckdb.DuckDBPyConnection) -> None:
    """In format 1 the marts were tables: their rows move to the store, under views."""
    ((version,),) = connection.execute("select max(version) from raw.warehouse_format").fetchall()
    if version == FORMAT:
        return
    listed = "select table_schema, table_name, table_type from information_schema.tables"
    kinds = {
        (schema, name): "view" if kind == "VIEW" else "table"
        for schema, name, kind in connection.execute(listed).fetchall()
    }
    statements = [
        "create schema if not exists store",
        "create table if not exists store.audited_checksums (comune varchar, checksum hugeint)",
    ]
    for name in FORMAT_1_MARTS if version == 1 else ():
        if kinds.get(("main", name)) == "table":
            columns = ", ".join(map(identifier, connection.table(f"main.{name}").columns))
            statements += [
                f"create table store.{name} as from main.{name}",
                f"drop table main.{name}",
                f"create view main.{name} as select {columns} from store.{name}",
            ]
    statements += [
        f"drop {kinds[schema, name]} {schema}.{name}"
        for schema, names in (*(FORMAT_1_WORK.items() if version == 1 else ()), *FUSED_WORK.items())
        for name in names
        if (schema, name) in kinds
    ]
    connection.begin()
    try:
        for statement in [*statements, f"update raw.warehouse_format set version = {FORMAT}"]:
            connection.execute(statement)
    except BaseException:
        connection.close()
        raise
    connection.commit()
