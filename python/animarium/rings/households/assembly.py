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
from animarium.rings.households.model import Parameters
from animarium.rings.households.records import (
    AGES,
    COUPLES,
    MALE_COUPLES,
    MARRIED_COUPLES,
    TRAITS,
    Indices,
    Records,
)
from animarium.rings.households.sizes import Counts, Surplus, plan_households
from animarium.rings.households.weights import cast_roles

ROUNDS = 5
SWEEPS = 3  # proposals for each person in a round
MENDING_TRIES = 60
CHUNK = 16_000  # people in a unit of parallel work; its seed does not depend on the threads
MOST_BIAS = 30.0
PULLS = (4.0, 16.0, 64.0, 256.0, 1e3, 1e3, 4e3, 4e3)
MODEL_PULL = 16.0
SUITOR_TRIES = 6
DAMPING = 5  # households added to each count, so that a small comune does not chase its own noise
UNCOUNTED = -1

_HAS_TRAIT = (np.arange(1 << TRAITS)[:, None] >> np.arange(TRAITS)) & 1


@dataclass(frozen=True)
class Census:
    """What is published about a comune's households."""

    classes: Counts  # section, households of 1 to 6+ members
    nuclei: tuple[int, ...] = (UNCOUNTED,) * 4  # couples, married ones, lone fathers and mothers
    outside: int | None = None
    outside_is_exact: bool = False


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
    census: Census,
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
        town = _Town(people[order], groups[order], census, model.copy(), parameters, rng)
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
    def __init__(
        self,
        people: Records,
        groups: NDArray[np.int64],
        census: Census,
        model: Records,
        parameters: Parameters,
        rng: np.random.Generator,
    ) -> None:
        self.people, self.census, self.model = people, census, model
        self.parameters, self.rng = parameters, rng
        self.state = new_state(rng)
        people["home"] = -1

        sections = len(census.classes)
        residents = np.bincount(people["section"], minlength=sections)
        minors = np.bincount(people["section"][people["age"] < records.ADULT_AGE], None, sections)
        open_class = parameters["open_class"]
        surplus = Surplus(
            open_class["mean"], open_class["most"], census.outside, census.outside_is_exact
        )
        self.households, bounds = plan_households(census.classes, residents, minors, surplus, rng)
        self.household_bounds = bounds.astype(np.int32)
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
        self.biases = np.ones(TRAITS)
        self.same_sex_rounding = rng.random(2)
        self.married = np.count_nonzero(people["status"] == records.MARRIED)
        self.shared_homes = np.count_nonzero(self.households["size"] > 1)

    def run(self, each: Callable[..., Any]) -> None:
        list(each(self._seat, self.chunks))
        for _ in range(ROUNDS):
            self._exchange_statuses(np.zeros(TRAITS, np.int64), 1.0)
            list(each(self._mix, self.chunks))
            self._rebias()
            self._court()
        self._meet_counts()

    def _households_of(self, chunk: _Chunk) -> Records:
        return self.households[
            self.household_bounds[chunk.first] : self.household_bounds[chunk.end]
        ]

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
        arguments = self.model, self.people, self.seats, self._households_of(chunk), chunk.state
        exchange.read_households(*arguments)
        cast_roles(*arguments)

    def _mix(self, chunk: _Chunk) -> None:
        everyone = np.arange(self.bounds[chunk.first], self.bounds[chunk.end], dtype=np.int32)
        people = self.people[self.bounds[chunk.first] : self.bounds[chunk.end]]
        astray = (people["age"] < records.ADULT_AGE) & (people["role"] != records.CHILD)
        movers = np.concatenate(
            [np.repeat(everyone[astray], MENDING_TRIES), np.tile(everyone, SWEEPS)]
        )
        self._exchange_people(movers, np.zeros(TRAITS, np.int64), np.ones(TRAITS), chunk.state)
        cast_roles(self.model, self.people, self.seats, self._households_of(chunk), chunk.state)

    def _exchange_people(
        self, movers: Indices, missing: Counts, pulls: NDArray[np.float64], state: State
    ) -> None:
        exchange.exchange_people(
            self.model,
            self.people,
            self.seats,
            self.households,
            self.bounds,
            movers,
            np.zeros(2 * self.largest, np.int32),
            np.zeros(2, records.HOUSEHOLD),
            missing,
            pulls,
            state,
        )

    def _exchange_statuses(self, missing: Counts, pull: float) -> None:
        movers = self.marriageable if pull == 1 else self.rng.permutation(self.marriageable)
        exchange.exchange_statuses(
            self.model, self.people, self.peers, self.spans, movers, missing, pull, self.state
        )
        exchange.note_marriages(self.people, self.seats, self.households)

    def _counts(self) -> Counts:
        return np.bincount(self.households["traits"], minlength=1 << TRAITS) @ _HAS_TRAIT

    def _targets(self, counts: Counts) -> Counts:
        """The census's counts, with the model's where it has none; UNCOUNTED where free."""
        targets = np.array([*self.census.nuclei, 0, 0])
        couples = counts[COUPLES] if targets[COUPLES] == UNCOUNTED else targets[COUPLES]
        targets[MALE_COUPLES:] = couples * self.model["same_sex"][0] + self.same_sex_rounding
        if targets[MARRIED_COUPLES] == UNCOUNTED:
            limits = self.parameters["married_together"]
            least = int(
                min(self.married * limits["share"] / 2, self.shared_homes * limits["homes"])
            )
            if counts[MARRIED_COUPLES] < least:
                targets[MARRIED_COUPLES] = least
        return targets

    def _rebias(self) -> None:
        """Tilt the model towards the counts, by the odds of each against the room it has."""
        counts = self._counts()
        targets = self._targets(counts)
        room = np.full(TRAITS, self.shared_homes)
        room[MARRIED_COUPLES] = self.married // 2
        odds_wanted = (targets + DAMPING) / (np.maximum(room - targets, 0) + DAMPING)
        odds = (counts + DAMPING) / (room - counts + DAMPING)
        step = np.where(targets == UNCOUNTED, 1, np.clip(odds_wanted / odds, 0.5, 2))
        self.biases = np.clip(self.biases * step, 1 / MOST_BIAS, MOST_BIAS)
        self.model["bias"] = np.where(_HAS_TRAIT, self.biases, 1).prod(1)
        self.households["weight"] = 0

    def _missing(self) -> tuple[Counts, NDArray[np.bool_]]:
        counts = self._counts()
        targets = self._targets(counts)
        return np.where(targets == UNCOUNTED, 0, targets - counts), targets != UNCOUNTED

    def _court(self) -> None:
        """Where married couples are missing, send the married who have no partner to find one."""
        missing, _ = self._missing()
        alone = (self.people["status"] == records.MARRIED) & (self.people["partner"] < 0)
        if missing[MARRIED_COUPLES] > 0 and alone.any():
            tries = min(SUITOR_TRIES * np.count_nonzero(alone), 100 * missing[MARRIED_COUPLES])
            pulls = np.where(np.arange(TRAITS) == MARRIED_COUPLES, PULLS[0], 1)
            self._steer(self.rng.choice(_indices(alone), tries), missing, pulls)

    def _meet_counts(self) -> None:
        """Clear what the tilt left, by the likeliest moves first."""
        published = np.array([*self.census.nuclei, UNCOUNTED, UNCOUNTED]) != UNCOUNTED
        for pull in PULLS:
            missing, wanted = self._missing()
            # The model's own figures are not worth an unlikely household.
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
