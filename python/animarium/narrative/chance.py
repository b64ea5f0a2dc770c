"""Draws that depend only on a key, such as a uid, and the name of a channel.

Nothing is consumed, so a layer that draws more, less or otherwise cannot move another layer.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from hashlib import blake2b
from itertools import accumulate
from typing import Generic, TypeVar

T = TypeVar("T")


def uniform(key: str, channel: str) -> float:
    digest = blake2b(f"{channel}\x00{key}".encode(), digest_size=6).digest()
    return int.from_bytes(digest) / 2**48


def one_of(options: Sequence[T], key: str, channel: str) -> T:
    return options[int(uniform(key, channel) * len(options))]


class Urn(Generic[T]):
    """Values with weights. An urn with no positive weight is false."""

    def __init__(self, weighted: Iterable[tuple[T, float]]) -> None:
        kept = [(value, weight) for value, weight in weighted if weight > 0]
        self.values = [value for value, _ in kept]
        self._bounds = list(accumulate(weight for _, weight in kept))

    def __bool__(self) -> bool:
        return bool(self.values)

    def draw(self, key: str, channel: str) -> T:
        return self.values[bisect_right(self._bounds, uniform(key, channel) * self._bounds[-1])]
