"""The categories of one attribute, worked out from the labels that its cells use."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

Span = tuple[float, float]  # from the first number up to, but without, the second

_NUMBERS = re.compile(r"([0-9]{1,15})\s*(?:[-\u2013]\s*([0-9]{1,15})|(\+))?")


@dataclass(frozen=True)
class Categories:
    labels: list[str]
    members: dict[str, list[int]]  # the categories that each label, as written, takes in
    widths: list[float] | None = None  # of each, if overlapping ranges were cut into pieces

    @classmethod
    def declared(cls, labels: Sequence[str]) -> Categories:
        return cls(list(labels), {label: [number] for number, label in enumerate(labels)})

    @classmethod
    def inferred(cls, written: Mapping[str, Collection[str]]) -> Categories:
        """Read `a|b` as either class and `9-24` or `65+` as ranges; `written` is by block."""
        parts = {label: _alternatives(label) for labels in written.values() for label in labels}
        by_block = [
            {part for label in labels for part in parts[label]} for labels in written.values()
        ]
        names = sorted(set().union(*by_block))
        spans, closed = _spans(names, by_block)
        pieces = _pieces(spans.values())
        if len(pieces) == len(spans) and set(pieces) == set(spans.values()):
            spans, pieces = {}, []  # nothing overlaps, so the labels stay as they are
        words = [name for name in names if name not in spans]
        members = {word: [len(pieces) + number] for number, word in enumerate(words)}
        for name, (start, end) in spans.items():
            members[name] = [k for k, (low, high) in enumerate(pieces) if start <= low < end]
        widths = [high - low for low, high in pieces if high < math.inf]
        # An open class, or a word among ranges, counts as much as the last range with two ends.
        widths += (widths[-1:] or [1.0]) * (len(pieces) + len(words) - len(widths))
        return cls(
            [_spelled(piece, closed) for piece in pieces] + words,
            {label: sorted({k for part in parts[label] for k in members[part]}) for label in parts},
            widths if pieces else None,
        )


def _alternatives(label: str) -> list[str]:
    return [part.strip() for part in label.split("|") if part.strip()] or [label]


def _spans(names: list[str], by_block: list[set[str]]) -> tuple[dict[str, Span], bool]:
    """Return the span of each numeric label, and whether ranges include their upper ends."""
    ends: dict[str, Span] = {}
    for name in names:
        if match := _NUMBERS.fullmatch(name):
            ends[name] = int(match[1]), math.inf if match[3] else int(match[2] or match[1])
    if all(low == high for low, high in ends.values()) or any(
        low > high for low, high in ends.values()
    ):
        return {}, True  # codes such as `007` or `2024-01`, not amounts
    # `0-10` beside `10-20` in one block can only mean that 10 belongs to the second.
    ranges = [
        [ends[n] for n in block if n in ends and ends[n][0] < ends[n][1]] for block in by_block
    ]
    closed = not any({low for low, _ in own} & {high for _, high in own} for own in ranges)
    return {n: (low, high + (closed or low == high)) for n, (low, high) in ends.items()}, closed


def _pieces(spans: Collection[Span]) -> list[Span]:
    """Cut the number line at every end, and keep the pieces that some span covers."""
    cuts = sorted({end for span in spans for end in span})
    return [
        (low, high)
        for low, high in pairwise(cuts)
        if any(start <= low < end for start, end in spans)
    ]


def _spelled(piece: Span, closed: bool) -> str:
    low, high = piece
    if high == math.inf:
        return f"{low}+"
    return f"{low}" if high - closed == low else f"{low}-{high - closed}"
