"""Whole numbers that meet their totals, rounded at random."""

from __future__ import annotations

import numpy as np

from animarium.maxent.compiling import helper
from animarium.rings.places.atlas import Floats, Ints

_ROUNDS = 25
_SLIGHT = 1e-12


def apportion(total: int, weights: Floats | Ints, caps: Ints, rng: np.random.Generator) -> Ints:
    """Share a total by weight, each share rounded up or down at random and within its cap.

    A total beyond the caps is cut. A weight of zero gets only what the others cannot take.
    """
    return _by_row(np.array([total]), weights[None].astype(float), caps, rng)[0]


def apportion_beside(
    pinned: Ints, total: int, weights: Floats | Ints, caps: Ints, rng: np.random.Generator
) -> Ints:
    """Do the same with what is left once some shares have their `pinned` numbers."""
    if not pinned.any():
        return apportion(total, weights, caps, rng)
    first = apportion(min(total, pinned.sum()), pinned, np.minimum(pinned, caps), rng)
    return first + apportion(total - first.sum(), weights, caps * (pinned == 0), rng)


def fill_table(odds: Floats, rows: Ints, columns: Ints, rng: np.random.Generator) -> Ints:
    """Return whole numbers with exactly these totals. The last rows absorb the rounding."""
    fitted = balance(odds, rows, columns)
    due = fitted / (np.cumsum(fitted[::-1], axis=0)[::-1] + 1e-300)
    return _by_row(rows, due, columns, rng, of_the_rest=True)


def balance(odds: Floats, rows: Ints | Floats, columns: Ints | Floats) -> Floats:
    """Scale a table to these totals by iterative proportional fitting."""
    table = np.array(odds, float, order="C")
    _balance(table, rows.astype(float), columns.astype(float), np.zeros((2, len(columns))))
    return table


def _by_row(
    totals: Ints, weights: Floats, caps: Ints, rng: np.random.Generator, of_the_rest: bool = False
) -> Ints:
    table, lots = np.zeros(weights.shape, np.int64), rng.random(len(totals))
    _share(totals.astype(np.int64), weights, caps.astype(np.int64), of_the_rest, lots, table)
    return table


@helper
def _balance(table: Floats, rows: Floats, columns: Floats, scratch: Floats) -> None:
    sums, scales = scratch[0], scratch[1]
    for turn in range(_ROUNDS + 1):  # the first only adds up the columns
        for column in range(len(columns)):
            scales[column] = columns[column] / (sums[column] + 1e-290) if turn else 1.0
            sums[column] = 0
        for row in range(len(rows)):
            total = 1e-290
            for column in range(len(columns)):
                table[row, column] *= scales[column]
                total += table[row, column]
            scale = rows[row] / total if turn else 1.0
            for column in range(len(columns)):
                table[row, column] *= scale
                sums[column] += table[row, column]


@helper
def _share(
    totals: Ints, weights: Floats, left: Ints, of_the_rest: bool, lots: Floats, table: Ints
) -> None:
    """Share each row's total in turn, out of what is `left` in each column."""
    for row in range(len(totals)):
        weight, shares, wanted, most = weights[row], table[row], totals[row], 0.0
        for column in range(len(left)):
            weight[column] *= left[column] if of_the_rest else 1
            most = weight[column] if weight[column] > most else most
        floor = _SLIGHT * (most if most > 0 else 1.0)
        while wanted > 0:
            mass = 0.0
            for column in range(len(left)):
                if left[column] > 0:
                    mass += weight[column] + floor
            if mass == 0:
                break
            # Columns that would overflow are filled first, and the rest is then shared anew.
            rate, before = wanted / mass, wanted
            for column in range(len(left)):
                if 0 < left[column] <= min(rate * (weight[column] + floor), wanted):
                    shares[column] += left[column]
                    wanted -= left[column]
                    left[column] = 0
            if wanted < before:
                continue
            # The last column with room takes what rounding would lose.
            reach, given, last = lots[row], 0, 0
            for column in range(len(left)):
                if left[column] > 0:
                    reach += rate * (weight[column] + floor)
                    share = min(min(int(reach), wanted) - given, left[column])
                    shares[column] += share
                    left[column] -= share
                    given += share
                    last = column
            if given == 0:
                shares[last] += 1
                left[last] -= 1
                given = 1
            wanted -= given
