"""The two public Parquet files, from the allow-list.

Arrow writes them, because where DuckDB ends a row group depends on its threads.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import chain, groupby
from operator import itemgetter
from pathlib import Path
from threading import Lock

import pyarrow as pa
import pyarrow.parquet as pq

from animarium.labels.vocabulary import AVQ_VARIABLES, RING1_ATTRIBUTES
from animarium.publish.release.batch import Batch, by_comune
from animarium.storage.regrouping import regrouped

ROW_GROUP = 20_000
HOUSEHOLD_COLUMNS = ["id", "nucleo", "ruolo"]

# One batch's joins and sort use every core. Two at once can exhaust DuckDB's memory.
_SORTING = Lock()
_RESIDENTS = "select * from exports.public_residents where {batch} order by comune, id"
_ANSWERED = (
    f"select count(coalesce({', '.join(AVQ_VARIABLES)})) from main.population where {{batch}}"
)
# The same rows where nobody has answers: the blanks would be half of what is sorted.
_UNANSWERED = (
    f"select * replace ({', '.join(f'null::float as {name}' for name in AVQ_VARIABLES)}) "
    f"from ({_RESIDENTS})"
)
# Every other column has few distinct values, and gets a dictionary.
_ENCODINGS = {
    "id": "DELTA_BINARY_PACKED",
    "nucleo": "DELTA_BINARY_PACKED",
    "firma": "BYTE_STREAM_SPLIT",
    "lon": "BYTE_STREAM_SPLIT",
    "lat": "BYTE_STREAM_SPLIT",
}
# What the rows are sorted by: statistics on the rest would only lengthen the footer.
_SORTED = ("zona", "sezione", "id")
# A column that is declared never NULL decodes twice as fast in the browser.
_REQUIRED = {*RING1_ATTRIBUTES, "eta_anni", "id"} - {"zona"}


def write_residents(batch: Batch, folders: Mapping[str, Path]) -> None:
    """Stream the residents, so that memory does not grow with the comune."""
    ((answered,),) = batch.relation(_ANSWERED).fetchall()
    with _SORTING:
        chunks = batch.relation(_RESIDENTS if answered else _UNANSWERED).to_arrow_reader(ROW_GROUP)
    pieces = chain.from_iterable(by_comune(pa.table(chunk)) for chunk in chunks)
    for comune, own in groupby(pieces, itemgetter(0)):
        _write(folders[comune], regrouped((rows for _, rows in own), ROW_GROUP))


def _write(folder: Path, groups: Iterator[pa.Table]) -> None:
    first = next(groups)
    personal = [name for name in first.column_names if name not in HOUSEHOLD_COLUMNS[1:]]
    with (
        _writer(folder / "pop.parquet", first.select(personal).schema) as people,
        _writer(folder / "nuclei.parquet", first.select(HOUSEHOLD_COLUMNS).schema) as households,
    ):
        for group in chain([first], groups):
            for writer in (people, households):
                writer.write_table(group.select(writer.schema.names).cast(writer.schema))


def _writer(path: Path, schema: pa.Schema) -> pq.ParquetWriter:
    return pq.ParquetWriter(
        path,
        pa.schema(field.with_nullable(field.name not in _REQUIRED) for field in schema),
        compression="zstd",
        use_dictionary=[name for name in schema.names if name not in _ENCODINGS],
        column_encoding={name: _ENCODINGS[name] for name in schema.names if name in _ENCODINGS},
        write_statistics=[name for name in schema.names if name in _SORTED],
        store_schema=False,
    )
