"""Who may exchange a trait with whom, so that no published count moves."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS, TRAITS
from animarium.rings.households.records import AGES, Counts
from animarium.rings.remembering import remembered

Codes = Mapping[str, NDArray[Any]]

AGE, ZONE, SECTION = "eta_anni", "zona", "sezione"
DISTRICT = 20_000  # people: peers enough for anyone, and few enough for the processor's cache
LABELLED = ("sesso", *TRAITS, "area")
_STATED = (*LABELLED, ZONE, "eta_min", "eta_max", "role", "origin")


@dataclass(frozen=True)
class Cells:
    """What a table's cells state: each combination of labels, with the ages that go with it."""

    rows: Sequence[Mapping[str, Any]]

    @classmethod
    def of(cls, table: pa.Table) -> Cells:
        if not len(table):
            return cls([])
        keys = {name: table[name] for name in LABELLED if name in table.column_names}
        if ZONE in table.column_names:
            keys[ZONE] = pc.is_valid(table[ZONE])
        ages = {end: table[end].cast(pa.int16()) for end in ("eta_min", "eta_max")}
        groups = pa.table(keys | ages).group_by(list(keys), use_threads=False)
        rows = groups.aggregate([(end, "distinct") for end in ages]).to_pylist()
        return cls([{name: text for name, text in row.items() if text} for row in rows])

    def __add__(self, other: Cells) -> Cells:
        return Cells([*self.rows, *other.rows])

    def __bool__(self) -> bool:
        return bool(self.rows)

    def stating(self, traits: Collection[str]) -> Cells:
        return Cells([row for row in self.rows if not row.keys().isdisjoint(traits)])

    def classes(self, attribute: str) -> Counts:
        """Number an attribute's values alike where no cell tells them apart."""
        if attribute == AGE:
            starts = {age for row in self.rows for age in row.get("eta_min_distinct", ())}
            starts |= {age + 1 for row in self.rows for age in row.get("eta_max_distinct", ())}
            return np.searchsorted(sorted(starts), np.arange(AGES), side="right")
        sets = [text.split("|") for text in sorted({r.get(attribute, "") for r in self.rows})]
        patterns = [tuple(label in one for one in sets) for label in (*LABELS[attribute], None)]
        return np.array([patterns.index(pattern) for pattern in patterns])

    def key(self, codes: Codes, apart_from: Collection[str] = ()) -> Counts:
        """Number people alike where no cell tells them apart, but by the traits left aside."""
        stated = {name for row in self.rows for name in row}
        parts = [
            self.classes(name)[codes[name]] for name in LABELLED if name in stated - {*apart_from}
        ]
        if ZONE in stated:
            parts.append(codes[ZONE] + 1)
        return combined(self.classes(AGE)[codes[AGE]], *parts)


def combined(first: NDArray[Any], *others: NDArray[Any]) -> Counts:
    key = first.astype(np.int64)
    room = int(key.max(initial=0)) + 1
    for part in others:
        values = int(part.max(initial=0)) + 1
        key *= values
        key += part
        room *= values
        if room >= 2**31:  # leave room for whoever sorts by it
            key = np.unique(key, return_inverse=True)[1]
            room = len(key)
    return key


@dataclass(frozen=True)
class Ties:
    by_section: Cells
    by_comune: Cells  # or by zone
    borrowed: Cells  # shares of another date or area, which may give way
    impossible: Cells

    @classmethod
    def of(cls, columns: pa.Table, cells: pa.Table, impossible: pa.Table) -> Ties:
        # Without their counts, the cells of most comuni are the same.
        stated = [[n for n in _STATED if n in t.column_names] for t in (columns, cells, impossible)]
        return cls._of(*map(pa.Table.select, (columns, cells, impossible), stated))

    @staticmethod
    @remembered
    def _of(columns: pa.Table, cells: pa.Table, impossible: pa.Table) -> Ties:
        own = borrowed = cells
        if len(cells):
            borrowed = cells.filter(pc.equal(cells["role"], "borrowed"))
            # The sections' sums hold if the sections do.
            summed = pc.equal(cells["origin"], "sections")
            own = cells.filter(pc.and_not(pc.equal(cells["role"], "own"), summed))
        return Ties(Cells.of(columns), Cells.of(own), Cells.of(borrowed), Cells.of(impossible))

    @property
    def published(self) -> Cells:
        return self.by_section + self.by_comune

    def crosses(self, some: Collection[str], others: Collection[str]) -> bool:
        return bool(self.published.stating(some).stating(others))

    def peers(
        self,
        codes: Codes,
        traits: Collection[str],
        among: Mapping[str, Collection[int]] | None = None,
        nearby: bool = True,
    ) -> Counts:
        """Number the people who may exchange these traits, all at once.

        They share a section if a section column counts the traits; else, if `nearby`, a run of
        sections. `among` lists the only values that will change hands: a column that takes in all
        or none of them does not bind.
        """
        local = self.by_section.stating(traits)
        if among and all(len({*local.classes(t)[list(among[t])]}) == 1 for t in traits):
            local = Cells([])
        cells = local + (self.by_comune + self.impossible).stating(traits)
        key = combined(cells.key(codes, traits), codes["sesso"], codes["cittadinanza"])
        if local:
            return combined(codes[SECTION], key)
        if any(ZONE in row for row in self.borrowed.stating(traits).rows):
            key = combined(key, codes[ZONE] + 1)
        sizes = np.bincount(codes[SECTION])
        districts = (np.cumsum(sizes) - sizes) // DISTRICT * nearby
        return combined(districts[codes[SECTION]], key)
