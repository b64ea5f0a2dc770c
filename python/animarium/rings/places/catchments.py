"""Which comuni the pupils of each level go to."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from animarium.rings.places.atlas import (
    Atlas,
    Floats,
    Flows,
    Ints,
    Matrix,
    Parameters,
    steady,
    totals,
)
from animarium.rings.places.schools import (
    KINDS,
    LEVELS,
    OTHER_STUDY,
    UNIVERSITY,
    Schools,
    pupils_of,
)

HOSTS = 15  # the nearest comuni with a school of the level
DOORSTEP_KM = 3  # added to every distance
ROUNDS = 60
# Balancing cannot make a school more attractive than this, however empty it stays.
MOST_PULL = 1000
CAMPUS_REACH_KM = 120
AJAR = 1e-3  # an extract opens a destination's schools, and the model says to which levels
FERRY_KM = 40  # the boat from a minor island deters a student as much as this much more road


class Catchments(NamedTuple):
    """The share of an origin's pupils of one kind that goes to a destination."""

    origin: Ints
    destination: Ints
    kind: Ints
    share: Floats


def catchments(
    atlas: Atlas, schools: Schools, study: Matrix, origins: Ints, parameters: Parameters
) -> Catchments:
    """Where a matrix names an origin's destinations, the shares only say which level goes where."""
    seats = np.stack([
        totals(schools.comune, schools.pupils * (schools.kind == kind), len(atlas))
        for kind in range(OTHER_STUDY + 1)
    ])  # fmt: skip
    modelled = np.setdiff1d(origins, study.whole_origins)
    closed, mapped = modelled[atlas.closed[modelled]], modelled[~atlas.closed[modelled]]
    own = study.flows.where(np.isin(study.flows.origin, origins))
    parts = [
        *(_part(closed, closed, kind, np.ones(len(closed))) for kind in LEVELS),
        *(part for kind in LEVELS for part in _balanced(atlas, seats, kind, mapped, parameters)),
        _campuses(atlas, seats[UNIVERSITY], mapped, parameters),
        *(
            part._replace(share=part.share * np.where(np.isin(part.origin, modelled), AJAR, 1))
            for part in _published(atlas, seats, own, parameters)
        ),
    ]
    found = Catchments(*map(np.concatenate, zip(*parts, strict=True)))
    keep = (seats[found.kind, found.destination] > 0) & (found.share > 0)
    return Catchments._make(column[keep] for column in found)


def _part(origin: Ints, destination: Ints, kind: int, share: Floats) -> Catchments:
    origin = np.broadcast_to(origin, share.shape).ravel()
    return Catchments(origin, destination.ravel(), np.full(share.size, kind), steady(share.ravel()))


def _decay(km: Floats, kind: int, parameters: Parameters) -> Floats:
    return steady((1 + km / DOORSTEP_KM) ** -parameters["distance_power"][KINDS[kind]])


def _balanced(
    atlas: Atlas, seats: Ints, kind: int, origins: Ints, parameters: Parameters
) -> Iterator[Catchments]:
    """Fill the schools of a region or island in proportion to their sizes, nearer pupils first."""
    children = pupils_of(atlas, kind, parameters)
    for area in np.unique(atlas.school_area[origins]):
        inside = np.flatnonzero((atlas.school_area == area) & ~atlas.closed)
        hosts = inside[seats[kind, inside] > 0]
        if not len(hosts):
            continue
        there, km = atlas.nearest(inside, hosts, HOSTS)
        host, size = np.searchsorted(hosts, there), seats[kind, hosts]
        target = size * children[inside].sum() / size.sum()
        weight, pull = size[host] * _decay(km, kind, parameters), np.ones(len(hosts))
        for _ in range(ROUNDS):
            share = weight * pull[host]
            share /= share.sum(axis=1, keepdims=True)
            drawn = np.bincount(host.ravel(), (share * children[inside, None]).ravel(), len(hosts))
            pull = steady(np.clip(pull * target / (drawn + 1e-9), 1 / MOST_PULL, MOST_PULL))
        rows = np.isin(inside, origins)
        share = np.where(share < 1e-3, 0, share)[rows]
        yield _part(inside[rows, None], there[rows], kind, share / share.sum(axis=1, keepdims=True))


def _campuses(atlas: Atlas, seats: Ints, origins: Ints, parameters: Parameters) -> Catchments:
    """Students who are enrolled far from home have moved there, and do not commute."""
    there, km = atlas.nearest(origins, np.flatnonzero(seats), HOSTS)
    weight = seats[there] * _decay(km, UNIVERSITY, parameters) * (km <= CAMPUS_REACH_KM)
    km = km + FERRY_KM * atlas.on_minor_island[origins, None]
    travelling = 1 / (1 + (km / parameters["farthest_km"][KINDS[UNIVERSITY]]) ** 3)
    share = travelling * weight / (weight.sum(axis=1, keepdims=True) + 1e-30)
    return _part(origins[:, None], there, UNIVERSITY, share)


def _published(
    atlas: Atlas, seats: Ints, study: Flows, parameters: Parameters
) -> Iterator[Catchments]:
    km = atlas.km(study.origin, study.destination)
    for kind, of_kind in enumerate(seats):
        weight = of_kind[study.destination] * _decay(km, kind, parameters)
        of_origin = np.bincount(study.origin, weight)[study.origin]
        yield _part(study.origin, study.destination, kind, weight / (of_origin + 1e-30))
