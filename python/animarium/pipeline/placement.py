"""Ring 3: the section table as arrays, and the three passes that meet it."""

from __future__ import annotations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.maxent.problem import UNLISTED, Block, Ints, Problem, positions
from animarium.maxent.repair import repair
from animarium.maxent.rules import WHOLE_WEIGHT, Rule, block_rules
from animarium.maxent.tree import Distribution
from animarium.pipeline.job import Job, Metric, Residents
from animarium.pipeline.space import NO_ZONE, Space
from animarium.rings.sections import column_counts, fill_slots, trade_places

STRATA = "sesso_eta"
RIGID_WEIGHT = 32
SECTION_WEIGHT = 2 * WHOLE_WEIGHT  # where tables disagree, the finer one holds


def place_people(
    job: Job,
    space: Space,
    problem: Problem,
    distribution: Distribution,
    people: Ints,
    residents: Residents,
) -> None:
    """Set `sezione` and `zona`. Edits the few `people` for whom no section has a place."""
    sections = job.tables["stg_sections"]
    used = job.tables["placed_columns"]
    targets = np.column_stack([sections[name].to_numpy() for name in used["colonna"].to_pylist()])
    blocks = sorted(space.blocks(used), key=lambda block: block.name != STRATA)
    rng = job.rng("sections")

    zone = _model_zones(sections, space)
    stratum = _cells(people, blocks[0], space)
    strata = len(blocks[0].rows)
    section = fill_slots(
        stratum + (strata * people[:, 0] if "zona" in space.labels else 0),
        np.arange(strata) + strata * zone[:, None],
        targets[:, blocks[0].rows],
        rng,
    )
    if job.draw == "exact":
        # What other tables give by single year of age is the hardest to mend afterwards.
        rigid = {space.number(name) for name in ("sesso", "eta_anni", "cittadinanza")}
        weights = np.array([RIGID_WEIGHT if set(b.scope) <= rigid else 1 for b in blocks])
        columns = _columns(people, blocks, space)
        section = trade_places(section, stratum, columns, weights, targets, rng)
    if "zona" in space.labels:
        people[:, 0] = zone[section]

    def missed() -> Ints:
        counts = column_counts(section, _columns(people, blocks, space), targets.shape)
        return (counts != targets).sum(axis=1)

    if job.draw == "exact" and missed().any():
        placed = np.column_stack([people, section])
        repair(placed, distribution, _rules(job, space, problem, blocks, targets), rng)
        changed = int((placed[:, :-1] != people).any(axis=1).sum())
        residents.metrics.append(Metric("persone_ritoccate", changed))
        people[:] = placed[:, :-1]

    names = sections["sezione"].to_pylist()
    residents.metrics += [
        Metric("celle_sezione_mancate", int(cells), subject=names[number])
        for number, cells in enumerate(missed())
        if cells
    ]
    residents.set_coded("sezione", section, names)
    zones = sorted(set(sections["zona"].drop_null().to_pylist()))
    codes = pc.index_in(sections["zona"], pa.array(zones, pa.string())).fill_null(-1).to_numpy()
    residents.set_coded("zona", codes[section], zones)


def _model_zones(sections: pa.Table, space: Space) -> Ints:
    if "zona" not in space.labels:
        return np.zeros(len(sections), np.int32)
    zones = sections["zona"].fill_null(NO_ZONE)
    return pc.index_in(zones, pa.array(space.labels["zona"])).to_numpy()


def _cells(people: Ints, block: Block, space: Space) -> Ints:
    return block.cell_of.ravel()[positions(people, block.scope, space.sizes)]


def _columns(people: Ints, blocks: list[Block], space: Space) -> Ints:
    """Return, per person and block, the section column that counts them."""
    return np.column_stack(
        [
            np.append(block.rows, UNLISTED).astype(np.int16)[_cells(people, block, space)]
            for block in blocks
        ]
    )


def _rules(
    job: Job, space: Space, problem: Problem, blocks: list[Block], targets: Ints
) -> list[Rule]:
    """Return what nobody may change, every section's other columns, and the comune's tables."""
    section = len(space.sizes)
    strata = Rule.of(blocks[0], SECTION_WEIGHT)
    kept = dict(zip(strata.scope, strata.classes, strict=True))
    kept[section] = np.arange(len(targets))
    if "zona" in space.labels:
        kept = {0: np.arange(space.sizes[0]), **kept}
    # The repair only compares people's classes in its first rule, so that needs no cells.
    everyone = np.zeros([1] * len(kept), np.int32)
    rules = [Rule(tuple(kept), list(kept.values()), everyone, np.array([np.nan]), 0)]
    rules += [
        Rule.of(block, SECTION_WEIGHT).within(section, targets[:, block.rows] * 1.0)
        for block in blocks[1:]
    ]
    origin = job.tables["constraint_cells"]["origin"].to_numpy()
    others = [block for block in problem.blocks if origin[block.rows[0]] != "sections"]
    return rules + block_rules(Problem(problem.sizes, problem.total, others))[1:]
