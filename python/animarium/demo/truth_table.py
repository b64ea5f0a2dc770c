"""The true residents of a town, under the column names and labels of the built population."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from animarium.demo.answers import draw_answers
from animarium.demo.chance import Array, codes, generator, rank_within
from animarium.demo.countries import COUNTRIES, IN_EU
from animarium.demo.families import CHILD, NO_ROLE, PARTNER, REFERENCE
from animarium.demo.names import street_name
from animarium.demo.towns import Town
from animarium.demo.world import World, draw_world
from animarium.labels.vocabulary import AGE_BIN_STARTS, LABELS, TRAITS


def truth_table(town: Town) -> pa.Table:
    world = draw_world(town)
    people = world.people
    section, country = people["section"], people["country"]
    zones = [str(zone) if zone else None for zone in world.zone_ids]
    answers = draw_answers(generator(town.code, "answers"), people)
    return pa.table(
        {
            "comune": pa.repeat(town.code, town.residents),
            "zona": _labelled(section, zones),
            "sesso": _labelled(people["sex"], LABELS["sesso"]),
            "eta": _labelled(np.digitize(people["age"], AGE_BIN_STARTS) - 1, LABELS["eta"]),
            **{name: _labelled(people[name], LABELS[name]) for name in TRAITS},
            "sezione": _labelled(section, [str(code) for code in world.section_ids]),
            "eta_anni": people["age"].astype(np.int16),
            "area": _labelled(np.where(country < 0, -1, 1 - IN_EU[country]), LABELS["area"]),
            "paese": _labelled(country + 1, ["Italia", *(each.label for each in COUNTRIES)]),
            **{name: pa.array(values, from_pandas=True) for name, values in answers.items()},
            **_home_columns(world),
            **_household_columns(world),
        }
    )


def _labelled(indices: Array, labels: Sequence[str | None]) -> pa.Array:
    return pa.array(labels, pa.string()).take(pa.array(indices, mask=indices < 0))


def _home_columns(world: World) -> dict[str, pa.Array]:
    doors, people = world.addresses(), world.people
    section = people["section"]
    luck = generator(world.town.code, "homes").random(len(section))[people["household"]]
    first, end = np.searchsorted(doors["section"], [section, section + 1])
    luck[people["role"] == NO_ROLE] = 0  # an institution has one door
    door = pa.array(first + (luck * (end - first)).astype(int), mask=first == end)
    streets = [street_name(street) for street in range(doors["street"].max() + 1)]
    return {
        "via": _labelled(doors["street"], streets).take(door),
        "civico": pa.array(np.char.add(doors["number"].astype(str), doors["letter"])).take(door),
        "lon": pa.array(doors["lon"]).take(door),
        "lat": pa.array(doors["lat"]).take(door),
    }


def _household_columns(world: World) -> dict[str, pa.Array]:
    people, sizes = world.people, world.household_sizes()
    role, household = people["role"], people["household"]
    outside = role == NO_ROLE
    head_sections = people["section"][role == REFERENCE]
    numbered = zip(world.section_ids[head_sections], rank_within(head_sections) + 1, strict=True)
    ids = [f"{section}-{number:06d}" for section, number in numbered]

    couple, children = (np.bincount(household, role == r)[household] > 0 for r in (PARTNER, CHILD))
    *kinds, other = codes(
        "tipo", "unipersonale", "coppia_con_figli", "coppia_senza_figli", "monogenitore", "altro"
    )
    kind = np.select([sizes == 1, couple & children, couple, children], kinds, other)
    return {
        "id_nucleo": _labelled(np.where(outside, -1, np.cumsum(role == REFERENCE) - 1), ids),
        "ruolo": _labelled(role, LABELS["ruolo"]),
        "componenti": pa.array(sizes.astype(np.int16), mask=outside),
        "tipo": _labelled(np.where(outside, -1, kind), LABELS["tipo"]),
    }
