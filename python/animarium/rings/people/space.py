"""The attributes of a comune's joint model, and rows of cells as blocks over them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.labels.vocabulary import CHAINED_TRAITS, LABELS, MAX_AGE
from animarium.maxent.problem import Block, Mask, Scope, make_blocks
from animarium.rings.remembering import remembered

NO_AREA = "nessuna"  # Italians, who have NULL in the tables
# Each attribute's prior may depend on those before it.
CHAIN = ("sesso", "eta_anni", *CHAINED_TRAITS)
# Tables fix these by single year of age or by place, so their errors are the hardest to mend.
RIGID = ("zona", "sesso", "eta_anni", "cittadinanza")
YEARS = tuple(str(age) for age in range(MAX_AGE + 1))


@dataclass(frozen=True)
class Space:
    labels: dict[str, tuple[str, ...]]  # in the order of the attributes' numbers

    @classmethod
    def of(cls, cells: pa.Table) -> Space:
        """Take `zona` and `area` in only where some cell speaks of them."""
        labels: dict[str, tuple[str, ...]] = {}
        if cells["zona"].null_count < len(cells):
            zones = sorted(pc.unique(pc.list_flatten(cells["zona"])).to_pylist())
            labels |= {"zona": tuple(zones)} if zones else {}
        labels |= {name: LABELS.get(name, YEARS) for name in CHAIN}
        if cells["area"].null_count < len(cells):
            labels["area"] = (*LABELS["area"], NO_AREA)
        return cls(labels)

    def __hash__(self) -> int:
        return hash(tuple(self.labels.items()))

    def without_places(self) -> Space:
        """Return the same attributes, with zones that are no comune's own."""
        return Space(self.labels | {"zona": ("",)}) if "zona" in self.labels else self

    @cached_property
    def sizes(self) -> tuple[int, ...]:
        return tuple(len(labels) for labels in self.labels.values())

    @property
    def rigid(self) -> Scope:
        return tuple(number for number, name in enumerate(self.labels) if name in RIGID)

    def number(self, attribute: str) -> int:
        return list(self.labels).index(attribute)

    def chosen(self, attribute: str, text: str | None) -> Mask:
        """Mark the categories in `a|b`; all of them for None."""
        wanted = text and text.split("|")
        return np.array([wanted is None or label in wanted for label in self.labels[attribute]])

    def members(self, cells: pa.Table) -> dict[int, tuple[Mask, Mask]]:
        """Return, by attribute, which cells name it and which categories each takes in."""
        found = {}
        for number, attribute in enumerate(self.labels):
            if attribute == "eta_anni":
                low, high = (cells[end].to_numpy()[:, None] for end in ("eta_min", "eta_max"))
                ages = np.arange(MAX_AGE + 1)
                found[number] = ~np.isnan(low[:, 0]), ~((ages < low) | (ages > high))
            elif attribute in cells.column_names and cells[attribute].null_count < len(cells):
                found[number] = self._members(attribute, cells[attribute].combine_chunks())
        return found

    def _members(self, attribute: str, column: pa.Array) -> tuple[Mask, Mask]:
        stated = column.is_valid().to_numpy(zero_copy_only=False)
        if not pa.types.is_list(column.type):
            column = pc.split_pattern(column, "|")
        codes = pc.index_in(column.flatten(), pa.array(self.labels[attribute])).fill_null(-1)
        # A label that the space lacks lands in a last column, which is dropped.
        taken = np.zeros((len(column), len(self.labels[attribute]) + 1), bool)
        taken[pc.list_parent_indices(column).to_numpy(), codes.to_numpy()] = True
        return stated, taken[:, :-1] | ~stated[:, None]

    def blocks(self, cells: pa.Table, role: str | None = None) -> list[Block]:
        """Return a block per name in `block`; its `rows` are row numbers of `cells`."""
        names = cells.column_names
        telling = [n for n in ("block", "role", "eta_min", "eta_max", *self.labels) if n in names]
        targets = cells["n"].to_numpy() if "n" in names else np.zeros(len(cells))
        return [
            Block(b.name, b.scope, b.cell_of, targets[b.rows].astype(np.float64), b.rows)
            for b in _empty_blocks(self, cells.select(telling), role)
        ]


@remembered
def _empty_blocks(space: Space, cells: pa.Table, role: str | None) -> list[Block]:
    """Return the blocks with no targets. Comuni share their arrays, so none can be written."""
    blocks = list(_read_blocks(space, cells, role))
    for block in blocks:
        block.cell_of.flags.writeable = block.rows.flags.writeable = False
    return blocks


def _read_blocks(space: Space, cells: pa.Table, role: str | None) -> Iterator[Block]:
    chosen = cells["block"].filter(pc.equal(cells["role"], role)) if role else cells["block"]
    if not len(chosen):
        return
    members = space.members(cells)
    names = pc.unique(chosen)
    numbers = pc.index_in(cells["block"], names).fill_null(-1).to_numpy()
    for name, number in sorted(zip(names.to_pylist(), count(), strict=False)):
        rows = np.flatnonzero(numbers == number)
        used = {a: mask[rows] for a, (stated, mask) in members.items() if stated[rows].any()}
        yield from make_blocks(name, used, np.zeros(len(rows)), rows)
