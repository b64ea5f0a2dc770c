"""Move the national curves to the levels of a place: how many are foreign, graduates, employed."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from animarium.labels.vocabulary import LABELS, MAX_AGE
from animarium.maxent.compiling import helper
from animarium.maxent.problem import Floats, Mask

AGES = np.arange(MAX_AGE + 1)
ROUNDS = 40
SETTLED = 0.002  # in the log-odds of a level
STEP = 1.0  # the most that one round moves a level's log-odds
RARE = 1e-9
DEFINING = ("level", "label", "sesso", "eta_min", "eta_max", "tilts")


class Level(NamedTuple):
    """A share of some people, and how the others make room when it rises."""

    name: str
    among: Mask  # by sex and age
    counted: Mask  # by label
    tilt: Floats  # by sex, age and label: the change in log-odds for one unit of the level

    @classmethod
    def of(cls, row: Mapping[str, Any], labels: Sequence[str]) -> Level:
        """Read a row of the seed `prior_levels`."""
        return _level(tuple(labels), *(row[column] for column in DEFINING))

    def share(self, people: Floats) -> float:
        """`people` has sex and age first and the attribute last. Nobody at all is a share of 0."""
        by_label = people[self.among].reshape(-1, len(self.counted)).sum(axis=0)
        return float(by_label[self.counted].sum() / max(by_label.sum(), RARE))

    def target(self, national: Floats, shift: float) -> float:
        """Shift the log-odds that the national curves give to this pyramid."""
        return 1 / (1 + math.exp(-_log_odds(self.share(national)) - shift))


@lru_cache(maxsize=128)
def _level(
    labels: tuple[str, ...], name: str, label: str, sex: str | None, low: int, high: int, tilts: str
) -> Level:
    sexes = np.array([sex in (None, "", other) for other in LABELS["sesso"]])
    tilt = np.zeros((len(AGES), len(labels)))
    for curve in tilts.split("; "):
        moved, knots = curve.split("=")
        tilt += np.outer(by_age(knots), np.isin(labels, moved.split("|")))
    ages = (int(low) <= AGES) & (int(high) >= AGES)
    counted = np.isin(labels, label.split("|"))
    return Level(name, np.outer(sexes, ages), counted, sexes[:, None, None] * tilt)


def _log_odds(share: float) -> float:
    share = min(max(share, RARE), 1 - RARE)
    return math.log(share / (1 - share))


def by_age(knots: str) -> Floats:
    """Join `age:value` knots with straight lines."""
    points = np.array([knot.split(":") for knot in knots.split()], float)
    return np.interp(AGES, *points.T)


def meet_levels(people: Floats, levels: Sequence[Level], targets: Sequence[float]) -> Floats:
    """Move people along the last axis, each level by its own tilt, until all have their share."""
    if not levels:
        return people
    width = people.shape[-1]
    moved = np.array(people, np.float64, order="C").reshape(-1, people[0, 0].size // width, width)
    _meet(
        moved,
        np.einsum("ijk->ij", moved),
        np.einsum("ijk->ik", moved),
        np.array([level.among.ravel() for level in levels]),
        np.array([level.counted for level in levels]),
        np.array([level.tilt.reshape(-1, width) for level in levels]),
        np.array([_log_odds(target) for target in targets]),
        np.empty(width),
    )
    return moved.reshape(people.shape)


@helper
def _meet(
    people: Floats,
    totals: Floats,
    by_label: Floats,
    among: Mask,
    counted: Mask,
    tilts: Floats,
    aims: Floats,
    factor: Floats,
) -> None:
    """`people` is [sex and age, other attributes, label]; `totals` and `by_label` are its sums."""
    groups, rows, labels = people.shape
    for _ in range(ROUNDS):
        settled = True
        for level in range(len(aims)):
            part = whole = 0.0
            for group in range(groups):
                if among[level, group]:
                    for label in range(labels):
                        whole += by_label[group, label]
                        part += by_label[group, label] * counted[level, label]
            found = part / (whole if whole > RARE else RARE)
            if not RARE < found < 1 - RARE:  # nobody is of its ages, or nobody can move
                continue
            step = aims[level] - math.log(found / (1 - found))
            step = STEP if step > STEP else -STEP if step < -STEP else step
            settled &= -SETTLED < step < SETTLED
            for group in range(groups):
                tilted = False
                for label in range(labels):
                    tilt = tilts[level, group, label]
                    tilted |= tilt != 0
                    if group == 0 or tilt != tilts[level, group - 1, label]:
                        factor[label] = math.exp(step * tilt)
                if not tilted:
                    continue
                for label in range(labels):
                    by_label[group, label] = 0.0
                for row in range(rows):
                    mass = 0.0
                    for label in range(labels):
                        mass += people[group, row, label] * factor[label]
                    if mass > 0:
                        scale = totals[group, row] / mass
                        for label in range(labels):
                            people[group, row, label] *= factor[label] * scale
                            by_label[group, label] += people[group, row, label]
        if settled:
            return
