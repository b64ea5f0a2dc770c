"""From the two seed tables, and a survey's repertoire, to the tables that weigh a household."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS
from animarium.rings.households import records
from animarium.rings.households.records import AGES, FORMS, POSITIONS, SIZES, Records
from animarium.rings.remembering import remembered

Floats = NDArray[np.float64]

CLASS_STARTS = (18, 25, 35, 45, 55, 65, 75)
OTHER_ROLES = ("parents", "relatives", "unrelated")

_AGE = np.arange(AGES)
_GAP = _AGE[:, None] - _AGE[None, :]
_CLASS_CENTRES = (22, 30, 40, 50, 60, 70, 81)
_BELOW, _BEYOND = np.divmod(np.interp(_AGE, _CLASS_CENTRES, (0, 1, 2, 3, 4, 5, 6 - 1e-9)), 1)
_BELOW = _BELOW.astype(int)
# Densities are per cent, so that a product over many members stays far from underflow.
_SCALE = 100.0


class Parameters:
    """Named lists of `key:value` points. Numeric keys are the knots of a broken line."""

    def __init__(self, rows: Iterable[tuple[str, str]]) -> None:
        self._points = {
            name: {key: float(value) for key, value in (pair.split(":") for pair in text.split())}
            for name, text in rows
        }

    @staticmethod
    def from_rows(rows: Iterable[Mapping[str, str]]) -> Parameters:
        return _parameters(tuple((row["parameter"], row["points"]) for row in rows))

    @staticmethod
    @remembered
    def from_table(table: pa.Table) -> Parameters:
        return Parameters.from_rows(table.to_pylist())

    def __getitem__(self, name: str) -> dict[str, float]:
        return self._points[name]

    def curve(self, name: str, at: NDArray[Any] = _AGE) -> Floats:
        return np.interp(at, [float(knot) for knot in self[name]], list(self[name].values()))

    def values(self, name: str, keys: Iterable[str]) -> Floats:
        return np.array([self[name][key] for key in keys])

    def same_sex_shares(self) -> Floats:
        """Couples of two men and of two women, as shares of all couples."""
        rate = self["same_sex"]
        return rate["share"] * np.array([rate["men"], 1 - rate["men"]])


_parameters = lru_cache(maxsize=4)(Parameters)


@dataclass(frozen=True)
class Repertoire:
    """Households by size and form: how many, the age of the head, and who else lives there."""

    households: Floats  # size, form
    ages: Floats  # size, form, age class: shares
    others: Floats  # size, form, OTHER_ROLES: shares of the members who are no head or partner

    @classmethod
    def from_rows(cls, rows: Iterable[Mapping[str, Any]], count: str) -> Repertoire:
        shape = (SIZES, len(FORMS))
        households = np.zeros(shape)
        ages = np.zeros((*shape, len(CLASS_STARTS)))
        others = np.zeros((*shape, len(OTHER_ROLES)))
        for row in rows:
            cell = row["size"] - 1, FORMS.index(row["form"])
            households[cell] = row[count]
            ages[cell] = [row[f"age_{start}"] for start in CLASS_STARTS]
            others[cell] = [row[role] for role in OTHER_ROLES]
        return cls(households, _shares(ages), others)

    def filled_by(self, model: Repertoire, strength: float) -> Repertoire:
        """Add `strength` model households to each size, and as many to each form's profile."""
        own = (self.households / (self.households + strength))[..., None]
        return Repertoire(
            self.households + strength * _shares(model.households),
            own * self.ages + (1 - own) * model.ages,
            own * self.others + (1 - own) * model.others,
        )


def _shares(counts: Floats, axis: int | tuple[int, ...] = -1) -> Floats:
    return counts / np.maximum(counts.sum(axis, keepdims=True), 1e-300)


def build_model(parameters: Parameters, repertoire: Repertoire) -> Records:
    """Return the one MODEL record, in an array, without the tables of `set_citizenships`."""
    model = _curves(parameters)
    model["head"], model["others"] = _heads(parameters, repertoire)
    return model


def _curves(parameters: Parameters) -> Records:
    model = np.zeros(1, records.MODEL)
    model["bias"] = 1
    outside = np.array([parameters.curve(f"outside_age.{sex}") for sex in LABELS["sesso"]])
    model["outside"] = _SCALE * _shares(outside, (0, 1))

    gaps = parameters.curve("partner_gap", np.arange(-AGES, AGES))
    model["partner_gap"] = _SCALE * _shares(gaps)
    model["same_sex"] = parameters.same_sex_shares()
    model["married"] = parameters.curve("married_couples")
    model["status"] = _statuses(parameters)

    model["child"] = [
        [_children(parameters, gap, years) for gap in ("father_gap", "mother_gap")]
        for years in (0, parameters["foreign_births"]["years"])
    ]
    model["sibling_gap"] = parameters.curve("sibling_gap")
    model["other"] = _other_members(parameters)
    model["elder_sex"] = 2 * parameters.values("elder_sex", LABELS["sesso"])
    least, most = records.PARENT_GAP
    model["step_parent"] = parameters["step_parent"]["weight"]
    model["step_parent"][0, AGES + least : AGES + most + 1] = 1
    model["unlike_siblings"] = 1
    model["unlike_siblings"][0, 0, 2:] = parameters["unlike_siblings"]["weight"]
    model["unlike_siblings"][0, 2, :2] = parameters["unlike_siblings"]["weight"]
    return model


