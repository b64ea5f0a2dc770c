"""What a step works on: one comune's inputs, and its residents as arrays."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray


@dataclass(frozen=True)
class Job:
    """All that one comune needs. It travels to a worker, which has no warehouse."""

    comune: str
    tables: dict[str, pa.Table]  # by dbt model; this comune's rows, sorted by every column
    replicate: int = 1
    draw: str = "exact"
    threads: int = 1  # a stage may use them, but its result must not depend on them
    fingerprint: str = ""  # of its sources, the settings and the code

    def rng(self, stage: str) -> np.random.Generator:
        return np.random.default_rng([int(self.comune), zlib.crc32(stage.encode()), self.replicate])


class Metric(NamedTuple):
    """A figure that only a stage can measure, beside what chance would give."""

    metric: str
    value: float
    null_value: float | None = None
    subject: str | None = None
    note: str | None = None


@dataclass
class Residents:
    """Columns of equal length, one row per resident. No stage reorders the rows."""

    codes: dict[str, NDArray[Any]] = field(default_factory=dict)  # into `labels`; -1 is NULL
    labels: dict[str, Sequence[str]] = field(default_factory=dict)
    values: dict[str, pa.Array] = field(default_factory=dict)  # columns that are not coded
    metrics: list[Metric] = field(default_factory=list)

    def __len__(self) -> int:
        return len(next(iter(self.codes.values())))

    def set_coded(self, name: str, codes: NDArray[Any], labels: Sequence[str]) -> None:
        self.codes[name] = codes
        self.labels[name] = labels

    def recode(self, name: str, labels: Sequence[str]) -> None:
        """Number a column by other labels. One that they lack becomes NULL."""
        if tuple(self.labels[name]) != tuple(labels):
            position = {label: code for code, label in enumerate(labels)}
            codes = np.array([*(position.get(old, -1) for old in self.labels[name]), -1], np.int32)
            self.set_coded(name, codes[self.codes[name]], labels)

    def column(self, name: str, rows: NDArray[np.int64] | None = None) -> pa.Array | None:
        """Return some rows of a column, if a stage has given it."""
        if name in self.values:
            return self.values[name] if rows is None else self.values[name].take(rows)
        if name not in self.codes or not len(self.labels.get(name, "any")):
            return None
        codes = self.codes[name] if rows is None else self.codes[name].take(rows)
        missing = codes < 0
        column = pa.array(codes, mask=missing if missing.any() else None)
        if name == "eta_anni" or name not in self.labels:
            return column
        labels = pa.array(self.labels[name], pa.string())
        return pa.DictionaryArray.from_arrays(column, labels, safe=False)
