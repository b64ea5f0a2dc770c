"""Runs the kernels that are slowest to compile on a made-up hamlet, only to have them compiled."""

import gc

import numpy as np
import pyarrow as pa
import pyarrow.csv

from animarium.maxent.draw import draw_exact
from animarium.maxent.fit import fit
from animarium.maxent.problem import Ints, Problem, make_blocks
from animarium.rings.commutes.shares import fill_table
from animarium.rings.households.step import add_households
from animarium.rings.job import Job, Residents
from animarium.rings.people.step import COLUMNS
from animarium.rings.sections.seats import column_counts
from animarium.rings.sections.trades import trade_places
from animarium.vocabulary import LABELS
from animarium.workspace import project_dir

SEEDS = ("household_forms", "household_parameters", "household_odds", "impossible_cells")
EMPTY = (
    *("household_counts", "household_repertoire", "placed_columns", "constraint_cells"),
    "survey_members",
)
PEOPLE, HOMES_OF_EACH_SIZE = 210, 10


def form_households() -> Residents:
    blanks = pyarrow.csv.ConvertOptions(strings_can_be_null=True)
    tables = {
        name: pyarrow.csv.read_csv(project_dir() / f"seeds/{name}.csv", convert_options=blanks)
        for name in SEEDS
    }
    sizes = {f"size_{size}": [HOMES_OF_EACH_SIZE] for size in range(1, 7)}
    tables["household_sizes"] = pa.table({"sezione": ["1"], **sizes})
    job = Job("999999", tables | dict.fromkeys(EMPTY, pa.table({})))
    rng, residents = job.rng("rehearsal"), Residents()
    for name in ("sezione", *COLUMNS):
        labels = LABELS.get(name, ["1"])
        codes = rng.integers(90 if name == "eta_anni" else len(labels), size=PEOPLE)
        residents.set_coded(name, codes.astype(np.int32), labels)
    add_households(job, residents)
    return residents


def mend_people() -> Ints:
    """Draw people for two margins, and trade them between two sections."""
    halves = np.full(2, PEOPLE / 2)
    margins = [{attribute: np.eye(2, dtype=bool)} for attribute in range(2)]
    blocks = [make_blocks("margin", members, halves, np.arange(2))[0] for members in margins]
    problem, rng = Problem((2, 2), PEOPLE, blocks, base=0), np.random.default_rng(0)
    people = draw_exact(problem, fit(problem).distribution, rng, rigid=(0,))
    columns = people + np.array([0, 2], np.int32)
    section = people[:, 1].copy()
    targets = column_counts(np.arange(PEOPLE, dtype=np.int32) % 2, columns, (2, 4))
    return trade_places(section, people[:, 0].copy(), columns, np.ones(2, int), targets, rng)


def share_trips() -> Ints:
    halves = np.full(2, PEOPLE // 2)
    return fill_table(np.ones((2, 2)), halves, halves, np.random.default_rng(0))


if __name__ == "__main__":
    gc.disable()  # a tenth of the compiler's time, in a process that is soon over
    # Only comuni with tables of their own need the second, and a build needs the third last.
    form_households()
    mend_people()
    share_trips()
