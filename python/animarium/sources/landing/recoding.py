"""Gives a recoded or merged comune one code in all raw tables, so that SQL joins it once."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from animarium.sources.comuni import packaged
from animarium.sources.comuni.gazetteer import Gazetteer
from animarium.sources.comuni.mergers import codes_today, heirs
from animarium.sources.landing.holdings import Holdings
from animarium.sources.landing.landed import LandedFile
from animarium.sources.landing.merging import MERGED_TABLES, merge
from animarium.sources.landing.packaged import AGES_SOURCE, BOUNDARIES_SOURCE
from animarium.storage.workspace import Workspace, replacing

if TYPE_CHECKING:
    import pyarrow as pa

# Their rows are tied to no comune, and name two. The models add up a pair that is repeated.
TABLES_OF_PAIRS = frozenset({"commute_flows", "commute_modes"})


def unify(workspace: Workspace, files: list[LandedFile]) -> list[LandedFile]:
    """Replace the raw files that carry a comune's other code. Call it with the registry locked."""
    if all(file.embedded for file in files):
        return files
    gazetteer = Holdings(workspace).gazetteer
    if today := codes_today(gazetteer):
        for file in files:
            for table in () if file.problem else TABLES_OF_PAIRS.intersection(file.tables):
                _recode_pairs(workspace.raw / table / f"{file.file_id}.parquet", today)
    aliases = gazetteer.aliases()
    return [_unified(workspace, file, gazetteer, aliases) for file in files]


def _unified(
    workspace: Workspace, file: LandedFile, gazetteer: Gazetteer, aliases: Mapping[str, str]
) -> LandedFile:
    is_packaged = file.source_id in (AGES_SOURCE, BOUNDARIES_SOURCE)
    codes = {row["comune"] for row in packaged.edition()} if is_packaged else set(file.comuni)
    paths = {table: workspace.raw / table / f"{file.file_id}.parquet" for table in file.tables}
    paths = {} if file.problem else paths
    mergeable = MERGED_TABLES.keys() & file.tables
    if mergeable and (heir := heirs(gazetteer, codes)):
        for table in mergeable & paths.keys():
            merge(paths[table], table, heir)
        codes = {heir[code].code if code in heir else code for code in codes}
    if own := {code: aliases[code] for code in codes if code in aliases}:
        for table, path in paths.items():
            _recode(path, table, own)
    comuni = tuple(sorted({own.get(code, code) for code in codes}))
    return file if is_packaged else replace(file, comuni=comuni)


def _recode_pairs(path: Path, today: Mapping[str, str]) -> None:
    import pyarrow.parquet as pq

    rows = recoded = pq.ParquetFile(path).read()
    for column in ("origine", "destinazione"):
        recoded = _with_codes(recoded, column, today)
    if not recoded.equals(rows):
        with replacing(path) as temporary:
            pq.write_table(recoded, temporary, compression="zstd")


def _with_codes(rows: pa.Table, column: str, aliases: Mapping[str, str]) -> pa.Table:
    import pyarrow as pa
    import pyarrow.compute as pc

    position = pc.index_in(rows[column], pa.array(aliases.keys()))
    codes = pc.coalesce(pa.array(aliases.values()).take(position), rows[column])
    return rows.set_column(rows.schema.get_field_index(column), column, codes)


def _recode(path: Path, table: str, aliases: Mapping[str, str]) -> None:
    import pyarrow as pa
    import pyarrow.compute as pc
    import pyarrow.parquet as pq

    from animarium.sources.readers.common.raw_tables import comune_column

    rows = pq.ParquetFile(path).read()
    column = comune_column(table, rows.schema)
    if column is None:
        return
    is_alias = pc.is_in(rows[column], pa.array(aliases.keys()))
    rows = _with_codes(rows, column, aliases)

    # What a file says under both codes counts once. Its tables may change code with the year.
    parts = [column, *(MERGED_TABLES[table].apart if table in MERGED_TABLES else ())]
    keys = pc.binary_join_element_wise(*(rows[name].cast(pa.string()) for name in parts), " ")
    repeated = pc.and_(is_alias, pc.is_in(keys, keys.filter(pc.invert(is_alias)).unique()))
    # The raw file is a link into the cache of parsed files, which must stay as it is.
    with replacing(path) as temporary:
        pq.write_table(rows.filter(pc.invert(repeated)), temporary, compression="zstd")
