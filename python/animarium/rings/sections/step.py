"""Ring 3: each person gets a section, and the few who fit in none are changed."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pyarrow as pa

from animarium.maxent.counting import are_met, cell_counts
from animarium.rings.job import Job, Residents
from animarium.rings.people import step as ring1
from animarium.rings.people.joint import Joint, fit_joint
from animarium.rings.sections.placement import CONTRADICTION, place_people
from animarium.rings.step import LABEL, Step, on_first_row

COUNTS = pa.list_(pa.int32())


def add_sections(job: Job, residents: Residents) -> None:
    joint = Joint.read(job)
    space, problem = joint.space, joint.problem
    people = ring1.get_people(residents, space, job.threads)
    # Now and then a draw cannot be mended to meet both the sections and the other tables.
    for attempt in ("", " again", " a third time", " a fourth time"):
        if attempt:
            people = ring1.draw_people(job, joint, attempt)
        placed = Residents()
        placed.set_coded("sezione", np.full(len(people), -1, np.int32), [])
        if len(job.tables["chosen_sections"]):
            rng = job.rng(f"sections{attempt}")
            place_people(job, space, problem, joint.distribution, people, placed, rng)
        contradicted = joint.in_conflict or any(m.metric == CONTRADICTION for m in placed.metrics)
        if job.draw != "exact" or contradicted:
            break
        if are_met(people, [block for block in problem.blocks if block.whole], job.threads):
            break

    ring1.set_people(residents, space, people, job.threads)
    residents.codes |= placed.codes
    residents.labels |= placed.labels
    residents.metrics += placed.metrics
    drawn = np.zeros(len(job.tables["constraint_cells"]), np.int32)
    blocks = joint.blocks(job.tables["constraint_cells"])
    for block, counts in zip(blocks, cell_counts(people, blocks, job.threads), strict=True):
        drawn[block.rows] = counts
    residents.values["drawn_cells"] = on_first_row(drawn, COUNTS, len(people))


def placed_people(job: Job) -> Residents:
    """Fit, draw and place in memory, for those who measure the model and need no warehouse."""
    job = replace(job, tables=job.tables | {"ring_joint": pa.table(fit_joint(job).columns)})
    residents = Residents()
    ring1.add_people(job, residents)
    add_sections(job, residents)
    return residents


STEP = Step.on_residents(
    add_sections,
    {"sezione": LABEL, **ring1.COLUMNS, "drawn_cells": COUNTS},
    reads=list(ring1.COLUMNS),
)
