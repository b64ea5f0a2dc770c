"""Whether meeting the margins has bent the joint that was fitted."""

from __future__ import annotations

from itertools import combinations, pairwise

import numpy as np

from animarium.maxent.counting import tallies
from animarium.maxent.problem import UNLISTED, Block, Floats, Ints, quantised
from animarium.rings.job import Job, Metric, Residents
from animarium.rings.people.joint import Joint
from animarium.rings.people.step import get_people


def measure_bending(job: Job, residents: Residents) -> None:
    """On each pair that no block crosses, compare the people and an i.i.d. draw with the fit."""
    joint = Joint.read(job)
    names = list(joint.space.labels)
    people = get_people(residents, joint.space, job.threads)
    crossed = {pair for block in joint.problem.blocks for pair in combinations(_varied(block), 2)}
    pairs = sorted(set(combinations(range(len(names)), 2)) - crossed)
    if not pairs:
        return
    # The pairs' tables lie end to end.
    fitted = joint.distribution.marginals(pairs)
    first = np.cumsum([0, *(table.size for table in fitted)])
    expected = quantised(np.concatenate([table.ravel() for table in fitted]))
    shares = [expected[start:end] / expected[start:end].sum() for start, end in pairwise(first)]
    rng = job.rng("bending")
    drawn = tallies(people, pairs, [table.shape for table in fitted], job.threads)
    independent: list[Ints] = [rng.multinomial(len(people), chances) for chances in shares]
    distances = (_distances(counts, shares, first, len(people)) for counts in (drawn, independent))
    residents.metrics += [
        Metric("tvd_coppia_libera", found, by_chance, f"{names[one]} x {names[other]}")
        for (one, other), found, by_chance in zip(pairs, *distances, strict=True)
    ]


def _varied(block: Block) -> list[int]:
    """Return the attributes in which two cells of a block differ."""
    varied = []
    for axis, attribute in enumerate(block.scope):
        cells = np.moveaxis(block.cell_of, axis, 0)
        highest = cells.max(axis=0)
        if ((cells != UNLISTED) & (cells != highest)).any():
            varied.append(attribute)
    return varied


def _distances(counts: list[Ints], shares: list[Floats], first: Ints, total: int) -> list[float]:
    gaps = np.abs(np.concatenate(counts) / total - np.concatenate(shares))
    return [round(gap / 2, 5) for gap in np.add.reduceat(gaps, first[:-1]).tolist()]
