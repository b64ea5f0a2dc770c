"""Seats the employed of one comune in the workplaces that are open to them."""

from __future__ import annotations

import numpy as np

from animarium.labels.vocabulary import LABELS
from animarium.rings.commutes.matching import cells, centres, match
from animarium.rings.commutes.shares import apportion_beside
from animarium.rings.commutes.travellers import Openings, People, Published
from animarium.rings.places.atlas import Ints, Parameters, ranks_within, steady, totals
from animarium.rings.places.gravity import DOORSTEP_KM
from animarium.rings.places.schools import WORKPLACE
from animarium.rings.sorting import ordered, ordered_within

_HOMES_PER_CELL = 60
_OLD = 65


def seat_workers(
    people: People,
    openings: Openings,
    published: Published | None,
    parameters: Parameters,
    rng: np.random.Generator,
) -> tuple[Ints, Ints]:
    """Return the residents who travel to work, and the opening of each."""
    employed = np.flatnonzero(people.employed)
    room = totals(openings.destination, openings.seats, 0)
    total = round(len(employed) * parameters["commuting"]["employed"])
    weights = np.round(np.bincount(openings.destination, openings.workers))
    if published and published.exact:
        total = published.people.sum()
    pinned = published.pinned if published else np.zeros_like(room)
    total = min(max(total, pinned.sum()), len(employed))
    counts = apportion_beside(pinned, total, weights, room, rng)
    if not counts.any():
        return np.zeros(0, np.int64), np.zeros(0, np.int64)

    odds = np.where(people.age[employed] >= _OLD, parameters["commuting"]["odds_from_65"], 1)
    first = ordered_within(np.zeros(1), steady(rng.standard_exponential(len(employed))) / odds)
    workers = rng.permutation(employed[first[: counts.sum()]])
    seats = _take_seats(openings, counts, rng)

    # An option is another comune, or a part of their own.
    option, inside = openings.destination[seats], openings.inside[seats]
    if inside.any():
        option[inside] = len(room) + cells(
            openings.point.take(seats[inside], axis=0), _HOMES_PER_CELL
        )
    decay = (DOORSTEP_KM, -parameters["gravity"]["distance"])
    points = centres(option, openings.point.take(seats, axis=0))
    homes = people.home.take(workers, axis=0)
    chosen = match(homes, points, np.bincount(option), decay, _HOMES_PER_CELL, rng)

    # Within an option, those who look most like school staff take the seats in schools.
    by_title = np.array([parameters["staff_odds"][label] for label in LABELS["istruzione"]])
    odds = by_title[people.education[workers]]
    odds = odds * np.where(people.woman[workers], parameters["staff_odds"]["F"], 1)
    queue = ordered_within(chosen, steady(rng.standard_exponential(len(workers))) / odds)
    return workers[queue], seats[ordered(2 * option + (openings.kind == WORKPLACE)[seats])]


def _take_seats(openings: Openings, counts: Ints, rng: np.random.Generator) -> Ints:
    """Return the openings of `counts` random seats in each destination, in a random order."""
    seats = rng.permutation(np.repeat(np.arange(len(openings.seats)), openings.seats))
    seats = seats[ordered(openings.destination[seats])]
    room = totals(openings.destination, openings.seats, 0)
    return seats[(np.cumsum(room) - room).repeat(counts) + ranks_within(counts)]
