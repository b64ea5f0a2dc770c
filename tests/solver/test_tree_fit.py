from itertools import combinations

import numpy as np
import pytest

from animarium.maxent.conflicts import margin_conflicts
from animarium.maxent.fit import fit
from animarium.maxent.problem import UNLISTED, Block, Factor, Problem, make_blocks, summed
from animarium.maxent.tree import junction_tree
from random_problems import dense_fit, full_block, population, random_problem, tabulated


@pytest.mark.parametrize("seed", range(30))
def test_the_fit_is_the_dense_one_on_every_margin(seed):
    problem = random_problem(seed)
    result = fit(problem, tolerance=1e-4)
    expected = dense_fit(problem, sweeps=150)
    everything = tuple(range(len(problem.sizes)))
    assert result.conflicts == margin_conflicts(problem) == []
    for scope in [everything, *combinations(everything, 2), *combinations(everything, 3)]:
        margin = result.distribution.marginal(scope)
        np.testing.assert_allclose(margin, summed(expected, everything, scope), atol=0.05)
    assert not result.distribution.marginal(everything)[expected == 0].any()
    for block, fitted in zip(problem.blocks, result.fitted, strict=True):
        np.testing.assert_allclose(fitted, block.targets, atol=0.02)


@pytest.mark.parametrize("seed", range(20))
def test_the_cliques_that_hold_an_attribute_are_connected(seed):
    rng = np.random.default_rng(seed)
    scopes = [tuple(sorted(rng.choice(12, 2, False).tolist())) for _ in range(16)]
    tree = junction_tree(tabulated(population(rng, [2] * 12, 50), [2] * 12, scopes))
    assert all(tree.holders(scope) for scope in scopes)
    for attribute in range(12):
        tops = [c for c in tree.holders((attribute,)) if attribute not in tree.separator(c)]
        assert len(tops) == 1


def test_the_prior_shapes_the_inside_of_a_cell():
    members = {0: np.array([[True, True, True, False], [False, False, False, True]])}
    blocks = make_blocks("age", members, np.array([90.0, 10.0]), np.arange(2))
    result = fit(Problem((4,), 100, blocks, [Factor((0,), np.array([2.0, 1.0, 0.0, 7.0]))]))
    np.testing.assert_allclose(result.distribution.marginal((0,)), [60, 30, 0, 10])


def test_unlisted_cells_are_free_in_a_partial_block_and_zero_in_a_complete_one():
    def fitted(count):
        block = Block("b", (0,), np.array([0, UNLISTED, UNLISTED]), np.array([count]), np.arange(1))
        return fit(Problem((3,), 100, [block])).distribution.marginal((0,))

    np.testing.assert_allclose(fitted(40.0), [40, 30, 30])
    np.testing.assert_allclose(fitted(100.0), [100, 0, 0])


@pytest.mark.parametrize("scale", [10, 10_000, 5_000_000])
def test_zeros_that_only_three_blocks_imply_are_no_conflict(scale):
    table = np.full((2, 2, 2), float(scale))
    table[0, 0, 0] = table[1, 1, 1] = 0
    blocks = [full_block(s, summed(table, (0, 1, 2), s)) for s in combinations(range(3), 2)]
    result = fit(Problem((2, 2, 2), 6 * scale, blocks))
    assert result.conflicts == []
    np.testing.assert_allclose(result.distribution.marginal((0, 1, 2)), table, atol=1)


@pytest.mark.parametrize("seed", range(10))
def test_a_shifted_margin_is_named_and_the_base_still_holds(seed):
    rng = np.random.default_rng(seed)
    sizes = (3, 4, 3, 2)
    problem = tabulated(population(rng, sizes, 3000), sizes, [(0, 1), (1, 2), (2, 3)], base=0)
    moved = problem.blocks[1].targets
    moved[[0, 3]] += [-5, 5]
    result = fit(problem)
    assert {0, 1} <= {block for conflict in result.conflicts for block, _ in conflict.cells}
    assert {conflict.persons for conflict in margin_conflicts(problem)} == {5}
    np.testing.assert_allclose(result.fitted[0], problem.blocks[0].targets)


def test_pairs_that_agree_two_by_two_can_conflict_as_three():
    mostly_differ = np.array([[50.0, 450.0], [450.0, 50.0]])
    problem = Problem(
        (2, 2, 2), 1000, [full_block(s, mostly_differ) for s in combinations(range(3), 2)]
    )
    assert margin_conflicts(problem) == []
    assert {block for block, _ in fit(problem).conflicts[0].cells} == {0, 1, 2}


def test_a_cell_that_the_prior_forbids_is_a_conflict():
    block = full_block((0,), np.array([7.0, 3.0]))
    result = fit(Problem((2,), 10, [block], [Factor((0,), np.array([1.0, 0.0]))]))
    assert [(conflict.cells, conflict.persons) for conflict in result.conflicts] == [([(0, 1)], 3)]


@pytest.mark.parametrize("seed", range(10))
def test_a_relative_aim_holds_for_the_result_itself(seed):
    problem = random_problem(seed, 5000)
    targets = np.concatenate([block.targets for block in problem.blocks])
    fitted = np.concatenate(fit(problem, tolerance=0, relative_error=1e-3).fitted)
    assert np.abs(fitted[targets > 0] / targets[targets > 0] - 1).mean() <= 1e-3
