"""The schools of every comune: the register's where it is known, and a model's elsewhere."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from animarium.rings.addresses.islands import SETTLED, isle_residents
from animarium.rings.places.atlas import (
    Atlas,
    Floats,
    Flows,
    Ints,
    Mask,
    Parameters,
    ranks_within,
    totals,
)

# The labels of `tipo`. The first four are the levels that the ministry's registers list.
KINDS = (
    *("scuola_infanzia", "scuola_primaria", "scuola_media", "scuola_superiore"),
    *("universita", "altra_sede_di_studio", "luogo_di_lavoro"),
)
INFANT, PRIMARY, MIDDLE, UPPER, UNIVERSITY, OTHER_STUDY, WORKPLACE = range(len(KINDS))
LEVELS = (INFANT, PRIMARY, MIDDLE, UPPER)


class Register(NamedTuple):
    comune: Ints
    kind: Ints
    state: Mask
    pupils: Floats  # NaN where no file counts them


class Schools(NamedTuple):
    comune: Ints
    kind: Ints
    pupils: Ints
    listed: Ints  # the row of the register, or -1 for an invented school
    isle: Ints  # among its comune's settled islands, or -1 where its address decides


def pupils_of(atlas: Atlas, kind: int, parameters: Parameters) -> Ints:
    """Return how many of each comune's residents are expected at a level."""
    first, last, share = (
        parameters[name][KINDS[kind]] for name in ("first_age", "last_age", "attendance")
    )
    return np.ceil(atlas.aged(first, last) * share).astype(np.int64)


def all_schools(
    atlas: Atlas, register: Register, study: Flows, comuni: Ints, parameters: Parameters
) -> Schools:
    """Return the schools of the regions of these comuni, by comune, kind and register row."""
    wanted = np.isin(atlas.region, atlas.region[comuni])
    parts = [part for kind in LEVELS for part in _level(atlas, register, kind, wanted, parameters)]

    students = np.zeros(len(atlas), np.int64)
    seats = parameters["university_students"]
    found = atlas.find(np.array([int(code) for code in seats]))
    students[found[found >= 0]] = np.array(list(seats.values()))[found >= 0]
    parts.append(_invented(atlas, students, UNIVERSITY, parameters))

    # A matrix also counts nurseries and courses, and may send pupils where we know of no school.
    inflow = totals(study.destination, study.people, len(atlas))
    seated = sum(totals(part.comune, part.pupils, len(atlas)) for part in parts)
    others = np.maximum(
        inflow - seated, np.minimum(inflow, pupils_of(atlas, OTHER_STUDY, parameters) + 1)
    )
    parts.append(_invented(atlas, others, OTHER_STUDY, parameters))

    schools = Schools(*map(np.concatenate, zip(*parts, strict=True)))
    order = np.lexsort((schools.listed, schools.kind, schools.comune))
    return Schools(*(column[order] for column in schools))


def _level(
    atlas: Atlas, register: Register, kind: int, wanted: Mask, parameters: Parameters
) -> tuple[Schools, Schools]:
    """Return the registered and the invented schools of one level."""
    children, label = pupils_of(atlas, kind, parameters), KINDS[kind]
    rows = _open_schools(atlas, register, kind)
    where, counts = register.comune[rows], register.pupils[rows]

    # Only a register of state schools can show that a comune has no other school.
    has_state = totals(where, register.state[rows], len(atlas)) > 0
    reached = totals(atlas.province, children * has_state, 1000)
    needed = totals(atlas.province, children, 1000) * parameters["register_covers"][label]
    known = has_state | (reached > needed)[atlas.province]
    assumed = ~known & ((children >= parameters["fewest_pupils"][label]) | atlas.closed)
    hosts = has_state | assumed | (known & (np.bincount(where, minlength=len(atlas)) > 0))

    school_at = np.arange(len(atlas))
    for area in np.unique(atlas.school_area[wanted & ~atlas.closed]):
        inside = (atlas.school_area == area) & ~atlas.closed
        if atlas.on_minor_island[inside].any() and not (inside & (hosts | known)).any():
            # However few its pupils, an island has a school, in its largest comune.
            hosts[np.argmax(inside * (atlas.residents + 1))] = True
        if (inside & hosts).any():
            guests = np.flatnonzero(inside & ~hosts)
            host, km = atlas.nearest(guests, np.flatnonzero(inside & hosts), 1)
            served = known[guests] | (km[:, 0] <= parameters["farthest_km"][label])
            school_at[guests[served]] = host[served, 0]
    demand = totals(school_at, children, len(atlas))

    uncounted = np.isnan(counts)
    unseated = np.maximum(demand - totals(where, np.nan_to_num(counts), len(atlas)), 0)
    share = np.where(register.state[rows], 1, parameters["private_size"][label]) * uncounted
    even = unseated[where] * share / np.maximum(np.bincount(where, share, len(atlas)), 1e-9)[where]
    usual = parameters["school_size"][label] * share
    guess = np.clip(even, usual / 10, np.where(known[where], 4 * usual, usual))
    pupils = np.where(uncounted, np.ceil(guess), counts).astype(np.int64)
    lacking = np.maximum(demand - totals(where, pupils, len(atlas)), 0) * ~known
    listed = Schools(where, np.full(len(rows), kind), pupils, rows, np.full(len(rows), -1))
    return listed, _invented(atlas, lacking, kind, parameters)


def _open_schools(atlas: Atlas, register: Register, kind: int) -> Ints:
    """Where most schools like it have a count, one without is a head office, or has closed."""
    rows = np.flatnonzero(register.kind == kind)
    group = 2 * atlas.province[register.comune[rows]] + register.state[rows]
    counted = ~np.isnan(register.pupils[rows])
    mostly = 3 * np.bincount(group, counted) >= np.bincount(group)
    return rows[np.where(counted, register.pupils[rows] > 0, ~mostly[group])]


def by_isle(codes: Ints, amounts: Ints) -> tuple[Ints, Ints, Ints]:
    """Split each comune's amount among its settled islands: their comuni, numbers and shares."""
    count = np.ones(len(codes), np.int64)
    several = np.flatnonzero(np.isin(codes, list(SETTLED)))
    count[several] = [len(SETTLED[code]) for code in codes[several]]
    comune = np.repeat(np.arange(len(codes)), count)
    shares = amounts[comune]
    for row in several:
        reach = np.cumsum(isle_residents(codes[row]))
        shares[comune == row] = np.diff(amounts[row] * reach // reach[-1], prepend=0)
    return comune, ranks_within(count), shares


def _invented(atlas: Atlas, pupils: Ints, kind: int, parameters: Parameters) -> Schools:
    """Share each comune's pupils evenly among schools of about the usual size."""
    usual = parameters["school_size"][KINDS[kind]]
    comune, isle, pupils = by_isle(atlas.code, pupils)
    count = np.maximum(np.rint(pupils / usual).astype(np.int64), pupils > 0)
    row = np.repeat(np.arange(len(pupils)), count)
    sizes = (pupils[row] + ranks_within(count)) // count[row]
    return Schools(comune[row], np.full(len(row), kind), sizes, np.full(len(row), -1), isle[row])
