"""Form the households of a comune: seat everyone, exchange in rounds, then meet the counts."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.random import State, new_state
from animarium.maxent.threads import in_threads
from animarium.rings.households import exchange, first_guess, records
from animarium.rings.households.model import Parameters, by_class, set_citizenships
from animarium.rings.households.records import (
    AGES,
    MARRIED_COUPLES,
    TRAITS,
    Counts,
    Indices,
    Records,
)
from animarium.rings.households.sizes import Surplus, plan_households
from animarium.rings.households.statuses import exchange_statuses
from animarium.rings.households.targets import UNCOUNTED, Targets, age_tilt, count_heads
from animarium.rings.households.weights import cast_roles, note_statuses, read_households
from animarium.rings.sorting import ordered, runs

ROUNDS = 5
SWEEPS = 3  # proposals for each person in a round
MENDING_TRIES = 75  # more for a minor who is nobody's child
GATHERING_TRIES = 12  # for a home with a foreign minor and an Italian
REMATCHING_TRIES = 20  # for partners far apart in age
SUITOR_TRIES = 6  # and for the married with no partner, while married couples are missing
TILTED_FROM = 1_000  # people: fewer have too few households of each form and age to tell
CHUNK = 16_000  # people in a unit of parallel work; its seed does not depend on the threads
TIES = 1024  # lots drawn among people who are alike, for their order
STRATUM = 100_000  # people in a unit of the work that reaches beyond a section
# How much less likely a household may get, stage by stage, to bring a count nearer its target.
PULLS = (4.0, 16.0, 64.0, 256.0, 1e3, 1e3, 4e3, 4e3)
MODEL_PULL = 16.0  # the most for a target that is only the model's


@dataclass(frozen=True)
class Census:
    """What is published about a comune's households."""

    classes: Counts  # section, households of 1 to 6+ members
    nuclei: tuple[int, ...] = (UNCOUNTED,) * 4  # couples, married ones, lone fathers and mothers
    outside: int | None = None
    outside_is_exact: bool = False


@dataclass(frozen=True)
class Plan:
    """Empty households with a seat for each resident, and the counts that they should meet."""

    households: Records
    bounds: Counts  # where each section's begin
    nuclei: tuple[int, ...]

    @classmethod
    def of(
        cls,
        census: Census,
        section: Counts,
        age: Counts,
        parameters: Parameters,
        rng: np.random.Generator,
    ) -> Plan:
        residents = np.bincount(section, minlength=len(census.classes))
        minors = np.bincount(section[age < records.ADULT_AGE], minlength=len(residents))
        open_class = parameters["open_class"]
        surplus = Surplus(
            open_class["mean"], open_class["most"], census.outside, census.outside_is_exact
        )
        return cls(*plan_households(census.classes, residents, minors, surplus, rng), census.nuclei)


@dataclass(frozen=True)
class Households:
    """The result, in the order of the people given."""

    home: NDArray[np.int32]  # -1 outside; households are numbered section by section
    role: NDArray[np.int8]
    status: NDArray[np.uint8]
    section: NDArray[np.int64]  # of each household


def form_households(
    people: Records,
    groups: NDArray[np.int64],
    plan: Plan,
    model: Records,
    parameters: Parameters,
    rng: np.random.Generator,
    threads: int = 1,
) -> Households:
    """Group PERSON records into households. People of one group may exchange marital status."""
    key = people["section"].astype(np.int64) * AGES + (AGES - 1 - people["age"])
    key = key * first_guess.KINDS + first_guess.kinds(people)
    order = ordered(key * TIES + rng.integers(TIES, size=len(key), dtype=np.uint16))
    del key
    town = _Town(people.take(order), groups[order], plan, model.copy(), parameters, rng, threads)
    del people, groups
    town.run()

    def seated(field: str) -> NDArray[Any]:
        values = np.empty(len(order), town.people.dtype[field])
        values[order] = town.people[field]
        return values

    private = town.households["outside"] == 0
    number = np.where(private, np.cumsum(private) - 1, -1).astype(np.int32)
    section = np.repeat(np.arange(len(plan.bounds) - 1), np.diff(plan.bounds))[private]
    return Households(number[seated("home")], seated("role"), seated("status"), section)


@dataclass(frozen=True)
class _Chunk:
    """A run of whole sections that one thread works on."""

    first: int
    end: int
    state: State


@dataclass(frozen=True)
class _Stratum:
    """Sections from all over a large comune, and so a miniature of it. A small comune is one."""

    people: Indices
    marriageable: Indices
    rng: np.random.Generator
    state: State


