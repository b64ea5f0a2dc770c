"""humanleague: `ipf` fits, `qis` draws without a seed, and `qisi` draws within a seed's zeros."""

import sys

import humanleague
import numpy as np
from contender import load, measure, solve_dense

METHOD = sys.argv[2]


def solve(seed: np.ndarray, scopes: list[list[int]], tables: list[np.ndarray]) -> np.ndarray:
    if METHOD == "ipf":
        return humanleague.ipf(seed, scopes, [table.astype(float) for table in tables])[0]
    if METHOD == "qis":
        return humanleague.qis(scopes, tables)[0]
    return humanleague.qisi(seed, scopes, tables)[0]


task = load()
measure(lambda: solve_dense(task, solve))
