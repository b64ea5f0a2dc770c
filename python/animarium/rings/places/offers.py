"""The places of a comune, and what each offers to the comuni that send people there.

Everything here follows from the sources, so a place is the same whichever comuni are built.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from animarium.rings.places.atlas import (
    Atlas,
    Floats,
    Flows,
    Ints,
    Matrix,
    Parameters,
    ranks_within,
    totals,
)
from animarium.rings.places.catchments import Catchments, catchments
from animarium.rings.places.gravity import REACH_KM, work_flows
from animarium.rings.places.schools import KINDS, WORKPLACE, Register, Schools, all_schools, by_isle
from animarium.rings.places.workplaces import Slices, cut_slices, shuffled_seats, workplace_sizes

LEAST_REST = 0.25  # of the modelled flows, however many an extract counts
MOST_STAFF = 0.5  # of a comune's seats; a matrix may bring a school town few workers


class Supply(NamedTuple):
    """What the origins of a build may use, anywhere in the atlas."""

    codes: Ints  # of the atlas
    origins: Ints
    destinations: Ints
    schools: Schools
    catchments: Catchments
    slices: Slices


class Offers(NamedTuple):
    """A row for each origin and place that is open to it. A comune lists all its own places."""

    origin: Ints
    place: Ints
    seats: Ints  # kept for the origin's workers
    workers: Floats  # expected in those seats
    pupil_share: Floats  # of the origin's pupils of the place's kind


class Places(NamedTuple):
    comune: Ints
    kind: Ints
    number: Ints  # from 1, within its comune and kind
    size: Ints
    listed: Ints  # the row of the register, or -1
    isle: Ints  # as in Schools


def supply(
    atlas: Atlas,
    origins: Ints,
    work: Matrix,
    study: Matrix,
    register: Register,
    parameters: Parameters,
) -> Supply:
    """Complete the published flows with the models, as far as these origins need them."""
    unpublished = np.setdiff1d(np.arange(len(atlas)), work.whole_origins)
    own = work_flows(atlas, np.intersect1d(origins, unpublished), parameters)
    reached = [
        *(
            flows.destination[np.isin(flows.origin, origins)]
            for flows in (work.flows, study.flows, own)
        ),
        origins,
    ]
    # Universities are known everywhere, and other schools draw their pupils from one region.
    destinations = np.unique(np.concatenate(reached))
    schools = all_schools(atlas, register, study.flows, destinations, parameters)
    shares = catchments(atlas, schools, study, origins, parameters)

    mapped = destinations[~atlas.closed[destinations]]
    rivals = atlas.around(mapped, REACH_KM) if len(mapped) else mapped
    others = work_flows(
        atlas, np.setdiff1d(np.intersect1d(rivals, unpublished), origins), parameters
    )
    modelled = _beside(Flows(*map(np.concatenate, zip(own, others, strict=True))), work, len(atlas))
    flows = Flows(*map(np.concatenate, zip(work.flows, modelled, strict=True)))
    slices = cut_slices(
        flows.where(flows.people > 0), len(atlas), parameters["seats_per_commuter"]["all"]
    )
    destinations = np.union1d(destinations, shares.destination)
    return Supply(atlas.code, origins, destinations, schools, shares, slices)


def _beside(modelled: Flows, published: Matrix, comuni: int) -> Flows:
    """Leave the model the commuters that an extract does not account for."""
    known = published.flows.where(published.alone)
    if not len(known.people):
        return modelled
    pairs, taken = (flows.origin * comuni + flows.destination for flows in (modelled, known))
    rest = modelled.where(~np.isin(pairs, taken))
    everyone, counted, others = (
        totals(f.origin, f.people, comuni) for f in (modelled, known, rest)
    )
    scale = np.maximum((everyone - counted) / np.maximum(others, 1), LEAST_REST)
    return rest._replace(people=np.ceil(rest.people * scale[rest.origin]).astype(np.int64))


def offers(supply: Supply, comuni: Ints, parameters: Parameters) -> tuple[Places, Offers]:
    """Return the places of some destinations that the origins need, and their offers."""
    places, seats = _places(supply, comuni, parameters)
    own = np.flatnonzero(np.isin(places.comune, supply.origins))
    parts = (
        _jobs(supply, comuni, places, seats),
        _desks(supply.catchments, comuni, places),
        Offers(places.comune[own], own, np.zeros_like(own), np.zeros(len(own)), np.zeros(len(own))),
    )
    origin, place, *amounts = map(np.concatenate, zip(*parts, strict=True))
    pairs, pair = np.unique(place * 2**16 + origin, return_inverse=True)
    taken, workers, share = (np.bincount(pair, amount).astype(np.float64) for amount in amounts)
    needed, place = np.unique(pairs >> 16, return_inverse=True)
    return (
        Places(*(column[needed] for column in places)),
        Offers(pairs % 2**16, place, taken.astype(np.int64), workers, share),
    )


def _places(supply: Supply, comuni: Ints, parameters: Parameters) -> tuple[Places, Ints]:
    """Return all the places of some comuni, by comune and kind, and the workers' seats in each."""
    chosen = np.isin(supply.schools.comune, comuni)
    schools = Schools(*(column[chosen] for column in supply.schools))
    seats, where = supply.slices.of_comune[comuni], np.searchsorted(comuni, schools.comune)
    ratio = np.array([parameters["pupils_per_worker"][kind] for kind in KINDS[:WORKPLACE]])
    staff = np.ceil(schools.pupils / ratio[schools.kind]).astype(np.int64)
    room = MOST_STAFF * seats / np.maximum(totals(where, staff, len(comuni)), 1)
    staff = np.floor(staff * np.minimum(room, 1)[where]).astype(np.int64)

    owner, isle, rest = by_isle(supply.codes[comuni], seats - totals(where, staff, len(comuni)))
    row, sizes = workplace_sizes(rest, parameters)
    comune = np.append(schools.comune, comuni[owner[row]])
    order = np.argsort(comune, kind="stable")
    kind = np.append(schools.kind, np.full(len(sizes), WORKPLACE))[order]
    group = comune[order] * len(KINDS) + kind
    starts = np.flatnonzero(np.diff(group, prepend=-1))
    places = Places(
        comune[order],
        kind,
        ranks_within(np.diff(starts, append=len(group))) + 1,
        np.append(schools.pupils, sizes)[order],
        np.append(schools.listed, np.full(len(sizes), -1))[order],
        np.append(schools.isle, isle[row])[order],
    )
    return places, np.append(staff, sizes)[order]


