"""Where people work when no matrix says so: a gravity model over the nearby comuni."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from animarium.rings.places.atlas import (
    Atlas,
    Floats,
    Flows,
    Ints,
    Mask,
    Parameters,
    chance,
    steady,
)

NEIGHBOURS = 120
CITIES = 8  # besides the neighbours, since a city draws workers from beyond them
CITY_RESIDENTS = 40_000
REACH_KM = 120
DOORSTEP_KM = 5  # added to every distance
FIRST_SOUTHERN_REGION = 13
WORKING_AGES = (20, 64)


class Choices(NamedTuple):
    """A row for each origin, and a column for each comune in which its people might work."""

    destination: Ints
    possible: Mask
    terms: dict[str, Floats | Mask]


def choices(atlas: Atlas, origins: Ints) -> Choices:
    """Describe the options of some origins, which had better be close to each other."""
    nearby = atlas.around(origins, REACH_KM)
    near, near_km = atlas.nearest(origins, nearby, NEIGHBOURS)
    cities = nearby[atlas.residents[nearby] >= CITY_RESIDENTS]
    far, far_km = atlas.nearest(origins, cities, CITIES)
    there, km = np.hstack([near, far]), np.hstack([near_km, far_km])
    distinct = np.hstack([np.ones(near.shape, bool), far_km > near_km[:, -1:]])

    here = origins[:, None]
    stays = there == here
    size = np.log(np.maximum(atlas.residents, 1) / 10_000)
    largest = np.zeros(1000, np.int64)
    np.maximum.at(largest, atlas.province, atlas.residents)
    terms = {
        "size": size[there],
        "distance": np.log1p(km / DOORSTEP_KM),
        "staying": stays,
        "staying_by_size": stays * size[here],
        "staying_in_the_south": stays & (atlas.region[here] >= FIRST_SOUTHERN_REGION),
        "other_province": atlas.province[there] != atlas.province[here],
        "other_region": atlas.region[there] != atlas.region[here],
        "largest_of_its_province": (atlas.residents == largest[atlas.province])[there] & ~stays,
        "across_the_sea": atlas.land[there] != atlas.land[here],
    }
    return Choices(there, distinct & (km <= REACH_KM), terms)


def work_flows(atlas: Atlas, origins: Ints, parameters: Parameters) -> Flows:
    """Return the expected commuters of these origins. Each one's do not depend on the others."""
    rates = parameters["commuters_per_adult"]
    rate = np.array([rates.get(f"{region:02d}", rates["other"]) for region in range(100)])
    commuters = np.ceil(atlas.aged(*WORKING_AGES) * rate[atlas.region]).astype(np.int64)

    closed, mapped = origins[atlas.closed[origins]], origins[~atlas.closed[origins]]
    parts = [Flows(closed, closed, commuters[closed])]
    for province in np.unique(atlas.province[mapped]):
        rows = mapped[atlas.province[mapped] == province]
        options = choices(atlas, rows)
        utility = sum(options.terms[name] * value for name, value in parameters["gravity"].items())
        reach = np.cumsum(steady(np.exp(utility)) * options.possible, axis=1)
        offset = chance(atlas.code[rows], 0)[:, None]
        reached = np.floor(reach / reach[:, -1:] * commuters[rows, None] + offset)
        people = np.diff(reached.astype(np.int64), prepend=0)
        row, column = np.nonzero(people)
        parts.append(Flows(rows[row], options.destination[row, column], people[row, column]))
    return Flows(*map(np.concatenate, zip(*parts, strict=True)))
