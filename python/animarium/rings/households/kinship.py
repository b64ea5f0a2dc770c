"""Each person's situation in their household, and the pairs of people whose traits go together."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.rings.households.records import (
    ADULT_AGE,
    AGES,
    CHILD,
    FEMALE,
    PARTNER,
    REFERENCE,
    UNRELATED,
    Counts,
    Indices,
)
from animarium.rings.sorting import ordered, runs

Mask = NDArray[np.bool_]

BAND_STARTS = (0, 15, 18, 25, 35, 45, 55, 65)
# A situation has one word of each facet. The seed `household_odds` speaks in these words.
FACETS = {
    "band": tuple(f"from_{start}" for start in BAND_STARTS),
    "sex": ("man", "woman"),
    "citizenship": ("italian", "foreign"),
    "marriage": ("unmarried", "married"),
    "place": ("alone", "partner", "lone_parent", "child", "other", "outside"),
    "youngest": ("child_0_2", "child_3_5", "child_6_14", "child_15_up", "childless"),
    "brood": ("few_minors", "three_minors"),
    "first_birth": ("early_parent", "usual_parent", "late_parent"),
    "parents": ("not_of_foreigners", "of_foreigners"),
}
SHAPE = tuple(len(words) for words in FACETS.values())
# Who the other is to the subject. A `parent` is one of two at home.
RELATIONS = ("partner", "sibling", "relative", "flatmate", "parent", "only_parent")
MUTUAL = RELATIONS[:4]

_BAND = np.searchsorted(BAND_STARTS, np.arange(AGES), side="right") - 1
_YOUNGEST = np.digitize(np.arange(AGES + 1), (3, 6, 15, AGES)).astype(np.int8)
_FIRST_BIRTH = np.digitize(np.arange(AGES + 3), (25, 33)).astype(np.int8)  # a mother's age
_FATHERS_LATER = 3


@dataclass(frozen=True)
class Links:
    subject: Counts
    other: Counts
    kind: Counts  # the relation, and in it the subject's band of age


@dataclass(frozen=True)
class Members:
    """People in households, of a comune or of a survey."""

    home: NDArray[Any]  # -1 outside
    role: NDArray[Any]
    age: NDArray[Any]
    sex: NDArray[Any]
    foreign: Mask
    married: Mask

    @cached_property
    def _homes(self) -> int:
        return int(self.home.max(initial=-1)) + 2  # the last stands for outside

    def _in_role(self, role: int) -> Counts:
        holder = np.full(self._homes, -1)
        people = np.flatnonzero(self.role == role)
        holder[self.home[people]] = people
        return holder

    @cached_property
    def references(self) -> Counts:
        return self._in_role(REFERENCE)

    @cached_property
    def partners(self) -> Counts:
        return self._in_role(PARTNER)

    @cached_property
    def children(self) -> Counts:
        """Household by household, from the eldest."""
        people = np.flatnonzero(self.role == CHILD)
        return people[ordered(self.home[people].astype(np.int64) * AGES - self.age[people] + AGES)]

    @cached_property
    def parents(self) -> tuple[Counts, Counts]:
        """Of each child: the reference person and the partner, who is -1 if there is none."""
        homes = self.home[self.children]
        return self.references[homes], self.partners[homes]

    @cached_property
    def situations(self) -> Indices:
        """Each person's flat index into SHAPE."""
        home, children = self.home, self.children
        theirs, ages = home[children], self.age[children]
        youngest, eldest = np.full(self._homes, AGES, np.int8), np.zeros(self._homes, np.int8)
        broods = runs(theirs)
        first_born, last_born = broods[:-1], broods[1:] - 1
        eldest[theirs[first_born]], youngest[theirs[last_born]] = ages[first_born], ages[last_born]
        minors = np.bincount(theirs[ages < ADULT_AGE], minlength=self._homes)
        alone = (np.bincount(home + 1) == 1)[home + 1]

        head = (self.role == REFERENCE) | (self.role == PARTNER)
        youngest = np.where(head, youngest[home], AGES)
        parent = youngest < AGES
        code = FACETS["place"].index
        place = np.where(self.role == CHILD, np.int8(code("child")), np.int8(code("other")))
        place[parent] = code("lone_parent")
        place[head & (self.partners >= 0)[home]] = code("partner")
        place[alone] = code("alone")
        place[home < 0] = code("outside")
        at_birth = (self.age - eldest[home] - _FATHERS_LATER * (self.sex != FEMALE)).clip(0)
        first, second = self.parents
        of_foreigners = np.zeros(len(home), bool)
        of_foreigners[children] = self.foreign[first] & self.foreign[second] & (second >= 0)
        facets = (
            _BAND[self.age],
            self.sex,
            self.foreign,
            self.married,
            place,
            _YOUNGEST[youngest],
            parent & (minors >= 3)[home],
            np.where(parent, _FIRST_BIRTH[at_birth], 1),
            of_foreigners,
        )
        index = np.zeros(len(home), np.int32)
        for facet, words in zip(facets, SHAPE, strict=True):
            index *= words
            index += facet
        return index

    @cached_property
    def links(self) -> Links:
        children, (first, second) = self.children, self.parents
        both = second >= 0
        next_born = np.flatnonzero(np.diff(self.home[children]) == 0)
        partners = self.partners[self.partners >= 0]
        spouses = self.references[self.home[partners]]
        younger = self.age[partners] < self.age[spouses]
        kin = np.flatnonzero((self.role > CHILD) & (self.role < UNRELATED))
        flatmates = np.flatnonzero(self.role == UNRELATED)
        pairs = (
            ("partner", np.where(younger, partners, spouses), np.where(younger, spouses, partners)),
            ("sibling", children[next_born + 1], children[next_born]),
            ("relative", kin, self.references[self.home[kin]]),
            ("flatmate", flatmates, self.references[self.home[flatmates]]),
            ("parent", children[both], first[both]),
            ("parent", children[both], second[both]),
            ("only_parent", children[~both], first[~both]),
        )
        names, subjects, others = zip(*pairs, strict=True)
        subject = np.concatenate(subjects)
        relation = np.repeat([RELATIONS.index(name) for name in names], [len(s) for s in subjects])
        kind = relation * len(BAND_STARTS) + _BAND[self.age[subject]]
        return Links(subject, np.concatenate(others), kind)