def _jobs(supply: Supply, comuni: Ints, places: Places, seats: Ints) -> Offers:
    flows = supply.slices.flows
    rows = np.flatnonzero(
        np.isin(flows.origin, supply.origins) & np.isin(flows.destination, comuni)
    )
    row, number = shuffled_seats(supply.slices, rows)
    reach = np.append(0, np.cumsum(seats))
    first = reach[np.searchsorted(places.comune, flows.destination[row])]
    place = np.searchsorted(reach, first + number, "right") - 1
    expected = flows.people[row] / supply.slices.seats[row]
    return Offers(flows.origin[row], place, np.ones_like(row), expected, np.zeros(len(row)))


def _desks(shares: Catchments, comuni: Ints, places: Places) -> Offers:
    """Divide each destination's share among its schools of that kind, by their sizes."""
    rows = np.flatnonzero(np.isin(shares.destination, comuni))
    group = places.comune * len(KINDS) + places.kind
    wanted = shares.destination[rows] * len(KINDS) + shares.kind[rows]
    first, end = np.searchsorted(group, [wanted, wanted + 1])
    which = np.repeat(np.arange(len(rows)), end - first)
    place = first[which] + ranks_within(end - first)
    size = places.size[place]
    share = shares.share[rows][which] * size / np.bincount(which, size)[which]
    return Offers(
        shares.origin[rows][which], place, np.zeros_like(place), np.zeros(len(place)), share
    )
