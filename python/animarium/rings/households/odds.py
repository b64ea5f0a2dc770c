"""The terms of the seed `household_odds`, as masks over situations, links and traits."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS
from animarium.maxent.problem import Floats
from animarium.rings.households.kinship import (
    BAND_STARTS,
    FACETS,
    MUTUAL,
    RELATIONS,
    SHAPE,
    Mask,
)
from animarium.rings.households.records import Counts, Indices

# Each stage exchanges these traits, and its terms speak of their labels.
STAGES = {
    "standing": ("istruzione", "condizione"),
    "inactivity": ("istruzione", "condizione"),
    "descent": ("background",),
}


@dataclass(frozen=True)
class Term:
    """A row of the seed: `odds` on an outcome, by situation or by a relation's own outcome."""

    term: str
    stage: str
    who: str
    eta_min: int
    eta_max: int
    outcome: str
    relation: str
    relation_outcome: str
    odds: float

    @classmethod
    def from_rows(cls, rows: Iterable[Mapping[str, Any]]) -> tuple[Term, ...]:
        terms = (cls(*(_stated(row[field.name]) for field in fields(cls))) for row in rows)
        return tuple(sorted(terms, key=lambda term: term.term))

    @property
    def bands(self) -> Mask:
        return np.array([self.eta_min <= start <= self.eta_max for start in BAND_STARTS])

    def masks(self, text: str, vocabulary: Iterable[Sequence[str]]) -> list[Mask]:
        """Mark the words of each list that the text names; all of a list of which it names none."""
        words = set(text.replace("|", " ").split())
        masks = []
        for listed in vocabulary:
            named = np.array([word in words for word in listed])
            masks.append(named if named.any() else ~named)
            words -= set(listed)
        if words:
            raise ValueError(f"household_odds, term {self.term}: {min(words)} means nothing")
        return masks

    def values(self, text: str) -> Mask:
        first, *second = self.masks(text, [LABELS[trait] for trait in STAGES[self.stage]])
        return np.outer(first, second or True).ravel()


def _stated(value: Any) -> Any:
    return "" if value is None else value


class Odds:
    """The terms of one stage."""

    def __init__(self, terms: Iterable[Term], stage: str) -> None:
        self.traits = STAGES[stage]
        self.size = int(np.prod([len(LABELS[trait]) for trait in self.traits]))
        self.own = [term for term in terms if term.stage == stage and not term.relation]
        self.paired = [term for term in terms if term.stage == stage and term.relation]

    @cached_property
    def situations(self) -> Mask:
        """By situation and own term: whether it applies."""
        applies = np.ones((*SHAPE, len(self.own)), bool)
        for number, term in enumerate(self.own):
            masks = term.masks(term.who, FACETS.values())
            masks[0] = term.bands
            for axis, mask in enumerate(masks):
                np.moveaxis(applies[..., number], axis, 0)[~mask] = False
        return applies.reshape(np.prod(SHAPE), -1)

    @cached_property
    def outcomes(self) -> Mask:
        """By own term and value."""
        return np.array([t.values(t.outcome) for t in self.own], bool).reshape(-1, self.size)

    @cached_property
    def pairs(self) -> NDArray[np.int8]:
        """By paired term, kind of link, the subject's value and the other's: times it applies."""
        shape = (len(self.paired), len(RELATIONS), len(BAND_STARTS), self.size, self.size)
        times = np.zeros(shape, np.int8)
        for number, term in enumerate(self.paired):
            both = np.outer(term.values(term.outcome), term.values(term.relation_outcome))
            for relation in term.relation.split("|"):
                mirrored = relation in MUTUAL and term.outcome != term.relation_outcome
                cells = both.astype(np.int8) + mirrored * both.T
                times[number, RELATIONS.index(relation), term.bands] = cells
        return times.reshape(len(self.paired), -1, self.size, self.size)

    @cached_property
    def pair_tables(self) -> tuple[Counts, NDArray[np.float32]]:
        """Each kind of link's table of odds, or -1; and the tables, each with its transpose."""
        odds = np.ones((len(RELATIONS) * len(BAND_STARTS), self.size, self.size))
        for term, times in zip(self.paired, self.pairs, strict=True):
            odds *= np.array([1, term.odds, term.odds * term.odds])[times]
        telling = (odds != 1).any((1, 2))
        both_ways = np.stack([odds[telling], odds[telling].transpose(0, 2, 1)], axis=1)
        tables = np.ascontiguousarray(both_ways.reshape(-1, self.size, self.size), np.float32)
        return np.where(telling, np.cumsum(telling) - 1, -1), tables

    @cached_property
    def _profiles(self) -> tuple[Counts, Floats]:
        """Situations to which the same terms apply share a row of odds."""
        packed = np.packbits(self.situations, axis=1)
        rows = np.ascontiguousarray(packed).view(f"V{packed.shape[1]}").ravel()
        _, first, row = np.unique(rows, return_index=True, return_inverse=True)
        odds = np.ones((len(first), self.size))
        for term, who, outcome in zip(
            self.own, self.situations[first].T, self.outcomes, strict=True
        ):
            odds[np.ix_(who, outcome)] *= term.odds
        return row, odds

    def own_odds(self, situations: Indices) -> tuple[Counts, Floats]:
        """Return each person's row, and the rows of odds by value."""
        row, odds = self._profiles
        return row[situations], odds
