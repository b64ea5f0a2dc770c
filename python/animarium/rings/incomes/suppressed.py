"""The cells that the tax table leaves blank, inferred from its totals.

The ministry hides a class of one to three people. Where it prints a total it hides a second class
too, which may hold hundreds.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from animarium.labels.vocabulary import INCOME_LIMITS

Floats = NDArray[np.float64]

FEW = (1, 2, 3)
LOWEST = np.array([-np.inf, *INCOME_LIMITS]) + 1
HIGHEST = np.array([*INCOME_LIMITS, np.inf])

_COUNT_SPREAD = 0.5  # of the log of a class's count, around what the nearest class suggests
_COMUNE_SPREAD = 0.15  # of a class's mean between comuni, as a share of one income's spread
_BREAKS_THE_RULE = 4.0  # the cost of a guess in which no class is small
_IMPOSSIBLE = 1e6


@dataclass(frozen=True)
class Nation:
    """By class: the share of incomes, their mean, and the spread of one income around it."""

    shares: Floats
    means: Floats
    spreads: Floats


def complete(
    n: Floats, euro: Floats, total_n: float, total_euro: float, nation: Nation
) -> tuple[Floats, Floats]:
    """Return people and euro by class with no NaN. They add up to the totals that are not NaN."""
    n, euro = n.copy(), np.where(n == 0, 0, euro)
    hidden, unpriced = np.isnan(n), np.isnan(euro)
    left_euro = total_euro - np.nansum(euro)
    if hidden.any() and np.isnan(total_n):
        n[hidden] = np.median(FEW)
    elif hidden.any():
        expected = _expected(n, total_n, nation.shares)[hidden]
        counts = _guesses(int(total_n - np.nansum(n)), expected)
        guesses = np.tile(n, (len(counts), 1))
        guesses[:, hidden] = counts
        cost = _count_cost(counts, expected)
        if not np.isnan(left_euro):
            cost += _amount_cost(guesses * unpriced, left_euro, nation)
        n = guesses[cost.round(6).argmin()]
    euro[unpriced] = _share_out(n * unpriced, left_euro, nation)[unpriced]
    return n, euro


def _expected(n: Floats, total: float, shares: Floats) -> Floats:
    """Scale each class's national share as the nearest published class is scaled."""
    shown = np.flatnonzero(n > 0)
    shown = shown[shown > 0]  # losses are too few to tell
    if not len(shown):
        return shares * total
    return shares * np.interp(np.arange(len(n)), shown, n[shown] / shares[shown])


def _guesses(people: int, expected: Floats) -> NDArray[np.int64]:
    """List ways to put people in the hidden classes: all small but one, or on a smooth slope."""
    size = len(expected)
    small = np.array(list(product(FEW, repeat=size - 1)), np.int64).reshape(3 ** (size - 1), -1)
    by_rule = [np.insert(small, at, people - small.sum(axis=1), axis=1) for at in range(size)]
    weights = expected * np.exp(np.linspace(-2, 2, 161)[:, None] * np.arange(size))
    ends = (weights.cumsum(axis=1) / weights.sum(axis=1, keepdims=True)).round(9)
    sloping = np.diff(np.rint(ends * people).astype(np.int64), prepend=0)
    guesses = np.vstack([*by_rule, sloping])
    return guesses[(guesses >= 0).all(axis=1)]


def _count_cost(counts: NDArray[np.int64], expected: Floats) -> Floats:
    gap = np.log(counts + 0.5) - np.log(expected + 0.5)
    cost = (gap**2 / (_COUNT_SPREAD**2 + 1 / (expected + 0.5))).sum(axis=1) / 2
    against_rule = (counts.min(axis=1) > max(FEW)).astype(int) + 2 * (counts == 0).sum(axis=1)
    return cost + _BREAKS_THE_RULE * against_rule


def _amount_cost(counts: Floats, euro: float, nation: Nation) -> Floats:
    variance = _variances(counts, nation).sum(axis=1) + 1
    gap = euro - (counts * nation.means).sum(axis=1)
    least, most = (_sums_at(limit, counts).sum(axis=1) for limit in (LOWEST, HIGHEST))
    impossible = (euro < least) | (euro > most)
    # Student's t with four degrees of freedom: one very rich resident is no great surprise.
    surprise = 2.5 * np.log1p(gap**2 / variance / 4) + np.log(variance) / 2
    return surprise + _IMPOSSIBLE * impossible


def _variances(counts: Floats, nation: Nation) -> Floats:
    return nation.spreads**2 * (counts + (_COMUNE_SPREAD * counts) ** 2)


def _sums_at(limit: Floats, counts: Floats) -> Floats:
    return counts * np.where(counts > 0, limit, 0)


def _share_out(counts: Floats, euro: float, nation: Nation) -> Floats:
    """Move each class from its usual mean as far as it is apt to stray, within its limits."""
    amounts = counts * nation.means
    if np.isnan(euro):
        return amounts
    least, most = _sums_at(LOWEST, counts), _sums_at(HIGHEST, counts)
    for _ in counts:
        gap = euro - amounts.sum()
        give = _variances(counts, nation) * (amounts < most if gap > 0 else amounts > least)
        if give.any():
            amounts = np.clip(amounts + gap * give / give.sum(), least, most)
    return np.rint(amounts)
