"""Where no table gives marital status, a comune's households limit how many are married."""

from animarium.maxent.problem import Floats
from animarium.rings.households.model import Parameters
from animarium.rings.households.records import MARRIED, SIZES
from animarium.rings.job import Job

STEPS = 12


def limit_married(job: Job, people: Floats) -> Floats:
    """Lower the odds of marriage at every age alike. The last axis of `people` is the status."""
    sizes, given = job.tables["household_sizes"], job.tables["prior_cells"]["stato_civile"]
    shared_homes = sum(sum(sizes[f"size_{size}"].to_pylist()) for size in range(2, SIZES + 1))
    if not shared_homes or given.null_count < len(given):
        return people
    parameters = Parameters.from_table(job.tables["household_parameters"])
    most = shared_homes * parameters["married_level"]["per_home"]
    if people[..., MARRIED].sum() <= most:
        return people
    totals = people.sum(axis=-1, keepdims=True)
    people = people.copy()
    for _ in range(STEPS):
        people[..., MARRIED] *= most / max(people[..., MARRIED].sum(), most)
        people *= totals / people.sum(axis=-1, keepdims=True).clip(min=1e-300)
    return people
