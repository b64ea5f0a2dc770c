"""A whole town: its households settled on its map, each drawn to the sections that suit it."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from animarium.demo.chance import Array, Columns, generator, pick, stack, take
from animarium.demo.families import (
    NATIVE,
    NO_ROLE,
    REFERENCE,
    draw_homeless,
    draw_households,
    draw_institutions,
)
from animarium.demo.layout import Layout, draw_layout
from animarium.demo.streets import draw_addresses
from animarium.demo.towns import Town
from animarium.demo.traits import with_traits

NO_FIXED_ABODE = 8_888_881  # the number of the fictitious section
_IN_INSTITUTIONS = 0.007
_INSTITUTION_SIZE = 70
_HOMELESS = 0.0012
_HOMELESS_FROM = 10_000  # residents
_EMPTY_SECTIONS = 0.06
_GIANT_SECTION = 10_000  # residents; a city has one for every `_RESIDENTS_PER_GIANT`
_RESIDENTS_PER_GIANT = 600_000
_COMMUNITIES = 4  # groups of countries, each with neighbourhoods of its own


@dataclass(frozen=True)
class World:
    """`people["section"]` indexes the section columns; the fictitious section comes last."""

    town: Town
    layout: Layout
    people: Columns  # sorted by section and household; `household` means nothing without a role
    section_numbers: Array
    section_zones: Array

    @property
    def section_ids(self) -> Array:
        return int(self.town.code) * 10**7 + self.section_numbers

    @property
    def zone_ids(self) -> Array:
        """COM_ASC1 of each section: 0 where there are no zones."""
        zones = self.section_zones
        return np.where(zones < 0, 0, int(self.town.code) * 1000 + zones + 1)

    def count(self, who: Array | None = None) -> Array:
        """Count the residents of each section, or those of them that `who` marks."""
        section = self.people["section"] if who is None else self.people["section"][who]
        return np.bincount(section, minlength=len(self.section_numbers))

    def household_sizes(self) -> Array:
        """Return the size of each resident's household; 0 in an institution."""
        household = self.people["household"]
        return np.bincount(household)[household] * (self.people["role"] != NO_ROLE)

    def addresses(self) -> Columns:
        return draw_addresses(self.town, self.layout, self.count()[: self.town.sections])


def draw_world(town: Town) -> World:
    rng = generator(town.code, "people")
    layout = draw_layout(town)
    in_institutions = int(town.residents * _IN_INSTITUTIONS)
    homeless = int(town.residents * _HOMELESS) if town.residents >= _HOMELESS_FROM else 0
    room = _room(rng, town, layout)

    settled = draw_households(rng, town.residents - in_institutions - homeless)
    settled["section"] = _settle(rng, settled, layout, room)
    guests = draw_institutions(rng, in_institutions)
    guests["section"] = _institution_sections(rng, guests, room)
    unsettled = draw_homeless(rng, homeless) | {"section": np.full(homeless, town.sections)}
    guests["household"] += town.residents
    unsettled["household"] += 2 * town.residents

    people = stack([settled, guests, unsettled])
    people = take(people, np.argsort(people["section"], kind="stable"))
    people["household"] = np.cumsum(np.diff(people["household"], prepend=-1) != 0) - 1
    numbers, zones = np.arange(1, town.sections + 1), layout.zone
    if homeless:
        numbers, zones = np.append(numbers, NO_FIXED_ABODE), np.append(zones, zones[0])
    return World(town, layout, with_traits(rng, people), numbers, zones)


def _room(rng: Generator, town: Town, layout: Layout) -> Array:
    """Return each section's expected share of the residents."""
    room = np.exp(0.6 * rng.standard_normal(town.sections) - 2.2 * layout.remoteness**4)
    by_emptiness = np.argsort(-rng.random(town.sections) * (0.6 + layout.remoteness), kind="stable")
    room[by_emptiness[: round(town.sections * _EMPTY_SECTIONS)]] = 0
    room /= room.sum()
    giants = min(town.residents // _RESIDENTS_PER_GIANT, town.sections // 100)
    if giants:
        room *= 1 - giants * _GIANT_SECTION / town.residents
        room[by_emptiness[-giants:]] = _GIANT_SECTION / town.residents
    return room


def _field(rng: Generator, layout: Layout) -> Array:
    """Return a trait of about unit variance that neighbouring sections partly share."""
    reach = np.abs(layout.seeds).mean() + 1
    trait = 0.65 * rng.standard_normal(len(layout.seeds))
    for east, north, phase in rng.standard_normal((4, 3)):
        position = (layout.seeds[:, 0] * east + layout.seeds[:, 1] * north) / reach
        trait += 0.55 * np.sin(1.2 * position + 3 * phase)
    return trait


def _settle(rng: Generator, people: Columns, layout: Layout, room: Array) -> Array:
    """Return each person's section: households sort by standing, age, size and origin."""
    heads = take(people, people["role"] == REFERENCE)
    shape = (3, 3, 2, _COMMUNITIES + 1)
    kinds = np.ravel_multi_index(
        (
            np.digitize(heads["status"], (-0.5, 0.5)),
            np.digitize(heads["age"], (45, 67)),
            (np.bincount(people["household"]) > 2).astype(int),
            np.where(heads["origin"] == NATIVE, 0, 1 + heads["origin"] % _COMMUNITIES),
        ),
        shape,
    )
    affluent, elderly, immigrant = (_field(rng, layout) for _ in range(3))
    central = 1 - 2 * layout.remoteness
    appeal_by_community = [np.zeros(len(room))] + [
        0.45 * immigrant + 0.4 * _field(rng, layout) - 0.3 * affluent + 0.5 * central
        for _ in range(_COMMUNITIES)
    ]
    section = np.zeros(len(kinds), np.int64)
    for kind in np.unique(kinds):
        standing, age, large, community = np.unravel_index(kind, shape)
        appeal = (standing - 1) * (0.45 * affluent + 0.3 * central) + (age - 1) * 0.3 * elderly
        appeal += (0.3 - large) * 0.5 * central + appeal_by_community[community]
        chosen = kinds == kind
        section[chosen] = pick(rng, room * np.exp(appeal), chosen.sum())
    return section[people["household"]]


def _institution_sections(rng: Generator, guests: Columns, room: Array) -> Array:
    """Fill institutions with people of like age; the first has an empty section to itself."""
    size = len(guests["age"])
    sections = pick(rng, room, 1 + size // _INSTITUTION_SIZE)
    empty = np.flatnonzero(room == 0)
    if len(empty) > 1:
        sections[0] = empty[0]
    seniority = np.argsort(np.argsort(-(guests["age"] > 60).astype(int), kind="stable"))
    return sections[seniority // _INSTITUTION_SIZE]
