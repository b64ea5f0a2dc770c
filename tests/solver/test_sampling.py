from itertools import combinations

import numpy as np
import pytest

from animarium.maxent.fit import fit
from animarium.maxent.problem import Problem
from animarium.maxent.sampling import draw_from_chains, fit_by_sampling
from animarium.maxent.solve import ConflictError, solve, suitable_method
from random_problems import (
    all_pairs,
    full_block,
    misses,
    population,
    random_problem,
    tabulated,
    tally,
)


def sampled(problem, chains=4000, seed=0, **options):
    result = fit_by_sampling(problem, np.random.default_rng(seed), chains, **options)
    assert result.conflicts == []
    return draw_from_chains(result.chains)


def excess_scatter(problem, people, scope):
    """Chi-square per cell against the exact fit: about 1 for an independent draw from it."""
    expected = fit(problem).distribution.marginal(scope)
    found = tally(people, scope, problem.sizes)
    return ((found - expected)[expected > 5] ** 2 / expected[expected > 5]).mean()


@pytest.mark.parametrize("seed", [0, 1, 3, 4])
def test_sampling_agrees_with_the_exact_fit_on_the_whole_joint(seed):
    problem = random_problem(seed, 3000)
    people = sampled(problem)
    assert excess_scatter(problem, people, tuple(range(len(problem.sizes)))) < 1.6
    for scope, weights in problem.prior:
        assert weights[tuple(people[:, scope].T)].all()


def test_zeros_that_cut_the_space_into_islands_do_not_trap_the_chains():
    rng = np.random.default_rng(0)
    truth = population(rng, [3] * 7, 3000)
    truth[:, :5] = rng.choice(3, 3000, p=[0.9, 0.08, 0.02])[:, None]
    problem = all_pairs(truth, [3] * 7)
    people = sampled(problem)
    assert (people[:, :5] == people[:, :1]).all()
    assert excess_scatter(problem, people, (0, 5, 6)) < 2


def test_threads_do_not_change_the_people():
    problem = random_problem(0)
    assert (sampled(problem, 500, threads=1) == sampled(problem, 500, threads=4)).all()
    assert (sampled(problem, 500) != sampled(problem, 500, seed=1)).any()


def test_the_exact_draw_meets_a_sparse_set():
    sizes = [3] * 6
    scopes = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (0, 5), (1, 4)]
    problem = tabulated(population(np.random.default_rng(0), sizes, 2000), sizes, scopes, base=0)
    people = solve(problem, "sampling", np.random.default_rng(0), exact=True).people
    assert not misses(problem, people).any()


def test_the_method_follows_the_size_of_the_tree_and_not_of_the_space():
    sizes = [3] * 30
    truth = population(np.random.default_rng(0), sizes, 100)
    assert suitable_method(all_pairs(truth, sizes)) == "sampling"
    assert suitable_method(tabulated(truth, sizes, [(k, k + 1) for k in range(29)])) == "tree"


def test_zeros_that_leave_nobody_are_a_conflict():
    differ = np.array([[0.0, 5.0], [5.0, 0.0]])
    problem = Problem((2, 2, 2), 10, [full_block(s, differ) for s in combinations(range(3), 2)])
    with pytest.raises(ConflictError) as raised:
        solve(problem, "sampling", np.random.default_rng(0), exact=True)
    assert raised.value.conflicts[0].cells == [(b, cell) for b in range(3) for cell in (0, 3)]


def test_a_conflict_of_three_blocks_shows_in_the_error():
    mostly_differ = np.array([[50.0, 450.0], [450.0, 50.0]])
    blocks = [full_block(scope, mostly_differ) for scope in combinations(range(3), 2)]
    everyone = full_block((), np.array(1000.0))
    problem = Problem((2, 2, 2), 1000, [*blocks, everyone])
    solution = solve(problem, "sampling", np.random.default_rng(0), exact=True)
    gaps = np.concatenate(solution.fitted[:3]) - np.tile(mostly_differ.ravel(), 3)
    assert len(solution.people) == 1000
    assert 50 < np.abs(gaps).max() < 1000
