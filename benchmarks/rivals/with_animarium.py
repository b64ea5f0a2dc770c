"""Animarium, warm: `fit`, `rough` (to the report's error), `draw` (with the fit) or `sections`."""

import pickle
import sys
from typing import Any

import numpy as np
from contender import FOLDER, load, measure
from tasks import REPORT_ERROR, by_place_and_type, count_types, section_people

from animarium.maxent.fit import fit
from animarium.maxent.solve import solve

METHOD = sys.argv[2]
AIMS = {"fit": 0.0, "rough": REPORT_ERROR}
task, given = load(), pickle.loads((FOLDER / "input.pickle").read_bytes())


def run() -> Any:
    if METHOD in AIMS:
        return fit(given, relative_error=AIMS[METHOD]).distribution
    if METHOD == "draw":
        # Not the seed of the draw that the rivals' tables come from.
        return solve(given, "tree", np.random.default_rng(1), exact=True).people
    return section_people(given)[:, task["kept"]]


def counted(result: Any) -> np.ndarray:
    if METHOD in AIMS:
        return by_place_and_type(result.marginal(tuple(range(len(given.sizes)))), task["types"])
    chosen = task.get("places", np.arange(len(task["totals"])))
    places = 1 + max(chosen.max(), result[:, 0].max())
    counts = count_types(result, places, task["types"], task["sizes"])
    return counts[chosen]


run()
measure(run, counted)
