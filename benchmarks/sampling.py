"""The sampling solver: against the exact one, and on 30 attributes with all their pairs.

python benchmarks/sampling.py
"""

import sys
import time
from itertools import combinations
from pathlib import Path

import numpy as np

from animarium.maxent.fit import fit
from animarium.maxent.problem import Floats, Problem
from animarium.maxent.sampling import draw_from_chains, fit_by_sampling, polish

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from random_problems import all_pairs, misses, population, tally


def relative(problem: Problem, gaps: Floats) -> str:
    targets = np.concatenate([block.targets for block in problem.blocks])
    return f"{(np.abs(gaps[targets > 0]) / targets[targets > 0]).mean():.3%}"


def both_ways(rng: np.random.Generator) -> None:
    sizes, total = [3] * 9, 20_000
    problem = all_pairs(population(rng, sizes, total), sizes)
    exact = fit(problem).distribution
    joint = exact.marginal(tuple(range(len(sizes))))
    states = rng.choice(joint.size, total, p=joint.ravel() / joint.sum())
    draws = {
        "sampling solver": draw_from_chains(fit_by_sampling(problem, rng).chains),
        "i.i.d. draw of the exact fit": np.column_stack(np.unravel_index(states, sizes)),
    }
    print(f"9 attributes, all pairs, {total:,} people: distance to the exact fit on all triples")
    for name, people in draws.items():
        distances = [
            np.abs(tally(people, scope, sizes) - exact.marginal(scope)).sum() / (2 * total)
            for scope in combinations(range(len(sizes)), 3)
        ]
        print(f"  {name:<30} mean total variation {np.mean(distances):.4f}")


def thirty_attributes(rng: np.random.Generator) -> None:
    sizes, total = [2 + attribute % 4 for attribute in range(30)], 100_000
    problem = all_pairs(population(rng, sizes, total), sizes)
    targets = np.concatenate([block.targets for block in problem.blocks])
    print(f"30 attributes, all pairs: {len(targets):,} cells, {total:,} people")
    wall, cpu = time.perf_counter(), time.process_time()
    result = fit_by_sampling(problem, rng)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(f"  fit in {wall:.1f} s wall, {cpu:.1f} s CPU, {result.sweeps} sweeps")
    gaps = np.concatenate(result.fitted) - targets
    print(f"  mean relative error of the fit, factors fixed  {relative(problem, gaps)}")
    people = draw_from_chains(result.chains)
    print(f"  of its i.i.d. draw  {relative(problem, misses(problem, people))}")
    polish(result.chains, people)
    gaps = misses(problem, people)
    print(
        f"  of its exact draw  {relative(problem, gaps)}; "
        f"{(gaps == 0).mean():.0%} of cells exact, the worst off by {np.abs(gaps).max():.0f}"
    )


if __name__ == "__main__":
    both_ways(np.random.default_rng(0))
    thirty_attributes(np.random.default_rng(0))
