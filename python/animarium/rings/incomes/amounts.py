"""From a class's count and mean to each income in it, on the shape of the national distribution."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from animarium.rings.incomes.suppressed import HIGHEST, LOWEST, Floats

_POINTS = 512  # enough to find the bend of a class of any size
_MOST_ODDS = 1e6
_MOST_STEPS = 40


def amounts_in_class(
    code: int, count: int, mean: float, national: dict[float, float]
) -> NDArray[np.int64]:
    """Return `count` whole amounts, ascending, inside the class and with this mean.

    `national` gives the cumulative share of incomes at some amounts, the class's limits among them.
    """
    low, high = LOWEST[code], HIGHEST[code]
    mean = float(min(max(mean, low), high))
    if np.isinf(low) or np.isinf(high):
        edge = high if np.isinf(low) else low - 1
        beyond = _quantiles(count, low - 1, high, national) - edge
        amounts = edge + beyond * ((mean - edge) / np.rint(beyond).mean())
    else:
        places = sample = (_quantiles(count, low - 1, high, national) - low + 1) / (high - low + 1)
        if count > _POINTS:
            sample = (_quantiles(_POINTS, low - 1, high, national) - low + 1) / (high - low + 1)
        odds = _odds_for(sample, (mean - low) / (high - low))
        amounts = low + (high - low) * _bent(places, odds)
    whole = np.clip(np.rint(amounts), low, high).astype(np.int64)
    # Rounding leaves a few euro a head, which go to those with room for them.
    while gap := round(mean * count) - int(whole.sum()):
        room = np.flatnonzero(whole < high if gap > 0 else whole > low)[: abs(gap)]
        whole[room] = np.clip(whole[room] + int(gap / len(room)), low, high)
    return np.sort(whole)


def _quantiles(count: int, low: float, high: float, national: dict[float, float]) -> Floats:
    euro, shares = list(national), list(national.values())
    first, last = np.interp([low, high], euro, shares)
    return np.interp(first + (last - first) * (np.arange(count) + 0.5) / count, shares, euro)


def _bent(places: Floats, odds: float) -> Floats:
    """Move places between 0 and 1 towards one end, keeping their order and both ends."""
    return places * odds / (1 + places * (odds - 1))


def _odds_for(places: Floats, mean: float) -> float:
    if places.sum() > mean * len(places):
        return 1 / _odds_for_more(1 - places, 1 - mean)
    return _odds_for_more(places, mean)


def _odds_for_more(places: Floats, mean: float) -> float:
    """The mean is concave in the odds, so Newton's steps from one never overshoot."""
    odds, ratios = 1.0, (1 - places) / places
    for _ in range(_MOST_STEPS):
        inverse = 1 / (odds + ratios)
        total = float(inverse.sum())
        gap = mean * len(places) - odds * total
        if gap < 1e-7 * len(places) or odds >= _MOST_ODDS:
            break
        odds += gap / float((ratios * inverse * inverse).sum())
    return round(min(odds, _MOST_ODDS), 6)  # so that another CPU finds the same
