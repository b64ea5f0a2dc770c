"""Ring 3: each person gets a section, and the few who fit in none are changed."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pyarrow as pa

from animarium.rings.job import Job, Residents
from animarium.rings.people import step as ring1
from animarium.rings.people.joint import Joint, fit_joint
from animarium.rings.sections.placement import CONTRADICTION, place_people


def add_sections(job: Job, residents: Residents) -> None:
    joint = Joint.read(job)
    people = ring1.get_people(residents, joint.space, job.threads)
    for attempt in ring1.ATTEMPTS:
        if attempt:
            people = ring1.draw_people(job, joint, attempt)
        placed, rng = _unplaced(len(people)), job.rng(f"sections{attempt}")
        place_people(job, joint.space, joint.problem, joint.distribution, people, placed, rng)
        contradicted = any(metric.metric == CONTRADICTION for metric in placed.metrics)
        if contradicted or ring1.is_settled(job, joint, people):
            break

    ring1.keep_people(job, joint, people, residents)
    residents.codes |= placed.codes
    residents.labels |= placed.labels
    residents.metrics += placed.metrics


def _unplaced(people: int) -> Residents:
    return Residents({"sezione": np.full(people, -1, np.int32)}, {"sezione": []})


def placed_people(job: Job) -> Residents:
    """Fit, draw and place in memory, for those who measure the model and need no warehouse."""
    job = replace(job, tables=job.tables | {"ring_joint": pa.table(fit_joint(job).columns)})
    residents = _unplaced(job.tables["comune_bases"]["residenti"][0].as_py())
    ring1.add_people(job, residents)
    if len(job.tables["chosen_sections"]):
        add_sections(job, residents)
    return residents
