"""Sharing a large comune among threads, in pieces that do not depend on how many there are."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

SPAN = 2**15  # people, whose rows then stay in the processor's cache


def spans(length: int, span: int | None = None) -> list[slice]:
    """Cut a range into pieces; an empty one still has one."""
    span = span or SPAN
    return [slice(start, min(start + span, length)) for start in range(0, max(length, 1), span)]


def in_threads(work: Callable[[Item], Result], items: Iterable[Item], threads: int) -> list[Result]:
    """Return each item's result, in order."""
    items = list(items)
    if threads == 1 or len(items) < 2:
        return list(map(work, items))
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(work, items))
