"""People against several tables at once, in one pass over their rows."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from animarium.maxent.compiling import helper
from animarium.maxent.problem import Block, Floats, Ints, Scope
from animarium.maxent.threads import in_threads, spans

BATCH = 512
SPAN = 2**18  # people; each such piece is counted in tables of its own
Shape = tuple[int, ...]


def tallies(
    people: Ints, scopes: Sequence[Scope], shapes: Sequence[Shape], threads: int = 1
) -> list[Ints]:
    """Count people in a flat table over each scope."""
    people = np.ascontiguousarray(people, np.int32)
    strides, first = _layout(scopes, shapes, people.shape[1])

    def count(span: slice) -> Ints:
        counts = np.zeros(first[-1], np.int32)
        _visit(people[span], strides, first, counts, np.empty((0, 0), np.int16), _batch(people))
        return counts

    counts, *others = in_threads(count, spans(len(people), SPAN), threads)
    counts = sum(others, counts)
    return [counts[first[number] : first[number + 1]] for number in range(len(scopes))]


def cell_counts(people: Ints, blocks: Sequence[Block], threads: int = 1) -> list[Floats]:
    """Count the people in each cell of each block."""
    found = tallies(people, [b.scope for b in blocks], [b.cell_of.shape for b in blocks], threads)
    return [block.sums(table) for block, table in zip(blocks, found, strict=True)]


def are_met(people: Ints, blocks: Sequence[Block], threads: int = 1) -> bool:
    """Tell whether every cell is less than a person off: exact, if its target is whole."""
    counts = cell_counts(people, blocks, threads) if blocks else []
    return all((np.abs(n - b.targets) < 1).all() for b, n in zip(blocks, counts, strict=True))


def looked_up(
    people: Ints, scopes: Sequence[Scope], tables: Sequence[Ints], threads: int = 1
) -> Ints:
    """Return [person, table]: what each table of small numbers says of each person."""
    people = np.ascontiguousarray(people, np.int32)
    strides, first = _layout(scopes, [table.shape for table in tables], people.shape[1])
    values = np.concatenate([table.ravel() for table in tables], dtype=np.int32)
    found = np.empty((len(people), len(tables)), np.int16)
    in_threads(
        lambda span: _visit(people[span], strides, first, values, found[span], _batch(people)),
        spans(len(people), SPAN),
        threads,
    )
    return found


def _layout(scopes: Sequence[Scope], shapes: Sequence[Shape], columns: int) -> tuple[Ints, Ints]:
    """Lay tables end to end: return their strides by attribute, and where each begins."""
    strides, first = np.zeros((len(scopes), columns), np.int32), [0]
    for number, (scope, shape) in enumerate(zip(scopes, shapes, strict=True)):
        for axis, attribute in enumerate(scope):
            strides[number, attribute] = math.prod(shape[axis + 1 :])
        first.append(first[-1] + math.prod(shape))
    return strides, np.array(first, np.int32)


def _batch(people: Ints) -> Ints:
    """Make room for some people on their side, so that sums are vectorised, and for a position."""
    return np.empty((people.shape[1] + 1, BATCH), np.int32)


@helper
def _visit(
    people: Ints, strides: Ints, first: Ints, tables: Ints, found: Ints, batch: Ints
) -> None:
    """Copy each person's entries of the tables to `found`; if it has no rows, add one to them."""
    columns = people.shape[1]
    position = batch[columns]
    for start in range(0, len(people), BATCH):
        rows, out = people[start : start + BATCH], found[start : start + BATCH]
        for k in range(len(rows)):
            for attribute in range(columns):
                batch[attribute, k] = rows[k, attribute]
        for table in range(len(strides)):
            begin = first[table]
            for k in range(len(rows)):
                position[k] = begin
            for attribute in range(columns):
                stride, column = strides[table, attribute], batch[attribute]
                if stride:
                    for k in range(len(rows)):
                        position[k] += stride * column[k]
            if len(found):
                for k in range(len(rows)):
                    out[k, table] = tables[np.uint32(position[k])]
            else:
                for k in range(len(rows)):
                    tables[np.uint32(position[k])] += 1
