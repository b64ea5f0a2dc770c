"""Cutting a stream of Arrow tables anew, at the size that a writer wants."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import pyarrow as pa


def regrouped(pieces: Iterable[pa.Table], size: int) -> Iterator[pa.Table]:
    """Yield the same rows in tables of one chunk, which but for the last have `size` rows."""
    held: list[pa.Table] = []
    rows = 0
    for piece in pieces:
        held.append(piece)
        rows += len(piece)
        while rows >= size:
            joined = pa.concat_tables(held)
            yield joined.slice(0, size).combine_chunks()
            rows -= size
            held = [joined.slice(size)]
    if rows:
        yield pa.concat_tables(held).combine_chunks()
