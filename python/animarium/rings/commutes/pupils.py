"""Sends the pupils and students of one comune to the schools that are open to them."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS
from animarium.rings.commutes.matching import match
from animarium.rings.commutes.shares import apportion, apportion_beside, fill_table
from animarium.rings.commutes.travellers import Openings, People, Published
from animarium.rings.places.atlas import Floats, Ints, Parameters, steady
from animarium.rings.places.schools import (
    INFANT,
    KINDS,
    MIDDLE,
    OTHER_STUDY,
    PRIMARY,
    UNIVERSITY,
    UPPER,
)
from animarium.rings.sorting import ordered, runs

Levels = NDArray[np.int8]

# Those who are surest to go to a school of their own level choose first.
ORDER = (PRIMARY, MIDDLE, UPPER, INFANT, UNIVERSITY, OTHER_STUDY)
FIRST_STUDENT_AGE = 15  # `condizione` starts here
_DIPLOMA = LABELS["istruzione"].index("diploma")
_HOMES_PER_CELL = 12
_DOORSTEP_KM = 0.5
_TICKS = 2**24
# The odds of going where there is no school of one's level: older students follow courses.
_STRAY = np.array([{UPPER: 1e-3, UNIVERSITY: 0.1}.get(kind, 1e-12) for kind in ORDER])


def levels(people: People, parameters: Parameters) -> Levels:
    """Return the kind of place at which each resident would study, or -1."""
    level = np.full(len(people.age), -1, np.int8)
    for kind in (OTHER_STUDY, INFANT, PRIMARY, MIDDLE, UPPER):
        first, last = (parameters[name][KINDS[kind]] for name in ("first_age", "last_age"))
        level[(people.age >= first) & (people.age <= last)] = kind
    level[people.age >= FIRST_STUDENT_AGE] = -1
    # A diploma comes in the summer after the last year, so 18 on 31 December is still at school.
    last_at_school = parameters["last_age"][KINDS[UPPER]]
    graduate = (people.education >= _DIPLOMA) & (people.age > last_at_school)
    level[people.student & (people.age <= last_at_school + 3)] = UPPER
    level[people.student & graduate] = UNIVERSITY
    level[people.student & (level < 0)] = OTHER_STUDY
    return level


def seat_pupils(
    people: People,
    openings: Openings,
    published: Published | None,
    parameters: Parameters,
    rng: np.random.Generator,
) -> tuple[Ints, Ints]:
    """Return the residents who travel to study, and the opening of each."""
    level = levels(people, parameters)
    if published:
        counted = published.people if published.exact else published.pinned
        _enlist(people, level, counted.sum() - (level >= 0).sum(), rng)
    eligible = np.array([(level == kind).sum() for kind in ORDER])
    shares = np.stack([
        np.bincount(openings.destination, openings.pupil_share * (openings.kind == kind))
        * parameters["attendance"][KINDS[kind]]
        for kind in ORDER
    ])  # fmt: skip
    table = _destinations(shares, eligible, published, rng)

    # Siblings are next to each other in this order, and so are seated together.
    family = rng.permutation(people.household.max() + 1)[people.household]
    queue = np.flatnonzero(level >= 0)
    queue = queue[ordered(family[queue])]
    pupils, schools, theirs = [], [], level[queue]
    for kind, counts in zip(ORDER, table, strict=True):
        going = queue[theirs == kind][: counts.sum()]
        desks = _desks(openings, kind, counts, rng)
        decay = (_DOORSTEP_KM, parameters["distance_power"][KINDS[kind]])
        chosen = match(people.home[going], openings.point, desks, decay, _HOMES_PER_CELL, rng)
        if kind in (INFANT, PRIMARY, MIDDLE):
            _reunite(chosen, family[going], openings.destination)
        pupils.append(going)
        schools.append(chosen)
    return np.concatenate(pupils), np.concatenate(schools)


def _enlist(people: People, level: Levels, lacking: int, rng: np.random.Generator) -> None:
    """Where a matrix counts more students than there are, add the youngest who do not work."""
    if lacking <= 0:
        return
    free = rng.permutation(np.flatnonzero((level < 0) & ~people.employed))
    level[free[ordered(people.age[free])[:lacking]]] = OTHER_STUDY


def _destinations(
    shares: Floats, eligible: Ints, published: Published | None, rng: np.random.Generator
) -> Ints:
    """Count those who travel, by level and destination."""
    odds = np.column_stack([shares, np.maximum(1 - shares.sum(axis=1), 0)])  # the last is home
    if not published:
        rows = zip(eligible, odds, strict=True)
        return np.stack([apportion(n, row, n * (row > 0), rng) for n, row in rows])[:, :-1]
    total = published.people.sum() if published.exact else round(eligible @ shares.sum(axis=1))
    total = min(max(total, published.pinned.sum()), eligible.sum())
    weights = published.people if published.whole else steady(eligible @ shares) + published.pinned
    counts = apportion_beside(published.pinned, total, weights, total * (weights > 0), rng)
    total = counts.sum()
    odds = odds + np.outer(_STRAY, np.append(counts / max(total, 1), 1))
    return fill_table(odds, eligible, np.append(counts, eligible.sum() - total), rng)[:, :-1]


def _desks(openings: Openings, kind: int, counts: Ints, rng: np.random.Generator) -> Ints:
    """Share each destination's pupils of one level among its schools, by their sizes."""
    desks = np.zeros(len(openings.kind), np.int64)
    offered = openings.pupil_share > 0
    own = offered & (openings.kind == kind)
    lacking = np.bincount(openings.destination[own], minlength=len(counts)) == 0
    instead = offered & (openings.kind == OTHER_STUDY) & lacking[openings.destination]
    rows = ((own | instead) & (counts > 0)[openings.destination]).nonzero()[0]
    rows = rows[ordered(openings.destination[rows])]
    there, sizes = openings.destination[rows], openings.pupil_share[rows]
    # A destination's schools lie end to end, and its pupils at even steps along them.
    bounds = runs(there)
    run = np.arange(len(bounds) - 1).repeat(np.diff(bounds))
    ticks = np.ceil(sizes / np.bincount(there, sizes)[there] * _TICKS).astype(np.int64)
    end = np.cumsum(ticks)
    end -= (end - ticks)[bounds[run]]
    length = end[bounds[run + 1] - 1]
    lot = (rng.random(len(bounds))[run] * length).astype(np.int64)
    before, after = ((point * counts[there] + lot) // length for point in (end - ticks, end))
    desks[rows] = after - before
    return desks


def _reunite(chosen: Ints, family: Ints, destination: Ints) -> None:
    """Move a child to the school of a sibling, if it is in the same comune."""
    # Always following the first would favour the schools that are listed first.
    bounds = runs(family)
    first, size = bounds[:-1], np.diff(bounds)
    school = chosen[first + family[first] % size].repeat(size)
    np.copyto(chosen, school, where=destination[school] == destination[chosen])
