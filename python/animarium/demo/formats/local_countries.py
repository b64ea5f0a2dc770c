"""A municipal table of foreigners by zone, country and sex."""

import numpy as np

from animarium.demo.countries import COUNTRIES
from animarium.demo.world import World
from animarium.labels.vocabulary import LABELS

HEADER = "comune,zona,paese,sesso,n\n"


def lines(world: World) -> str:
    if not world.town.zones:
        return ""
    people = world.people
    keys = np.column_stack([world.zone_ids[people["section"]], people["country"], people["sex"]])
    cells, counts = np.unique(keys[people["country"] >= 0], axis=0, return_counts=True)
    return "".join(
        f"{world.town.code},{zone},{COUNTRIES[country].label},{LABELS['sesso'][sex]},{count}\n"
        for (zone, country, sex), count in zip(cells, counts, strict=True)
    )
