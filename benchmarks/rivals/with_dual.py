"""The report's method, written anew: L-BFGS on the dual, with every state enumerated."""

import pickle

import numpy as np
from contender import FOLDER, load, measure
from scipy import optimize, sparse
from tasks import REPORT_ERROR, by_place_and_type

from animarium.maxent.problem import Problem, spread


def features(problem: Problem) -> sparse.csr_array:
    """Return which cells count each state."""
    everything = tuple(range(len(problem.sizes)))
    parts = []
    for block in problem.blocks:
        cell = np.broadcast_to(
            spread(block.cell_of, block.scope, everything), problem.sizes
        ).ravel()
        states = np.flatnonzero(cell >= 0).astype(np.int32)
        shape = len(cell), len(block.targets)
        parts.append(sparse.csr_array((np.ones(len(states)), (states, cell[states])), shape))
    return sparse.hstack(parts, format="csr")


def fit(problem: Problem) -> np.ndarray:
    matrix = features(problem)
    shares = np.concatenate([block.targets for block in problem.blocks]) / problem.total
    latest = {}

    def dual(multipliers: np.ndarray) -> tuple[float, np.ndarray]:
        energy = matrix @ multipliers
        weights = np.exp(energy - energy.max())
        latest["joint"] = weights / weights.sum()
        latest["gaps"] = matrix.T @ latest["joint"] - shares
        return energy.max() + np.log(weights.sum()) - multipliers @ shares, latest["gaps"]

    def stop_at_the_aim(_: np.ndarray) -> None:
        if np.abs(latest["gaps"][shares > 0] / shares[shares > 0]).mean() <= REPORT_ERROR:
            raise StopIteration

    options = {"maxiter": 20_000, "maxfun": 40_000, "ftol": 0.0, "gtol": 0.0}
    start = np.zeros(len(shares))
    optimize.minimize(
        dual, start, jac=True, method="L-BFGS-B", callback=stop_at_the_aim, options=options
    )
    return latest["joint"].reshape(problem.sizes) * problem.total


task, problem = load(), pickle.loads((FOLDER / "input.pickle").read_bytes())
measure(lambda: by_place_and_type(fit(problem), task["types"]))
