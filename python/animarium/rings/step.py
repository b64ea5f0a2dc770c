"""A step of the rings as dbt sees it: one comune's tables in, that comune's rows out."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.errors import explain
from animarium.labels.vocabulary import LABELS, MAX_AGE
from animarium.rings.job import Job, Metric, Residents

RESIDENTS = "residents"  # the input that has a row for each resident
KEY = "persona"  # a resident's row in the arrays, and with `comune` the key between the steps
LABEL = pa.dictionary(pa.int32(), pa.string())
METRIC = pa.struct(
    {
        "metric": pa.string(),
        "subject": pa.string(),
        "value": pa.float64(),
        "null_value": pa.float64(),
        "note": pa.string(),
    }
)
# A model has one relation, so what a step says of a whole comune rides on its first row.
# It is a list of one: on the other rows a NULL list is far cheaper to store than a NULL struct.
REPORT = pa.list_(
    pa.struct({"fingerprint": pa.string(), "error": pa.string(), "metrics": pa.list_(METRIC)})
)


class Output(NamedTuple):
    columns: Mapping[str, Any]  # Arrow arrays of one length; those left out are NULL
    metrics: Sequence[Metric] = ()


@dataclass(frozen=True)
class Step:
    run: Callable[[Job], Output]
    writes: Mapping[str, pa.DataType]
    reads: Sequence[str] = ()  # SQL expressions over the input `residents`
    needs: Sequence[str] = ()  # inputs; a comune that has no row in any of them is passed over

    @classmethod
    def on_residents(
        cls,
        add: Callable[[Job, Residents], None],
        writes: Mapping[str, pa.DataType],
        reads: Sequence[str] = (),
        needs: Sequence[str] = (),
    ) -> Step:
        """Return a step with a row for each resident, from a function that adds columns."""
        return cls(partial(_add, add, tuple(writes)), {KEY: pa.int32(), **writes}, reads, needs)

    @cached_property
    def schema(self) -> pa.Schema:
        return pa.schema({"comune": LABEL, **self.writes, "report": REPORT})

    def is_served(self, tables: Mapping[str, pa.Table]) -> bool:
        return not self.needs or any(len(tables[name]) for name in self.needs)

    def is_idle(self, job: Job) -> bool:
        if not self.is_served(job.tables):
            return True
        return bool(self.reads) and not len(job.tables[RESIDENTS])

    def __call__(self, job: Job) -> pa.Table:
        """Return a comune's rows. A failure is a row too: it must not stop the other comuni."""
        try:
            return self._table(job, Output({}) if self.is_idle(job) else self.run(job))
        except Exception as error:
            return self.failed(job, explain(error) or _defect(error))

    def failed(self, job: Job, error: str) -> pa.Table:
        return self._table(job, Output({}), error)

    def _table(self, job: Job, output: Output, error: str | None = None) -> pa.Table:
        """With no rows to give, there is one that holds only the comune and the report."""
        length = max(map(len, output.columns.values()), default=0)
        columns = dict(output.columns) if length else {}
        length = max(length, 1)
        metrics = [metric._asdict() for metric in output.metrics]
        report = {"fingerprint": job.fingerprint, "error": error, "metrics": metrics}
        columns["report"] = on_first_row([report], REPORT, length)
        columns["comune"] = pa.DictionaryArray.from_arrays(np.zeros(length, np.int32), [job.comune])
        return pa.Table.from_arrays(
            [
                columns[name].cast(kind) if name in columns else pa.nulls(length, kind)
                for name, kind in zip(self.schema.names, self.schema.types, strict=True)
            ],
            schema=self.schema,
        )


def on_first_row(value: object, kind: pa.DataType, length: int) -> pa.ChunkedArray:
    return pa.chunked_array([pa.array([value], kind), pa.nulls(length - 1, kind)])


def _defect(error: Exception) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return (
        f"{type(error).__name__} in {frame.name}, line {frame.lineno}: {error}. "
        "Please report it, with the comune's sources."
    )


def _add(add: Callable[[Job, Residents], None], writes: Sequence[str], job: Job) -> Output:
    residents = read_residents(job) if RESIDENTS in job.tables else Residents()
    add(job, residents)
    columns = {KEY: pa.array(np.arange(len(residents), dtype=np.int32))}
    columns |= {name: rows for name in writes if (rows := residents.column(name)) is not None}
    return Output(columns, residents.metrics)


def read_residents(job: Job) -> Residents:
    """Return the input `residents` in the order of its key. Text and whole numbers become codes."""
    table = job.tables[RESIDENTS]
    if (np.diff(table[KEY].to_numpy()) < 0).any():
        table = table.sort_by(KEY)
    residents = Residents(labels={"eta_anni": [str(age) for age in range(MAX_AGE + 1)]})
    for name in table.drop_columns(["comune", KEY]).column_names:
        column = table[name]
        if pa.types.is_dictionary(column.type):
            coded = column.combine_chunks()
            residents.labels[name], column = tuple(coded.dictionary.to_pylist()), coded.indices
        elif pa.types.is_string(column.type):
            residents.labels[name] = labels_of(job, name, column)
            column = pc.index_in(column, pa.array(residents.labels[name], pa.string()))
        if pa.types.is_integer(column.type):
            residents.codes[name] = column.cast(pa.int32()).fill_null(-1).to_numpy().copy()
        else:
            residents.values[name] = column.combine_chunks()
    return residents


def labels_of(job: Job, name: str, column: pa.ChunkedArray | None = None) -> Sequence[str]:
    """Where the job has the section table, a section or zone with nobody in it keeps its code."""
    if name in LABELS:
        return LABELS[name]
    if name in ("sezione", "zona") and len(job.tables.get("chosen_sections", ())):
        column = job.tables["chosen_sections"][name]
    return sorted(pc.unique(column).drop_null().to_pylist())
