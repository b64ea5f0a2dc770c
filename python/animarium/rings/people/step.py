"""Ring 1: whole people, drawn from the fitted joint so that they meet its cells."""

from __future__ import annotations

import numpy as np
import pyarrow as pa

from animarium.labels.vocabulary import NO_ZONE, TRAITS
from animarium.maxent.counting import are_met, cell_counts
from animarium.maxent.draw import draw, draw_exact
from animarium.maxent.problem import Ints
from animarium.maxent.threads import in_threads, spans
from animarium.rings.job import Job, Residents
from animarium.rings.people.joint import Joint
from animarium.rings.people.space import NO_AREA, Space
from animarium.rings.step import LABEL, Step, on_first_row

COLUMNS = {
    "zona": LABEL,
    "sesso": LABEL,
    "eta_anni": pa.int16(),
    **dict.fromkeys(TRAITS, LABEL),
    "area": LABEL,
}
WRITES = {**COLUMNS, "drawn_cells": pa.list_(pa.int32())}
# Rarely, a draw cannot be mended to meet every table. Each attempt names its seeds.
ATTEMPTS = ("", " again", " a third time", " a fourth time")
ABSENT = {"zona": NO_ZONE, "area": NO_AREA}  # the labels that NULL has in the joint


def add_people(job: Job, residents: Residents) -> None:
    joint = Joint.read(job)
    for attempt in ATTEMPTS:
        people = draw_people(job, joint, attempt)
        if is_settled(job, joint, people):
            break
    keep_people(job, joint, people, residents)


def is_settled(job: Job, joint: Joint, people: Ints) -> bool:
    """Tell whether another draw could do no better."""
    whole = [block for block in joint.problem.blocks if block.whole]
    return job.draw != "exact" or joint.in_conflict or are_met(people, whole, job.threads)


def keep_people(job: Job, joint: Joint, people: Ints, residents: Residents) -> None:
    """Store the people, with the step's own count of each cell for the audit to compare."""
    set_people(residents, joint.space, people, job.threads)
    drawn = np.zeros(len(job.tables["constraint_cells"]), np.int32)
    blocks = joint.blocks(job.tables["constraint_cells"])
    for block, counts in zip(blocks, cell_counts(people, blocks, job.threads), strict=True):
        drawn[block.rows] = counts
    residents.values["drawn_cells"] = on_first_row(drawn, WRITES["drawn_cells"], len(people))


def draw_people(job: Job, joint: Joint, attempt: str = "") -> Ints:
    rng = job.rng(f"draw{attempt}")
    if job.draw == "exact":
        drawing = joint.problem, joint.distribution, rng, joint.space.rigid, job.threads
        return draw_exact(*drawing, in_conflict=joint.in_conflict)
    return draw(joint.problem, joint.distribution, rng, threads=job.threads)


def set_people(residents: Residents, space: Space, people: Ints, threads: int = 1) -> None:
    """Store the joint's attributes as columns. One that this joint lacks is NULL."""
    columns = np.empty(people.shape[::-1], np.int32)
    in_threads(
        lambda span: np.copyto(columns[:, span], people[span].T), spans(len(people)), threads
    )
    for name in ABSENT:
        residents.set_coded(name, np.full(len(people), -1, np.int32), [])
    for codes, (name, labels) in zip(columns, space.labels.items(), strict=True):
        kept = list(labels)
        if name in ABSENT and ABSENT[name] in labels:
            kept.remove(ABSENT[name])
            recoded = [kept.index(label) if label in kept else -1 for label in labels]
            codes[:] = np.array(recoded, np.int32)[codes]
        residents.set_coded(name, codes, kept)


def get_people(residents: Residents, space: Space, threads: int = 1) -> Ints:
    """Return the columns as states of the joint, a row for each resident."""
    columns = []
    for name, labels in space.labels.items():
        codes, stored = residents.codes[name], tuple(residents.labels[name])
        if name in ABSENT or stored != labels or codes.min(initial=0) < 0:
            position = {label: code for code, label in enumerate(labels)}
            recoded = [position.get(label, 0) for label in (*stored, ABSENT.get(name, ""))]
            codes = np.array(recoded, np.int32)[codes]
        columns.append(codes)
    people = np.empty((len(residents), len(columns)), np.int32)

    def interleave(span: slice) -> None:
        for number, codes in enumerate(columns):
            people[span, number] = codes[span]

    in_threads(interleave, spans(len(people)), threads)
    return people


STEP = Step.on_residents(add_people, WRITES, needs=["ring_joint"])
