"""A comune's section table as arrays."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from animarium.maxent.counting import looked_up
from animarium.maxent.problem import UNLISTED, Block, Ints
from animarium.rings.job import Job
from animarium.rings.people.space import Space
from animarium.rings.sections.seats import column_counts

STRATA = "sesso_eta"


@dataclass(frozen=True)
class SectionTable:
    space: Space
    names: list[str]  # of the columns
    blocks: list[Block]  # of disjoint columns; the first is sex by age
    targets: Ints  # [section, column]
    threads: int = 1

    @classmethod
    def of(cls, job: Job, space: Space) -> SectionTable:
        sections, used = job.tables["chosen_sections"], job.tables["placed_columns"]
        names = used["colonna"].to_pylist()
        blocks = sorted(space.blocks(used), key=lambda block: block.name != STRATA)
        targets = np.column_stack([sections[name].to_numpy() for name in names])
        return cls(space, names, blocks, targets, job.threads)

    def columns(self, people: Ints) -> Ints:
        """Return, per person and block, the column that counts them."""
        tables = [np.append(block.rows, UNLISTED)[block.cell_of] for block in self.blocks]
        return looked_up(people, [block.scope for block in self.blocks], tables, self.threads)

    def excess(self, people: Ints, section: Ints) -> Ints:
        return column_counts(section, self.columns(people), self.targets.shape) - self.targets
