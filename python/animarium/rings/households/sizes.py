"""The exact size of every household, from a section's size classes and its residents."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from animarium.rings.households.records import HOUSEHOLD, SIZES, Counts, Records

CLASS_SIZES = np.arange(1, SIZES + 1)
# A share borrowed from another date may add this many members, on average, to a large household.
BORROWED_MOST = 6


@dataclass(frozen=True)
class Surplus:
    """How to split the residents that the size classes do not account for."""

    mean: float  # members beyond the sixth in a household of the open class
    most: float  # more surplus than this for each such household betrays an institution
    outside: int | None = None  # the comune's count of people in institutions
    exact: bool = False  # that count has the date of the sections


def plan_households(
    classes: Counts, residents: Counts, minors: Counts, surplus: Surplus, rng: np.random.Generator
) -> tuple[Records, Counts]:
    """Return households with one seat for each resident, and where each section's begin."""
    classes = classes.copy()
    for section in np.flatnonzero(classes @ CLASS_SIZES > residents):
        _shrink(classes[section], int(residents[section]))
    spare = residents - classes @ CLASS_SIZES
    extra = _open_class_members(classes, spare, minors, surplus, rng)

    counts = np.column_stack([spare - extra, classes])  # size 0 stands for a seat outside
    size = np.repeat(np.tile(np.arange(SIZES + 1), len(counts)), counts.ravel())
    bounds = np.concatenate([[0], np.cumsum(counts.sum(1))])
    joined = np.repeat(np.arange(len(counts)), extra)
    np.add.at(size, bounds[joined + 1] - 1 - rng.integers(classes[joined, -1]), 1)
    section_of = np.repeat(np.arange(len(counts)), counts.sum(1))
    size = size[np.argsort(section_of << 32 | rng.permutation(len(size)))]

    households = np.zeros(len(size), HOUSEHOLD)
    households["outside"] = size == 0
    households["size"] = np.maximum(size, 1)
    households["start"] = np.cumsum(households["size"]) - households["size"]
    return households, bounds


def _shrink(classes: Counts, residents: int) -> None:
    """Alter as few households as will fit the residents, and drop none that can have a member."""
    excess = int(classes @ CLASS_SIZES) - residents
    for size in range(SIZES, 1, -1):
        while excess and classes[size - 1]:
            lost = min(excess, size - 1)
            classes[size - 1] -= 1
            classes[size - 1 - lost] += 1
            excess -= lost
    classes[0] -= excess


def _open_class_members(
    classes: Counts, spare: Counts, minors: Counts, surplus: Surplus, rng: np.random.Generator
) -> Counts:
    """Count, by section, the spare residents who join a household of six and over."""
    large = classes[:, -1]
    candidates = np.where(large > 0, spare, 0)
    section = np.repeat(np.arange(len(spare)), candidates)
    place = np.arange(len(section)) - (np.cumsum(candidates) - candidates)[section]

    # Each candidate's strain on the open class. Up to 1 is the model's own choice.
    usual = np.where(spare <= surplus.most * large + 1, surplus.most + 1, surplus.mean) * large
    strain = (place + rng.random(len(place))) / usual[section]
    seats_for_minors = classes @ (CLASS_SIZES - 1) - large
    strain[place < (minors - seats_for_minors)[section]] = 0

    if surplus.outside is None:
        wanted = int((strain <= 1).sum())
    else:
        wanted = max(int(spare.sum()) - surplus.outside, 0)
        if not surplus.exact:
            plausible = (strain == 0) | (place < BORROWED_MOST * large[section])
            wanted = min(max(wanted, int((strain == 0).sum())), int(plausible.sum()))
    chosen = np.argsort(strain, kind="stable")[:wanted]
    return np.bincount(section[chosen], minlength=len(spare))
