"""Where each household lives: a public random point in its section or comune, and an address."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import shapely
from numpy.typing import NDArray

from animarium.rings.addresses.doors import NEAR_METRES, Ints, Join, draw_within, join_to_sections
from animarium.rings.addresses.islands import PARTLY_SETTLED, isle_residents, settled_parts
from animarium.rings.addresses.points import Polygons, random_points
from animarium.rings.job import Job, Metric, Residents

# The labels of `indirizzo_fonte`. Only the first has the coordinates of an address.
ORIGINS = ("sezione", "zona", "comune", "convivenza", "punto_casuale")
SECTION, ZONE, COMUNE, COLLECTIVE, RANDOM_POINT = range(len(ORIGINS))

_JOIN_SUBJECTS = {
    Join.INSIDE: ("nella_sezione", "inside a section"),
    Join.NEAR: ("vicino_alla_sezione", f"within {NEAR_METRES} m of a section"),
    Join.OUTSIDE: ("fuori", "farther from every section that has a polygon"),
    Join.NO_COORDINATES: ("senza_coordinate", "without coordinates"),
}


class _Sections(NamedTuple):
    """In the order of the labels. The arrays end with an extra entry, which index -1 reads."""

    polygons: Polygons
    zone: Ints
    fictitious: NDArray[np.bool_]


class _Homes(NamedTuple):
    """The households, then each resident who is in none."""

    of_resident: Ints
    section: Ints
    collective: NDArray[np.bool_]


def add_places(job: Job, residents: Residents) -> None:
    addresses, boundary = job.tables["address_points"], job.tables["chosen_boundaries"]
    if not (addresses.num_rows or boundary.num_rows or job.tables["chosen_geometry"].num_rows):
        return
    sections, homes = _sections(job, residents), _homes(residents)
    # The points have a generator of their own and never see an address.
    polygons, area = sections.polygons, homes.section.copy()
    anywhere = shapely.is_missing(polygons)[area] & bool(boundary.num_rows)
    if anywhere.any():
        parts, part = _whole_comune(boundary), np.zeros(anywhere.sum(), np.int64)
        if (code := int(job.comune)) in PARTLY_SETTLED:
            parts, weight = settled_parts(code, parts[0]), isle_residents(code)
            part = job.rng("islands").choice(len(weight), len(part), p=weight / weight.sum())
        area[anywhere] = len(polygons) + part
        polygons = np.append(polygons, parts)
    public = random_points(polygons, area, job.rng("points"), job.threads)
    exact = public.astype(np.float64)
    origin = np.where(np.isnan(public[:, 0]), -1, np.where(anywhere, COMUNE, RANDOM_POINT))

    if addresses.num_rows:
        doors = np.column_stack([addresses[name].to_numpy() for name in ("lon", "lat")])
        door_section, outcome = join_to_sections(doors, sections.polygons)
        door, rung = _choose_doors(door_section, sections, homes, job.rng("addresses"))
        origin = np.where(rung >= 0, rung, origin)
        own = origin == SECTION
        exact[own] = doors[door[own]]
        # A number in another section would be false precision: the fallback names only a street.
        _set_text(residents, "via", addresses, door[homes.of_resident])
        _set_text(residents, "civico", addresses, np.where(own, door, -1)[homes.of_resident])
        residents.metrics.extend(_measure(own[homes.of_resident], outcome))

    residents.set_coded("indirizzo_fonte", origin.astype(np.int8)[homes.of_resident], ORIGINS)
    for suffix, points in (("", exact), ("_pubblica", public)):
        for axis, name in enumerate(("lon", "lat")):
            values = np.ascontiguousarray(points[:, axis]).take(homes.of_resident)
            missing = np.isnan(values)
            residents.values[name + suffix] = pa.array(
                values, mask=missing if missing.any() else None
            )


def _whole_comune(boundary: pa.Table) -> Polygons:
    """Where a ring crosses itself, only what is inside it once mended counts as inside."""
    return shapely.make_valid(shapely.from_wkb(boundary["wkb"].to_pylist()), method="structure")


def _sections(job: Job, residents: Residents) -> _Sections:
    def in_order(model: str, column: str) -> list[Any]:
        table = job.tables[model]
        values = dict(zip(table["sezione"].to_pylist(), table[column].to_pylist(), strict=True))
        return [*map(values.get, residents.labels.get("sezione", ())), None]

    zones = {zone: code for code, zone in enumerate(residents.labels.get("zona", ()))}
    return _Sections(
        shapely.from_wkb(np.array(in_order("chosen_geometry", "wkb"), object)),
        np.array([zones.get(zone, -1) for zone in in_order("chosen_sections", "zona")]),
        np.array(in_order("chosen_sections", "fictitious"), bool),
    )


def _homes(residents: Residents) -> _Homes:
    nobody = np.full(len(residents), -1)
    home = residents.codes.get("id_nucleo", nobody).astype(np.int64)
    households, outside = home.max(initial=-1) + 1, home < 0
    home[outside] = households + np.arange(outside.sum())
    section = np.full(households + outside.sum(), -1)
    section[home] = residents.codes.get("sezione", nobody)
    # Where no household was built at all, being in none says nothing about institutions.
    return _Homes(home, section, (np.arange(len(section)) >= households) & (households > 0))


def _choose_doors(
    door_section: Ints, sections: _Sections, homes: _Homes, rng: np.random.Generator
) -> tuple[Ints, Ints]:
    """Return each home's address and origin, from the smallest area that has an address."""
    homeless = sections.fictitious[homes.section]
    door = np.full(len(homes.section), -1)
    origin = np.where(homes.collective & ~homeless, COLLECTIVE, -1)
    ladder = {
        SECTION: (door_section, homes.section),
        ZONE: (sections.zone[door_section], sections.zone[homes.section]),
        COMUNE: (np.zeros_like(door_section), np.zeros_like(homes.section)),
    }
    for rung, (door_place, home_place) in ladder.items():
        waiting = np.flatnonzero((origin < 0) & ~homeless)
        door[waiting] = draw_within(door_place, home_place[waiting], rng)
        origin[waiting[door[waiting] >= 0]] = rung
    return door, origin


def _set_text(residents: Residents, name: str, addresses: pa.Table, door: Ints) -> None:
    encoded = addresses[name].combine_chunks().dictionary_encode()
    codes = np.append(encoded.indices.fill_null(-1).to_numpy(), -1).astype(np.int32)
    residents.set_coded(name, codes[door], encoded.dictionary.to_pylist())


def _measure(at_own_address: NDArray[np.bool_], outcome: Ints) -> Iterator[Metric]:
    if len(at_own_address):
        note = "Share of residents with an address in their own section"
        yield Metric("copertura_indirizzi", float(at_own_address.mean()), note=note)
    for join, (subject, where) in _JOIN_SUBJECTS.items():
        count = int((outcome == join).sum())
        yield Metric("indirizzi", count, subject=subject, note=f"Addresses {where}")
