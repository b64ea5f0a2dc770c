"""The method of the report that Animarium follows, written anew as a baseline.

It has eight age bins and no prior, draws people independently, shares them out among a zone's
sections by largest remainder, and only then gives them a year of age.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from animarium.labels.vocabulary import AGE_BIN_STARTS, LABELS, MAX_AGE, NO_ZONE
from animarium.maxent.draw import draw, fill
from animarium.maxent.fit import fit
from animarium.maxent.problem import UNLISTED, Block, Factor, Floats, Ints, Problem
from animarium.maxent.tree import Distribution
from animarium.rings.job import Job, Residents
from animarium.rings.people.joint import fit_comune
from animarium.rings.people.space import NO_AREA, Space

AGES = np.arange(MAX_AGE + 1)
BIN_STARTS = np.array(AGE_BIN_STARTS)
BIN_OF_AGE = np.searchsorted(BIN_STARTS, AGES, side="right") - 1
BROAD_AGES = ((0, 14), (15, 64), (65, MAX_AGE))
# Section columns of which the method takes no zone block.
UNUSED_BLOCKS = ("eta_stranieri", "sesso_cittadinanza_condizione")


def published_people(job: Job) -> Residents:
    space, problem, ours = fit_comune(job)
    age = space.number("eta_anni")
    sizes = tuple(len(BIN_STARTS) if k == age else size for k, size in enumerate(space.sizes))
    blocks = [
        _binned(block, age, ours.distribution)
        for block in problem.blocks
        if not block.name.endswith(UNUSED_BLOCKS)
    ]
    binned = Problem(sizes, problem.total, blocks, _zeros(job, space))
    rng = job.rng("published method")
    people = draw(binned, fit(binned, relative_error=4.5e-4).distribution, rng)
    columns: dict[str, Ints] = {name: people[:, number] for number, name in enumerate(space.labels)}

    sections = job.tables["chosen_sections"]
    pyramid = ours.distribution.marginal((space.number("sesso"), age))
    by_age = _section_ages(job, pyramid)
    zones = sections["zona"].fill_null(NO_ZONE).to_pylist()
    zone = np.array([space.labels["zona"].index(z) if "zona" in columns else 0 for z in zones])
    section = _largest_remainder(columns, zone, _section_groups(job, by_age), rng)
    columns["eta_anni"] = _years(section, columns, by_age + 1e-9 * pyramid + 1e-15, rng)

    residents = Residents()
    residents.set_coded("area", np.full(len(people), -1), LABELS["area"])
    residents.set_coded("zona", np.full(len(people), -1), [])
    for name, codes in columns.items():
        labels = [label for label in space.labels[name] if label != NO_AREA]
        residents.set_coded(name, np.where(codes < len(labels), codes, -1), labels)
    residents.set_coded("sezione", section, sections["sezione"].to_pylist())
    return residents


def _binned(block: Block, age: int, fitted: Distribution) -> Block:
    """Restate a block over the bins. Our fit splits the one class, 5-9, that straddles two."""
    if age not in block.scope:
        return block
    axis = block.scope.index(age)
    lowest = np.minimum.reduceat(block.cell_of, BIN_STARTS, axis).astype(np.int64)
    highest = np.maximum.reduceat(block.cell_of, BIN_STARTS, axis)
    listed = lowest != UNLISTED
    cell_of = np.full(lowest.shape, UNLISTED, np.int32)
    keys = (lowest * len(block.targets) + highest)[listed]
    cell_of[listed] = np.unique(keys, return_inverse=True)[1]
    people = np.add.reduceat(fitted.marginal(block.scope), BIN_STARTS, axis)
    targets = np.bincount(cell_of[listed], people[listed]).astype(np.float64)
    return replace(block, cell_of=cell_of, targets=targets, rows=np.arange(len(targets)))


def _zeros(job: Job, space: Space) -> list[Factor]:
    """Forbid a combination in a bin only if it is impossible at every age of the bin."""
    rules = job.tables["impossible_cells"].rename_columns({"rule": "block"})
    if "area" not in space.labels:
        rules = rules.filter(rules["area"].is_null())
    age, factors = space.number("eta_anni"), []
    for block in space.blocks(rules):
        possible = (block.cell_of == UNLISTED).astype(np.float64)
        if age in block.scope:
            possible = np.maximum.reduceat(possible, BIN_STARTS, block.scope.index(age))
        factors.append(Factor(block.scope, possible))
    return factors


def _section_ages(job: Job, pyramid: Floats) -> Floats:
    """Return [section, sex, age]: each five-year count, in the shape of the comune's pyramid."""
    sections = job.tables["chosen_sections"]
    table = np.zeros((len(sections), 2, len(AGES)))
    for column in job.tables["placed_columns"].to_pylist():
        if column["block"] == "sesso_eta":
            sex = LABELS["sesso"].index(column["sesso"])
            ages = slice(column["eta_min"], column["eta_max"] + 1)
            shape = pyramid[sex, ages] / (pyramid[sex, ages].sum() or 1.0)
            table[:, sex, ages] = np.outer(sections[column["colonna"]].to_numpy(), shape)
    return table


def _section_groups(job: Job, by_age: Floats) -> Floats:
    """Return [section, sex, broad age, citizenship]; without its columns, citizenship is even."""
    broad = np.add.reduceat(by_age, [low for low, _ in BROAD_AGES], axis=2)
    table = np.repeat(broad[..., None], 2, axis=3)
    for column in job.tables["placed_columns"].to_pylist():
        if column["block"] == "sesso_eta_cittadinanza":
            table[
                :,
                LABELS["sesso"].index(column["sesso"]),
                BROAD_AGES.index((column["eta_min"], column["eta_max"])),
                LABELS["cittadinanza"].index(column["cittadinanza"]),
            ] = job.tables["chosen_sections"][column["colonna"]].to_numpy()
    return table


def _largest_remainder(
    columns: dict[str, Ints], zone_of: Ints, counts: Floats, rng: np.random.Generator
) -> Ints:
    broad = np.digitize(BIN_STARTS[columns["eta_anni"]], [low for low, _ in BROAD_AGES[1:]])
    zone = columns.get("zona", np.zeros_like(broad))
    shape = (zone_of.max() + 1, *counts.shape[1:])
    group = np.ravel_multi_index((zone, columns["sesso"], broad, columns["cittadinanza"]), shape)
    section = np.empty(len(group), np.int32)
    for number in np.unique(group):
        where, *kind = np.unravel_index(number, shape)
        members = rng.permutation(np.flatnonzero(group == number))
        inside = np.flatnonzero(zone_of == where)
        weights = counts[(inside, *kind)] + 1e-9
        quota = len(members) * weights / weights.sum()
        places = np.floor(quota).astype(np.int64)
        places[np.argsort(places - quota, kind="stable")[: len(members) - places.sum()]] += 1
        section[members] = np.repeat(inside, places)
    return section


def _years(
    section: Ints, columns: dict[str, Ints], by_age: Floats, rng: np.random.Generator
) -> Ints:
    """Draw each person's year of age within their bin, from their section's ages."""
    bins = len(BIN_STARTS)
    group_of = np.arange(2 * len(by_age)).reshape(-1, 2, 1) * bins + BIN_OF_AGE
    groups = (section * 2 + columns["sesso"]) * bins + columns["eta_anni"]
    drawn = np.zeros((len(section), 3), np.int32)
    fill(drawn, (0, 1, 2), by_age, group_of, groups, rng, systematic=False)
    return drawn[:, 2]
