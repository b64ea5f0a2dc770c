"""Ring 3: three passes, each dearer than the last and left with less to do.

People trade sections; the few for whom no section has a place are changed; an integer programme
takes whatever section is still wrong.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.labels.vocabulary import NO_ZONE
from animarium.maxent.counting import are_met, cell_counts
from animarium.maxent.problem import UNLISTED, Ints, Mask, Problem
from animarium.maxent.repair import repair
from animarium.maxent.rules import WHOLE_WEIGHT, Rule, block_rules
from animarium.maxent.threads import in_threads
from animarium.maxent.tree import Distribution
from animarium.rings.job import Job, Metric, Residents
from animarium.rings.people.space import Space
from animarium.rings.sections.leftovers import Kinds
from animarium.rings.sections.seats import column_counts, fill_slots, grouped
from animarium.rings.sections.table import SectionTable
from animarium.rings.sections.trades import trade_places

CONTRADICTION = "sezione_contraddittoria"
RIGID_WEIGHT = 32
SECTION_WEIGHT = 2 * WHOLE_WEIGHT  # where tables disagree, the finer one holds
SPARE = 150_000  # residents of sound sections who may be changed too
FAILURES, FAILURES_PER_CELL = 3000, 20  # what a repair may waste before the next pass takes over
MOST_FAILURES = 15_000  # more come of contradictions, which only the programme can settle


def place_people(
    job: Job,
    space: Space,
    problem: Problem,
    distribution: Distribution,
    people: Ints,
    residents: Residents,
    rng: np.random.Generator,
) -> None:
    """Set `sezione` and `zona`. Edits the few `people` for whom no section has a place."""
    sections = job.tables["chosen_sections"]
    names = sections["sezione"].to_pylist()
    table = SectionTable.of(job, space)
    columns = table.columns(people)
    section = _seat(job, table, _model_zones(sections, space), people, columns, rng)
    if job.draw == "exact":
        origin = job.tables["constraint_cells"]["origin"].to_numpy()
        others = [block for block in problem.blocks if origin[block.rows[0]] != "sections"]
        problem = replace(problem, blocks=others, base=None)
        excess = column_counts(section, columns, table.targets.shape) - table.targets
        changed = _mend(table, problem, distribution, people, section, excess, rng)
        residents.metrics.append(Metric("persone_ritoccate", changed))
        residents.metrics += [
            _contradiction(names[number], table, excess[number])
            for number in np.flatnonzero(excess.any(axis=1))
        ]

    residents.set_coded("sezione", section, names)
    zones = sorted(set(sections["zona"].drop_null().to_pylist()))
    codes = pc.index_in(sections["zona"], pa.array(zones, pa.string())).fill_null(-1).to_numpy()
    residents.set_coded("zona", codes[section], zones)


def _model_zones(sections: pa.Table, space: Space) -> Ints | None:
    if "zona" not in space.labels:
        return None
    zones = sections["zona"].fill_null(NO_ZONE)
    return pc.index_in(zones, pa.array(space.labels["zona"])).to_numpy()


def _seat(
    job: Job,
    table: SectionTable,
    zone: Ints | None,
    people: Ints,
    columns: Ints,
    rng: np.random.Generator,
) -> Ints:
    """Fill each section from its zone's people of the right sex and age, then let them trade."""
    strata = table.blocks[0]
    stratum_of = np.full(len(table.names) + 1, UNLISTED, np.int16)
    stratum_of[strata.rows] = np.arange(len(strata.rows))
    stratum = stratum_of[columns[:, 0]]
    slots = table.targets[:, strata.rows]
    group, slot_group = stratum, np.broadcast_to(np.arange(len(strata.rows)), slots.shape)
    if zone is not None:
        group = group + len(strata.rows) * people[:, 0]
        slot_group = slot_group + len(strata.rows) * zone[:, None]
    section = fill_slots(group, slot_group, slots, rng)
    if job.draw == "exact":
        rigid = set(table.space.rigid)
        weights = np.array([RIGID_WEIGHT if set(b.scope) <= rigid else 1 for b in table.blocks])
        roles = _other_tables_by_zone(job)
        if zone is not None and roles:
            _trade_within_zones(zone, section, stratum, columns, weights, table, rng)
        if "own" not in roles:
            section = trade_places(
                section, stratum, columns, weights, table.targets, rng, job.threads
            )
    if zone is not None:
        people[:, 0] = zone[section]
    return section


def _other_tables_by_zone(job: Job) -> set[str]:
    cells = job.tables["constraint_cells"]
    zoned = pc.and_(cells["zona"].is_valid(), pc.not_equal(cells["origin"], "sections"))
    return set(cells["role"].filter(zoned).unique().to_pylist())