def _heads(parameters: Parameters, repertoire: Repertoire) -> tuple[Floats, Floats]:
    head = np.zeros((SIZES, AGES, len(FORMS)))
    others = np.concatenate([np.zeros((SIZES, len(FORMS), 1)), repertoire.others], axis=2)
    shares = _shares(repertoire.households)
    for form in range(len(FORMS)):
        partnered, with_children = form >= records.COUPLE_FORM, form % 2
        shape = parameters.curve("head_age.partnered" if partnered else "head_age.unpartnered")
        ages = _head_ages(repertoire.ages[:, form], shape)
        for size in range(partnered + with_children, SIZES):
            members = size - partnered
            # The same people fill the seats in any order.
            weight = shares[size, form] * math.factorial(members)
            if with_children:
                not_children = min(others[size, form].sum(), 0.9)
                others[size, form, 0] = 1 - not_children
                weight /= 1 - not_children**members  # at least one is a child
            head[size, :, form] = _SCALE * weight * ages[size]
    return head, others


def by_year(classes: Floats) -> Floats:
    """Join values by class of age, the last axis, with straight lines."""
    return classes[..., _BELOW] * (1 - _BEYOND) + classes[..., _BELOW + 1] * _BEYOND


def by_class(years: Floats) -> Floats:
    return np.add.reduceat(years, (0, *CLASS_STARTS[1:]), axis=-1)


def _head_ages(shares: Floats, shape: Floats) -> Floats:
    """Spread the shares of each class of age over its years, with no step between classes."""
    rates = shares / by_class(shape)
    for _ in range(3):
        rates = rates * shares / np.maximum(by_class(shape * by_year(rates)), 1e-300)
    return _shares(shape * by_year(rates))


def _statuses(parameters: Parameters) -> Floats:
    statuses = LABELS["stato_civile"]
    unpartnered = np.array(
        [[parameters.curve(f"status.{sex}.{s}") for s in statuses] for sex in LABELS["sesso"]]
    ).transpose(0, 2, 1)
    odds = [np.ones(len(statuses))]
    odds += [parameters.values(f"status_odds.{position}", statuses) for position in POSITIONS[1:]]
    return _shares(unpartnered[..., None] * np.transpose(odds), 2)


def _children(parameters: Parameters, gap: str, earlier: float) -> Floats:
    """Density of a child's age and sex, given the parent's age."""
    least, most = records.PARENT_GAP
    # Teenage and late births did not move with the rest, so the shift fades at both ends.
    shift = (parameters.curve("earlier_births") + earlier) * np.interp(
        _GAP, (least, 22, 42, 50), (0, 1, 1, 0)
    )
    born = parameters.curve(gap, _GAP + shift) * ((least <= _GAP) & (most >= _GAP))
    at_home = np.transpose([parameters.curve(f"at_home.{sex}") for sex in LABELS["sesso"]])
    return _SCALE * _shares(born[..., None] * at_home, (1, 2))


def _other_members(parameters: Parameters) -> Floats:
    elders = parameters.curve("mother_gap", -_GAP) * parameters.curve("elder_age")
    # Not `_shares`: the parent of someone of 80 is unlikely at any age.
    elders /= np.maximum(elders.sum(1, keepdims=True), 0.5)
    relatives = parameters.curve("relative_gap", -_GAP)
    relatives[:, : records.ADULT_AGE] *= parameters.curve("minor_relative")[:, None]
    unrelated = _shares(
        parameters.curve("unrelated_gap", -_GAP) * parameters.curve("unrelated_age")
    )
    return _SCALE / 2 * np.stack([elders, _shares(relatives), unrelated], axis=2)


def set_citizenships(model: Records, parameters: Parameters, people: Records) -> None:
    """Write the affinities of citizenship: a chance in a household, over the comune's share."""
    given = parameters["foreigners"]
    local = (np.count_nonzero(people["foreign"]) + given["share"]) / (len(people) + 1)
    # Where foreigners are few they find one another less often, but not in proportion.
    foreign = min(max(local, math.sqrt(given["share"] * local)), 0.5)
    share = np.array([1 - foreign, foreign])
    mixed = foreign * given["with_italian"]
    pairs = np.array([[share[0] - mixed, mixed], [mixed, foreign - mixed]]) / np.outer(share, share)
    wives = parameters["mixed_couples"]["foreign_woman"]
    model["partner_citizenship"] = pairs * [[1, 2 * (1 - wives)], [2 * wives, 1]]
    model["most"] = records.MOST_WEIGHT, records.MOST_WEIGHT / foreign

    # By the head's citizenship, the mate's, the member's, their being adult, children, and role.
    odds = np.ones((2, 3, 2, 2, 2, 4))
    for head, mate in np.ndindex(2, 3):
        parents = [head] if mate == records.NOBODY else [head, mate]
        name = f"foreign_child.{sum(parents)}_of_{len(parents)}"
        chance = parameters.values(name, ("minor", "adult"))
        odds[head, mate, :, :, 1, 0] = [1 - chance, chance] / share[:, None]
    odds[..., 1:] = np.stack([pairs, pairs, (pairs + 1) / 2], axis=2)[:, None, :, None, None]
    odds[:, :, :, 0, 0] *= parameters["minor_without_parent"]["weight"]
    model["roles"] = model["others"].reshape(SIZES, -1, 1, 1, 1, 2, 4) * odds.reshape(2, 3, 4, 2, 4)
