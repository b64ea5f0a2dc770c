"""In a comune of several islands, people work and study on their own where it has room."""

from __future__ import annotations

import numpy as np

from animarium.rings.commutes.travellers import Openings
from animarium.rings.places.atlas import Ints, Mask


def keep_ashore(
    openings: Openings,
    isle: Ints,
    home: Ints,
    place: Ints,
    for_work: Mask,
    rng: np.random.Generator,
) -> Ints:
    """Return each trip's opening anew. `isle` is the island of each opening, `home` of each trip.

    Only trips inside the comune move, so the totals between comuni stand.
    """
    place = place.copy()
    astray = openings.inside[place] & (home != isle[place])
    # The seats that the movers leave are free too, so there is one for each of them.
    free = openings.seats - np.bincount(place[for_work & ~astray], minlength=len(isle))
    seats = rng.permutation(np.repeat(np.arange(len(isle)), free * openings.inside))
    taken, waiting = np.zeros(len(seats), bool), astray & for_work
    for own in np.unique(home[astray]):
        near = np.flatnonzero(isle[seats] == own)
        movers = np.flatnonzero(waiting & (home == own))[: len(near)]
        near = near[: len(movers)]
        place[movers], taken[near], waiting[movers] = seats[near], True, False

        pupils = np.flatnonzero(astray & ~for_work & (home == own))
        for kind in np.unique(openings.kind[place[pupils]]):
            odds = openings.pupil_share * (
                openings.inside & (isle == own) & (openings.kind == kind)
            )
            if odds.any():
                movers = pupils[openings.kind[place[pupils]] == kind]
                # A lot for each school that they leave, so that siblings stay together.
                lots = rng.choice(len(odds), len(odds), p=odds / odds.sum())
                place[movers] = lots[place[movers]]
    place[waiting] = seats[~taken][: waiting.sum()]
    return place
