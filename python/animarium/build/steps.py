"""What a ring's dbt model calls: one step over all the comuni, as a stream of rows."""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

import duckdb
import pyarrow as pa

from animarium.build.executor import run_jobs
from animarium.build.inputs import read_jobs
from animarium.build.progress import Progress
from animarium.build.request import Request
from animarium.labels.vocabulary import LABELS
from animarium.rings.step import Step
from animarium.storage.regrouping import regrouped
from animarium.storage.sql import enum

# DuckDB writes batches of its own size as they come, on every core. Others it must first merge.
ROW_GROUP = 122_880


def run_step(
    step: Step,
    session: duckdb.DuckDBPyConnection,
    request: duckdb.DuckDBPyRelation,
    **refs: duckdb.DuckDBPyRelation,
) -> duckdb.DuckDBPyRelation:
    """Take the comuni of `comune_bases` one after another: memory is bounded by the largest."""
    _give_back_memory()
    reading = session.cursor()  # the session is busy writing meanwhile
    inputs = {name: reading.sql(relation.sql_query()) for name, relation in refs.items()}
    bases = inputs["comune_bases"].order("comune").select("residenti")
    sizes = [residents for (residents,) in bases.fetchall()]
    results = run_jobs(step, read_jobs(inputs, step), sizes, Request.read(request))
    # Inside the stream an error would reach the user wrapped in Arrow's and DuckDB's words.
    first = list(islice(results, 1))

    def tables() -> Iterator[pa.Table]:
        progress = Progress("Done", len(sizes))
        for table in chain(first, results):
            first.clear()
            yield table
            progress.advance(1)

    def rows() -> Iterator[pa.RecordBatch]:
        for group in regrouped(tables(), ROW_GROUP):
            yield from group.to_batches()
        reading.close()
        _give_back_memory()

    stream = session.from_arrow(pa.RecordBatchReader.from_batches(step.schema, rows()))
    return stream.select(", ".join(map(_coded, step.schema.names)))


def _coded(column: str) -> str:
    """An enum takes a byte. Its labels are sorted, so that it compares as their text does."""
    labels = LABELS.get(column.removesuffix("_nucleo"))
    return f"{column}::{enum(sorted(labels))} as {column}" if labels else column


def _give_back_memory() -> None:
    """Arrow and the C library each keep what was freed, and the next model cannot use it."""
    pa.default_memory_pool().release_unused()
    if sys.platform == "linux":
        with suppress(AttributeError):  # only glibc has it
            ctypes.CDLL(None).malloc_trim(0)
