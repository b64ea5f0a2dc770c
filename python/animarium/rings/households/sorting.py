"""Sorting whole numbers, several times faster than numpy's stable sort."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.rings.households.records import Counts, Indices


def ordered(keys: NDArray[Any]) -> Counts:
    """Return a stable argsort."""
    bits = len(keys).bit_length()
    if not len(keys) or max(int(keys.max()), -int(keys.min())) >> (63 - bits):
        return np.argsort(keys, kind="stable")
    packed = np.left_shift(keys, bits, dtype=np.int64)
    packed |= np.arange(len(keys))
    packed.sort()
    packed &= (1 << bits) - 1
    return packed


def runs(keys: NDArray[Any]) -> Indices:
    """Return where each run of equal keys starts, and where the last ends."""
    changes = np.ones(len(keys) + 1, bool)
    changes[1:-1] = keys[1:] != keys[:-1]
    return changes.nonzero()[0].astype(np.int32)
