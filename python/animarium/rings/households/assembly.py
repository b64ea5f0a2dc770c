"""Form the households of a comune: seat everyone, exchange in rounds, then meet the counts."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.random import State, new_state
from animarium.rings.households import exchange, first_guess, records
from animarium.rings.households.model import Parameters, set_citizenships
from animarium.rings.households.records import (
    AGES,
    MARRIED_COUPLES,
    TRAITS,
    Counts,
    Indices,
    Records,
)
from animarium.rings.households.sizes import Surplus, plan_households
from animarium.rings.households.targets import UNCOUNTED, Targets, age_tilt
from animarium.rings.households.weights import cast_roles, note_statuses, read_households

ROUNDS = 5
SWEEPS = 3  # proposals for each person in a round
MENDING_TRIES = 60  # more for a minor who is nobody's child
GATHERING_TRIES = 12  # for a home with a foreign minor and an Italian
REMATCHING_TRIES = 20  # for partners far apart in age
SUITOR_TRIES = 6  # and for the married with no partner, while married couples are missing
TILTED_FROM = 1_000  # people: fewer have too few households of each form and age to tell
CHUNK = 16_000  # people in a unit of parallel work; its seed does not depend on the threads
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
    key = people["section"].astype(np.int64) * AGES - people["age"]
    key = key * first_guess.KINDS + first_guess.kinds(people)
    order = np.argsort(key * len(people) + rng.permutation(len(people)))
    with ThreadPoolExecutor(threads) as pool:
        town = _Town(people[order], groups[order], plan, model.copy(), parameters, rng)
        town.run(pool.map if threads > 1 and len(town.chunks) > 1 else map)

    private = town.households["outside"] == 0
    number = np.where(private, np.cumsum(private) - 1, -1).astype(np.int32)
    seated = np.empty_like(town.people)
    seated[order] = town.people
    first_members = town.seats[town.households["start"][private]]
    return Households(
        number[seated["home"]],
        seated["role"].copy(),
        seated["status"].copy(),
        town.people["section"][first_members].astype(np.int64),
    )


@dataclass(frozen=True)
class _Chunk:
    """Whole sections that one thread works on."""

    first: int
    end: int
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
    ) -> None:
        self.people, self.model, self.rng = people, model, rng
        self.state = new_state(rng)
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
        self.peers, self.spans = _peers(groups)
        self.marriageable = _indices(
            (people["age"] >= records.PARTNER_AGE) & (self.spans[:, 1] > 1)
        )
        self.kinds = first_guess.kinds(people)
        self.leanings = first_guess.leanings(model, parameters)
        married = int(np.count_nonzero(people["status"] == records.MARRIED))
        self.targets = Targets(plan.nuclei, self.households, married, parameters, rng)

    def run(self, each: Callable[..., Any]) -> None:
        list(each(self._seat, self.chunks))
        declared = self.model["head"][0].copy()
        for _ in range(ROUNDS):
            if len(self.people) >= TILTED_FROM:
                self.model["head"] *= age_tilt(declared, self.people, self.seats, self.households)
            self._exchange_statuses(np.zeros(TRAITS, np.int64), 1.0)
            list(each(self._mix, self.chunks))
            self.model["bias"] = self.targets.tilt()
            self.households["weight"] = 0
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
            self.kinds,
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
        arguments = self.model, self.people, self.seats, self._households_of(chunk)
        note_statuses(*arguments)
        read_households(*arguments, np.zeros(1, records.READINGS), chunk.state)
        cast_roles(*arguments, chunk.state)

    def _mix(self, chunk: _Chunk) -> None:
        everyone = np.arange(self.bounds[chunk.first], self.bounds[chunk.end], dtype=np.int32)
        people = self.people[self.bounds[chunk.first] : self.bounds[chunk.end]]
        astray = (people["age"] < records.ADULT_AGE) & (people["role"] != records.CHILD)
        # A foreign minor and the Italians of the same home look for a better one.
        homes = people["home"] - self.household_bounds[chunk.first]
        foreign_minor = (people["age"] < records.ADULT_AGE) & (people["foreign"] == 1)
        minors, italians = (
            np.bincount(homes, x)[homes] for x in (foreign_minor, 1 - people["foreign"])
        )
        mixed = everyone[(minors > 0) & (italians > 0)]
        unsteered = np.zeros(TRAITS, np.int64), np.ones(TRAITS), chunk.state
        self._exchange_people(np.repeat(everyone[astray], MENDING_TRIES), *unsteered)
        gaps = np.abs(people["age"].astype(int) - self.people["age"][people["partner"]])
        ill_matched = everyone[(people["partner"] >= 0) & (gaps > exchange.FAR_IN_AGE)]
        self._exchange_people(np.tile(ill_matched, REMATCHING_TRIES), *unsteered)
        self._exchange_people(np.tile(mixed, GATHERING_TRIES), *unsteered, exchange.GATHER)
        self._exchange_people(np.tile(everyone, SWEEPS), *unsteered, exchange.MIX)
        cast_roles(self.model, self.people, self.seats, self._households_of(chunk), chunk.state)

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

    def _exchange_statuses(self, missing: Counts, pull: float) -> None:
        movers = self.marriageable if pull == 1 else self.rng.permutation(self.marriageable)
        exchange.exchange_statuses(
            self.model, self.people, self.peers, self.spans, movers, missing, pull, self.state
        )
        note_statuses(self.model, self.people, self.seats, self.households)

    def _court(self) -> None:
        """Where married couples are missing, send the married who have no partner to find one."""
        missing, _ = self.targets.missing()
        alone = (self.people["status"] == records.MARRIED) & (self.people["partner"] < 0)
        if missing[MARRIED_COUPLES] > 0 and alone.any():
            tries = min(SUITOR_TRIES * np.count_nonzero(alone), 100 * missing[MARRIED_COUPLES])
            pulls = np.where(np.arange(TRAITS) == MARRIED_COUPLES, PULLS[0], 1)
            self._steer(self.rng.choice(_indices(alone), tries), missing, pulls)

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
                tries = max(len(self.people), min(20 * len(self.people), 20_000))
                movers = self.rng.integers(len(self.people), size=tries, dtype=np.int32)
                self._steer(movers, missing, pulls)

    def _steer(self, movers: Indices, missing: Counts, pulls: NDArray[np.float64]) -> None:
        self._exchange_people(movers, missing, pulls, self.state)
        cast_roles(self.model, self.people, self.seats, self.households, self.state)


def _indices(chosen: NDArray[np.bool_]) -> Indices:
    return np.flatnonzero(chosen).astype(np.int32)


def _peers(groups: NDArray[np.int64]) -> tuple[Indices, Indices]:
    """List people group by group, and give each the start and length of their group."""
    _, group, sizes = np.unique(groups, return_inverse=True, return_counts=True)
    spans = np.column_stack([np.cumsum(sizes) - sizes, sizes]).astype(np.int32)
    return np.argsort(group, kind="stable").astype(np.int32), spans[group]
