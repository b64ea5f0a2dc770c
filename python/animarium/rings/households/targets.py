"""The comune-wide counts that households should meet, and the tilt that draws them there."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.compiling import helper
from animarium.maxent.problem import Floats, quantised
from animarium.rings.households.model import Parameters, by_class, by_year
from animarium.rings.households.records import (
    AGES,
    COUPLE_FORM,
    COUPLES,
    FORMS,
    MALE_COUPLES,
    MARRIED_COUPLES,
    SIZES,
    TRAITS,
    Counts,
    Indices,
    Records,
)

UNCOUNTED = -1
MOST_BIAS = 30.0
AGE_DAMPING = 15
DAMPING = 5  # households added to each count, so that a small comune does not chase its own noise

_HAS_TRAIT = (np.arange(1 << TRAITS)[:, None] >> np.arange(TRAITS)) & 1


class Targets:
    """The census's count of each trait; the model's for married and same-sex couples without it."""

    def __init__(
        self,
        nuclei: tuple[int, ...],
        households: Records,
        married: int,
        parameters: Parameters,
        rng: np.random.Generator,
    ) -> None:
        self._households = households
        self._census = np.array([*nuclei, UNCOUNTED, UNCOUNTED])
        self.published = self._census != UNCOUNTED
        shared_homes = np.count_nonzero(households["size"] > 1)
        self._room = np.full(TRAITS, shared_homes)
        self._room[MARRIED_COUPLES] = married // 2
        limits = parameters["married_together"]
        self._least_married = int(
            min(married * limits["share"] / 2, shared_homes * limits["homes"])
        )
        self._same_sex = parameters.same_sex_shares()
        # Rounded at random, or no village would ever have a same-sex couple.
        self._rounding = rng.random(2)
        self._biases = np.ones(TRAITS)

    def _state(self) -> tuple[Counts, Counts]:
        counts = np.bincount(self._households["traits"], minlength=1 << TRAITS) @ _HAS_TRAIT
        targets = self._census.copy()
        couples = targets[COUPLES] if self.published[COUPLES] else counts[COUPLES]
        targets[MALE_COUPLES:] = couples * self._same_sex + self._rounding
        if not self.published[MARRIED_COUPLES] and counts[MARRIED_COUPLES] < self._least_married:
            targets[MARRIED_COUPLES] = self._least_married
        return counts, targets

    def missing(self) -> tuple[Counts, NDArray[np.bool_]]:
        """Return what each count lacks, negative if it is too high, and which have a target."""
        counts, targets = self._state()
        return np.where(targets == UNCOUNTED, 0, targets - counts), targets != UNCOUNTED

    def tilt(self) -> NDArray[np.float64]:
        """Move each bias by its count's odds against the room it has; return them by traits."""
        counts, targets = self._state()
        odds_wanted = (targets + DAMPING) / (np.maximum(self._room - targets, 0) + DAMPING)
        odds = (counts + DAMPING) / (self._room - counts + DAMPING)
        step = np.where(targets == UNCOUNTED, 1, np.clip(odds_wanted / odds, 0.5, 2))
        self._biases = np.clip(self._biases * step, 1 / MOST_BIAS, MOST_BIAS)
        return np.where(_HAS_TRAIT, self._biases, 1).prod(1)


def count_heads(people: Records, seats: Indices, households: Records) -> Floats:
    """Count the households by size, form and the head's class of age."""
    counts = np.zeros((SIZES, len(FORMS), AGES))
    _count_heads(people, seats, households, counts)
    return by_class(counts)


@helper
def _count_heads(people: Records, seats: Indices, households: Records, counts: Floats) -> None:
    for home in households:
        head = people[seats[home.start + home.head]]
        form = (2 * head.sex if home.head == home.mate else COUPLE_FORM) + home.children
        counts[min(home.size, SIZES) - 1, form, head.age] += 1 - home.outside


def age_tilt(declared: Floats, counts: Floats) -> Floats:
    """Return factors that bring the heads' ages in each form nearer the repertoire's.

    How many households have each size and form, and how many heads each age, is the comune's own:
    only how the two go together is drawn to the repertoire, which a few rounds would not reach.
    """
    wanted = declared + 1e-12
    for axes in 3 * [(2,), (0, 1)]:
        wanted *= (counts.sum(axes, keepdims=True) + 1e-9) / wanted.sum(axes, keepdims=True)
    steps = np.clip((wanted + AGE_DAMPING) / (counts + AGE_DAMPING), 0.5, 2)
    return quantised(by_year(steps), 12).transpose(0, 2, 1)