def _trade_within_zones(
    zone: Ints,
    section: Ints,
    stratum: Ints,
    columns: Ints,
    weights: Ints,
    table: SectionTable,
    rng: np.random.Generator,
) -> None:
    """Edit `section`. A trade across zones would undo what other tables say of each."""
    by_zone, start = grouped(zone.astype(np.int32).take(section), zone.max() + 1)

    def trade(turn: tuple[int, np.random.Generator]) -> None:
        number, own_rng = turn
        own, places = by_zone[start[number] : start[number + 1]], np.flatnonzero(zone == number)
        within = np.searchsorted(places, section.take(own)).astype(section.dtype)
        people = within, stratum.take(own), columns.take(own, axis=0)
        section[own] = places[trade_places(*people, weights, table.targets[places], own_rng)]

    peopled = np.flatnonzero(np.diff(start)).tolist()
    in_threads(trade, zip(peopled, rng.spawn(len(peopled)), strict=True), table.threads)


def _mend(
    table: SectionTable,
    problem: Problem,
    distribution: Distribution,
    people: Ints,
    section: Ints,
    excess: Ints,
    rng: np.random.Generator,
) -> int:
    """Change people until the sections hold, or `excess` is what nothing can remove; count them.

    Only the wrong sections take part, with enough others to make up for their changes.
    """
    involved = np.asarray(excess.any(axis=1))
    if not involved.any():
        return 0
    order = rng.permutation(len(involved))
    involved[order[np.cumsum(np.bincount(section, minlength=len(order))[order]) <= SPARE]] = True
    inside = np.flatnonzero(involved[section])
    drawn = people.take(inside, axis=0)
    some, blocks = drawn.copy(), problem.blocks
    if len(some) < len(people):
        counts = (cell_counts(rows, blocks, table.threads) for rows in (people, some))
        blocks = [
            replace(block, targets=block.targets - (everyone - these))
            for block, everyone, these in zip(blocks, *counts, strict=True)
        ]
    excess[involved] = _change_people(
        replace(table, targets=table.targets[involved]),
        replace(problem, blocks=blocks),
        distribution,
        some,
        (np.cumsum(involved, dtype=np.int32) - 1)[section[inside]],
        rng,
    )
    changed = np.unique(np.flatnonzero(some != drawn) // some.shape[1])
    people[inside[changed]] = some[changed]
    return len(changed)


def _change_people(
    table: SectionTable,
    problem: Problem,
    distribution: Distribution,
    people: Ints,
    section: Ints,
    rng: np.random.Generator,
) -> Ints:
    def repaired(rules: list[Rule], patience: int) -> Ints:
        placed = np.column_stack([people, section])
        repair(placed, distribution, rules, rng, patience)
        people[:] = placed[:, :-1]
        return table.excess(people, section)

    def solved(wrong: Mask) -> Ints:
        if wrong.any():
            kinds = Kinds(table, problem, distribution)
            by_section, start = grouped(section, len(wrong))
            numbers = np.flatnonzero(wrong.any(axis=1) & (np.diff(start) > 0)).tolist()

            def solve(turn: tuple[int, np.random.Generator]) -> None:
                number, own_rng = turn
                members = by_section[start[number] : start[number + 1]]
                people[members] = kinds.solve(people[members], table.targets[number], own_rng)

            in_threads(solve, zip(numbers, rng.spawn(len(numbers)), strict=True), table.threads)
        return table.excess(people, section)

    # At first no section is mended at the cost of a rigid cell: that is seldom won back.
    rigid = set(table.space.rigid)
    guarded = [
        replace(rule, weight=RIGID_WEIGHT) if set(rule.scope) <= rigid else rule
        for rule in _rules(table, problem, table.targets)
    ]
    missed = int(np.count_nonzero(table.excess(people, section)))
    excess = repaired(guarded, min(FAILURES + FAILURES_PER_CELL * missed, MOST_FAILURES))
    excess = solved(excess != 0)
    # The sections should now stay as they are, while the comune's other tables are put right again.
    if not are_met(people, problem.blocks, table.threads):
        after = repaired(_rules(table, problem, table.targets + excess), 10 * FAILURES)
        # If they do not, they come first: only the programme can show that one cannot be met.
        return solved(after != excess)
    return excess


def _rules(table: SectionTable, problem: Problem, targets: Ints) -> list[Rule]:
    """Return what nobody may change, every section's other columns, and the comune's tables."""
    section = len(problem.sizes)
    strata = Rule.of(table.blocks[0], SECTION_WEIGHT)
    kept = dict(zip(strata.scope, strata.classes, strict=True))
    kept[section] = np.arange(len(targets))
    if "zona" in table.space.labels:
        kept = {0: np.arange(problem.sizes[0]), **kept}
    rules = [Rule.keeping(kept)]
    rules += [
        Rule.of(block, SECTION_WEIGHT).within(section, targets[:, block.rows].astype(float))
        for block in table.blocks[1:]
    ]
    return rules + block_rules(problem)[1:]


def _contradiction(section: str, table: SectionTable, excess: Ints) -> Metric:
    missed = ", ".join(f"{table.names[c]} {excess[c]:+d}" for c in np.flatnonzero(excess))
    return Metric(
        CONTRADICTION,
        int(np.abs(excess).sum()),
        subject=section,
        note=f"section {section}: no people meet all its columns; the nearest are off by {missed}",
    )
