"""Sorting whole numbers, several times faster than numpy's stable sort."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def ordered(keys: NDArray[Any]) -> NDArray[np.int64]:
    """Return a stable argsort."""
    bits = len(keys).bit_length()
    if not len(keys) or max(int(keys.max()), -int(keys.min())) >> (63 - bits):
        return np.argsort(keys, kind="stable")
    packed = np.left_shift(keys, bits, dtype=np.int64)
    packed |= np.arange(len(keys))
    packed.sort()
    packed &= (1 << bits) - 1
    return packed


def ordered_within(groups: NDArray[Any], values: NDArray[Any]) -> NDArray[np.int64]:
    """Sort by group, then by a value of zero or more, taken to single precision."""
    return ordered(groups.astype(np.int64) << 31 | values.astype(np.float32).view(np.int32))


def runs(keys: NDArray[Any]) -> NDArray[np.int32]:
    """Return where each run of equal keys starts, and where the last ends."""
    changes = np.ones(len(keys) + 1, bool)
    changes[1:-1] = keys[1:] != keys[:-1]
    return changes.nonzero()[0].astype(np.int32)
