"""A comune's prior: the curves in the seeds, moved to its place and bent to its tables."""

from __future__ import annotations

from typing import Any

import numpy as np

from animarium.maxent.problem import Factor, Floats, quantised, summed
from animarium.rings.job import Job
from animarium.rings.people.curves import conditional, national_shares
from animarium.rings.people.levels import Level, meet_levels
from animarium.rings.people.married_level import limit_married
from animarium.rings.people.smoothing import Guide, follow
from animarium.rings.people.space import Space
from animarium.rings.people.zone_shares import zone_factors

PRIOR_BITS = 12  # far coarser than the differences between two CPUs' exp and log


def build_prior(job: Job, space: Space, total: int) -> list[Factor]:
    """Return each attribute's probabilities given the earlier ones that it depends on."""
    cells = job.tables["prior_cells"]
    roles = cells["role"].to_numpy()
    groups = cells["share_group"].fill_null(0).to_numpy()
    guides: dict[str, list[Guide]] = {"wider": [], "borrowed": [], "own": []}
    for block in space.blocks(cells):
        role = roles[block.rows[0]]
        guides[role].append(Guide(block, groups[block.rows] if groups[block.rows[0]] else None))
    shifts = job.tables["place_shifts"].to_pylist()
    sex, age = space.number("sesso"), space.number("eta_anni")

    joints = [Factor((sex,), np.full(2, total / 2))]
    prior = []
    for attribute, (scope, given_all, given_sex_and_age) in national_shares(job, space).items():
        subject = scope[-1]
        known = next(joint for joint in joints if set(scope[:-1]) <= set(joint.scope))
        table = given_all * summed(known.weights, known.scope, scope[:-1])[..., None]
        moves = [row for row in shifts if row["attribute"] == attribute]
        for role, offered in guides.items():
            usable = [
                guide
                for guide in offered
                if guide.block.scope[-1:] == (subject,) and set(guide.block.scope) <= set(scope)
            ]
            if usable:
                table = follow(table, scope, age, usable)
            if role == "wider" and subject != age and moves:
                pyramid = summed(known.weights, known.scope, (sex, age))[..., None]
                labels = space.labels[attribute]
                table = _at_levels(moves, labels, table, given_sex_and_age * pyramid)
        if attribute == "stato_civile":
            table = limit_married(job, table)
        joints.append(Factor(scope, table))
        prior.append(Factor(scope, quantised(conditional(table), PRIOR_BITS)))
    lent = zone_factors(job.tables["constraint_cells"], space, prior, total)
    return prior + [Factor(scope, quantised(odds, PRIOR_BITS)) for scope, odds in lent]


def _at_levels(
    rows: list[dict[str, Any]], labels: tuple[str, ...], table: Floats, national: Floats
) -> Floats:
    """Shift from the national curves or, where a wider area has lent its shares, from those."""
    levels = [Level.of(row, labels) for row in rows]
    targets = [
        level.target(national, row["shift"])
        if row["shift_of_lender"] is None
        else level.target(table, row["shift"] - row["shift_of_lender"])
        for level, row in zip(levels, rows, strict=True)
    ]
    return meet_levels(table, levels, targets)