class _Town:
    """The people of a comune in their seats, and the moves that reseat them."""

    def __init__(
        self,
        people: Records,
        groups: NDArray[np.int64],
        plan: Plan,
        model: Records,
        parameters: Parameters,
        rng: np.random.Generator,
        threads: int,
    ) -> None:
        self.people, self.model, self.rng, self.threads = people, model, rng, threads
        people["home"] = -1
        set_citizenships(model, parameters, people)

        sections = len(plan.bounds) - 1
        residents = np.bincount(people["section"], minlength=sections)
        self.households, self.household_bounds = plan.households, plan.bounds.astype(np.int32)
        self.bounds = np.concatenate([[0], np.cumsum(residents)]).astype(np.int32)
        self.seats = np.zeros(len(people), np.int32)
        self.largest = int(self.households["size"].max())

        cuts = np.unique([*np.searchsorted(self.bounds, range(0, len(people), CHUNK)), sections])
        self.chunks = [_Chunk(first, end, new_state(rng)) for first, end in pairwise(cuts)]
        strata = max(round(len(people) / STRATUM), 1)
        stratum = (np.arange(sections) % strata).repeat(residents)
        self.peers, self.spans = _peers(groups * strata + stratum)
        marriageable = (people["age"] >= records.PARTNER_AGE) & (self.spans[:, 1] > 1)
        members = np.split(ordered(stratum).astype(np.int32), np.cumsum(np.bincount(stratum)))
        self.strata = [
            _Stratum(some, some[marriageable[some]], rng.spawn(1)[0], new_state(rng))
            for some in members
            if len(some)
        ]
        self.leanings = first_guess.leanings(model, parameters)
        married = int(np.count_nonzero(people["status"] == records.MARRIED))
        self.targets = Targets(plan.nuclei, self.households, married, parameters, rng)

    def run(self) -> None:
        in_threads(self._seat, self.chunks, self.threads)
        declared = by_class(self.model["head"][0].transpose(0, 2, 1).astype(float))
        for _ in range(ROUNDS):
            if len(self.people) >= TILTED_FROM:
                self.model["head"] *= age_tilt(
                    declared, count_heads(self.people, self.seats, self.households)
                )
            self._exchange_statuses(np.zeros(TRAITS, np.int64), 1.0)
            in_threads(self._mix, self.chunks, self.threads)
            self.model["bias"] = self.targets.tilt()
            self._court()
        self._meet_counts()

    def _households_of(self, chunk: _Chunk) -> Records:
        return self.households[
            self.household_bounds[chunk.first] : self.household_bounds[chunk.end]
        ]

    def _scratch(self) -> tuple[Indices, Records]:
        return np.zeros(2 * self.largest + 1, np.int32), np.zeros(2, records.HOUSEHOLD)

    def _seat(self, chunk: _Chunk) -> None:
        bounds = self.bounds[chunk.first : chunk.end + 1]
        first_guess.seat_sections(
            self.people,
            self.seats,
            self.households,
            bounds,
            self.household_bounds[chunk.first : chunk.end + 1],
            self.leanings,
            np.zeros(bounds[-1] - bounds[0] + 1, np.int32),
            np.zeros((AGES, first_guess.KINDS, 2), np.int32),
            chunk.state,
        )
        exchange.share_adults(self.people, self.seats, self._households_of(chunk), *self._scratch())
        self._note_statuses(chunk)
        homes, readings = self._households_of(chunk), np.zeros(1, records.READINGS)
        read_households(self.model, self.people, self.seats, homes, readings, chunk.state)
        self._cast_roles(chunk)

    def _note_statuses(self, chunk: _Chunk) -> None:
        note_statuses(self.model, self.people, self.seats, self._households_of(chunk))

    def _cast_roles(self, chunk: _Chunk) -> None:
        cast_roles(self.model, self.people, self.seats, self._households_of(chunk), chunk.state)

    def _mix(self, chunk: _Chunk) -> None:
        low, high = self.bounds[chunk.first], self.bounds[chunk.end]
        faults = np.zeros((3, high - low), bool)
        exchange.find_faults(self.people, self.seats, self._households_of(chunk), low, faults)
        astray, ill_matched, mixed = (_indices(found) + low for found in faults)
        unsteered = np.zeros(TRAITS, np.int64), np.ones(TRAITS), chunk.state
        self._exchange_people(astray.repeat(MENDING_TRIES), *unsteered)
        self._exchange_people(_in_turns(ill_matched, REMATCHING_TRIES), *unsteered)
        self._exchange_people(_in_turns(mixed, GATHERING_TRIES), *unsteered, exchange.GATHER)
        everyone = np.arange(low, high, dtype=np.int32)
        self._exchange_people(_in_turns(everyone, SWEEPS), *unsteered, exchange.MIX)
        self._cast_roles(chunk)

    def _exchange_people(
        self,
        movers: Indices,
        missing: Counts,
        pulls: NDArray[np.float64],
        state: State,
        aim: int = exchange.MEND,
    ) -> None:
        exchange.exchange_people(
            self.model,
            self.people,
            self.seats,
            self.households,
            self.bounds,
            movers,
            *self._scratch(),
            np.zeros(2, records.READINGS),
            missing,
            pulls,
            aim,
            state,
        )

    def _shared_out(self, missing: Counts) -> list[tuple[_Stratum, Counts]]:
        """Give each stratum its part of what is missing. The odd units fall to random ones."""
        strata = len(self.strata)
        parts = (missing + self.rng.permutation(strata)[:, None]) // strata
        return list(zip(self.strata, parts, strict=True))

    def _exchange_statuses(self, missing: Counts, pull: float) -> None:
        def work(task: tuple[_Stratum, Counts]) -> None:
            stratum, part = task
            if pull == 1 or part[MARRIED_COUPLES]:
                movers = stratum.marriageable
                movers = movers if pull == 1 else stratum.rng.permutation(movers)
                arguments = self.model, self.people, self.peers, self.spans, movers
                exchange_statuses(*arguments, part, pull, stratum.state)

        tasks = self._shared_out(missing)
        in_threads(work, tasks, self.threads)
        missing[:] = sum(part for _, part in tasks)
        in_threads(self._note_statuses, self.chunks, self.threads)

    def _court(self) -> None:
        """Where married couples are missing, send the married who have no partner to find one."""
        self.households["weight"] = 0
        missing, _ = self.targets.missing()
        if missing[MARRIED_COUPLES] > 0:
            pulls = np.where(np.arange(TRAITS) == MARRIED_COUPLES, PULLS[0], 1)
            self._steer(self._suitors, missing, pulls)

    def _suitors(self, stratum: _Stratum, missing: Counts) -> Indices:
        married = stratum.people[self.people["status"][stratum.people] == records.MARRIED]
        alone = married[self.people["partner"][married] < 0]
        tries = min(SUITOR_TRIES * len(alone), 100 * missing[MARRIED_COUPLES])
        return stratum.rng.choice(alone, tries)

    def _meet_counts(self) -> None:
        """Clear what the tilt left, by the likeliest moves first."""
        published = self.targets.published
        for pull in PULLS:
            missing, wanted = self.targets.missing()
            if not missing[published | (pull <= MODEL_PULL)].any():
                break
            pulls = np.where(wanted, np.where(published, pull, min(pull, MODEL_PULL)), 1)
            if published[MARRIED_COUPLES] and missing[MARRIED_COUPLES]:
                self._exchange_statuses(missing, pull)
            if missing.any():
                self._steer(_anyone, missing, pulls)

    def _steer(
        self,
        choose: Callable[[_Stratum, Counts], Indices],
        missing: Counts,
        pulls: NDArray[np.float64],
    ) -> None:
        def work(task: tuple[_Stratum, Counts]) -> None:
            stratum, part = task
            if part[pulls > 1].any():
                self._exchange_people(choose(stratum, part), part, pulls, stratum.state)

        in_threads(work, self._shared_out(missing), self.threads)
        in_threads(self._cast_roles, self.chunks, self.threads)


def _anyone(stratum: _Stratum, _missing: Counts) -> Indices:
    people = len(stratum.people)
    return stratum.rng.choice(stratum.people, max(people, min(20 * people, 20_000)))


def _indices(chosen: NDArray[np.bool_]) -> Indices:
    return chosen.nonzero()[0].astype(np.int32)


def _in_turns(movers: Indices, turns: int) -> Indices:
    return movers[None].repeat(turns, axis=0).ravel()


def _peers(groups: Counts) -> tuple[Indices, Indices]:
    """List people group by group, and give each the start and length of their group."""
    peers = ordered(groups).astype(np.int32)
    starts = runs(groups[peers])
    sizes = np.diff(starts)
    spans = np.empty((len(peers), 2), np.int32)
    spans[peers, 0], spans[peers, 1] = starts[:-1].repeat(sizes), sizes.repeat(sizes)
    return peers, spans
