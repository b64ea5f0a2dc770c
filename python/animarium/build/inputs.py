"""Cut the warehouse's tables into one job per comune."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from animarium.labels.vocabulary import LABELS
from animarium.rings.job import Job
from animarium.rings.sorting import ordered, runs
from animarium.rings.step import KEY, RESIDENTS, Step
from animarium.storage.sql import among, enum
from animarium.storage.warehouse import batches

RESIDENTS_PER_READ = 3_000_000  # each read scans its tables from end to end
Relations = Mapping[str, duckdb.DuckDBPyRelation]


def read_jobs(inputs: Relations, step: Step | None = None) -> Iterator[Job]:
    """Yield the comuni of `comune_bases`, in the order of their codes.

    A table with `comune` is cut to the comune, one with `pool` to its region; others come whole.
    """
    bases = inputs["comune_bases"].order("comune").to_arrow_table().to_pylist()
    facts = {row["comune"]: row for row in bases}
    small = {name: relation for name, relation in inputs.items() if name != RESIDENTS}
    by_comune = [name for name, relation in small.items() if "comune" in relation.columns]
    shared = {name: _read(relation) for name, relation in small.items() if name not in by_comune}
    by_pool = {name: _Parts(t, "pool") for name, t in shared.items() if "pool" in t.column_names}

    def cut(names: Iterable[str], comuni: Sequence[str]) -> dict[str, _Parts]:
        return {name: _Parts(_read(inputs[name].filter(among("comune", comuni)))) for name in names}

    deciding = [name for name in by_comune if not step or name in step.needs]
    sizes = {comune: row["residenti"] for comune, row in facts.items()}
    for batch in batches(sizes, RESIDENTS_PER_READ):
        parts = cut(deciding, batch)
        tables = {
            comune: shared
            | {name: part[comune] for name, part in parts.items()}
            | {name: part[facts[comune]["pool"]] for name, part in by_pool.items()}
            for comune in batch
        }
        # A comune that the step passes over needs no more.
        served = [comune for comune in batch if not step or step.is_served(tables[comune])]
        parts = cut((name for name in by_comune if name not in deciding), served) if served else {}
        if step and step.reads and served:
            parts[RESIDENTS] = _Parts(_read_residents(inputs[RESIDENTS], step.reads, served))
        for comune in batch:
            own = tables.pop(comune) | {name: part[comune] for name, part in parts.items()}
            row = facts[comune]
            yield Job(comune, own, row["replicate"], row["draw"], fingerprint=row["fingerprint"])


def _read_residents(
    relation: duckdb.DuckDBPyRelation, reads: Sequence[str], comuni: Sequence[str]
) -> pa.Table:
    """Labels are read as codes, which take a tenth of the room."""
    labels = {**LABELS, "comune": comuni}
    columns = (
        f"try_cast({name} as {enum(labels[name])}) as {name}" if name in labels else name
        for name in ("comune", KEY, *reads)
    )
    rows = relation.filter(f"{among('comune', comuni)} and {KEY} is not null")
    return pa.table(rows.select(", ".join(columns)))


def _read(relation: duckdb.DuckDBPyRelation) -> pa.Table:
    """Read in an order that depends on nothing but the values."""
    if "report" in relation.columns:  # another step's rows, but for those that only report
        given = relation.filter(f"{relation.columns[1]} is not null")
        return pa.table(given.select("* exclude (report)"))
    return pa.table(relation.order("all")).combine_chunks()


class _Parts:
    """A table's rows for each value of a column."""

    def __init__(self, table: pa.Table, key: str = "comune") -> None:
        encoded = pc.dictionary_encode(table[key].combine_chunks(), null_encoding="encode")
        values, codes = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
        firsts = codes[runs(codes)[:-1]]
        if len(set(firsts)) < len(firsts):
            order = ordered(codes)
            table, codes = table.take(order), codes[order]
        self.table = table
        self.spans = {values[codes[a]]: (a, b - a) for a, b in pairwise(runs(codes).tolist())}

    def __getitem__(self, value: str) -> pa.Table:
        return self.table.slice(*self.spans.get(value, (0, 0)))
