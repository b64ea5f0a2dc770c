"""ipfn on numpy arrays, the faster of its two forms. It fits, and draws nobody."""

import numpy as np
from contender import load, measure, solve_dense
from ipfn.ipfn import ipfn

# Its test is on the worst cell, and its default of 1e-5 would ask more of it than of the others.
CONVERGENCE = 1e-2


def fit(seed: np.ndarray, scopes: list[list[int]], tables: list[np.ndarray]) -> np.ndarray:
    margins = [table.astype(float) for table in tables]
    with np.errstate(all="ignore"):
        return ipfn(seed, margins, scopes, convergence_rate=CONVERGENCE).iteration()


task = load()
measure(lambda: solve_dense(task, fit))
