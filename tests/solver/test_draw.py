from dataclasses import replace

import numpy as np
import pytest

from animarium.maxent import counting
from animarium.maxent import draw as drawing
from animarium.maxent.draw import draw, draw_exact
from animarium.maxent.fit import fit
from animarium.maxent.problem import Problem, quantised
from animarium.maxent.repair import repair
from animarium.maxent.rules import Rule, block_rules
from random_problems import (
    counted,
    full_block,
    misses,
    population,
    random_problem,
    tabulated,
    tally,
)


@pytest.mark.parametrize("total", [12, 300, 8000])
@pytest.mark.parametrize("seed", range(15))
def test_a_feasible_set_is_met_exactly_by_possible_people(seed, total):
    problem = random_problem(seed, total)
    people = draw_exact(problem, fit(problem).distribution, np.random.default_rng(seed))
    assert len(people) == problem.total
    assert not misses(problem, people).any()
    for scope, weights in problem.prior:
        assert weights[tuple(people[:, scope].T)].all()


@pytest.mark.parametrize("systematic", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_pieces_and_threads_change_neither_a_draw_nor_its_counts(seed, systematic, monkeypatch):
    problem = random_problem(seed, 3000)
    fitted = fit(problem).distribution
    whole = draw(problem, fitted, np.random.default_rng(seed), systematic=systematic)
    for module in (drawing, counting):
        monkeypatch.setattr(module, "SPAN", 100)
    people = draw(problem, fitted, np.random.default_rng(seed), systematic=systematic, threads=3)
    assert (people == whole).all()
    counts = counting.cell_counts(people, problem.blocks, threads=3)
    for block, found in zip(problem.blocks, counts, strict=True):
        assert (found == counted(people, block)).all()


@pytest.mark.parametrize("bits", [12, 20])
def test_quantised_weights_are_the_nearest_and_a_tie_goes_to_the_even(bits):
    ties = 1 + np.arange(8) * 2.0**-bits
    weights = np.concatenate([np.random.default_rng(0).lognormal(0, 30, 999), ties, [0, 2 - 1e-9]])
    mantissa, exponent = np.frexp(weights)
    nearest = np.ldexp(np.round(np.ldexp(mantissa, bits)), exponent - bits)
    assert (quantised(weights, bits) == nearest).all()


@pytest.mark.parametrize("seed", range(16))
def test_whichever_attributes_are_settled_first_the_set_is_met(seed):
    problem, rng = random_problem(seed, 300), np.random.default_rng(seed)
    rigid = tuple(sorted(rng.choice(len(problem.sizes), 2, replace=False).tolist()))
    people = draw_exact(problem, fit(problem).distribution, rng, rigid)
    assert not misses(problem, people).any()


@pytest.mark.parametrize("seed", range(10))
def test_fractional_targets_are_met_to_the_person(seed):
    problem = random_problem(2 * seed, 3000)
    blocks = [replace(block, targets=block.targets * 0.37) for block in problem.blocks]
    scaled = replace(problem, blocks=blocks, total=round(problem.total * 0.37))
    people = draw_exact(scaled, fit(scaled).distribution, np.random.default_rng(seed))
    assert np.abs(misses(scaled, people)).max() < 1


def test_the_seed_alone_decides_the_people():
    problem = random_problem(1)
    fitted = fit(problem).distribution
    first, again, other = (draw_exact(problem, fitted, np.random.default_rng(s)) for s in (1, 1, 2))
    assert (first == again).all()
    assert (first != other).any()


def test_independent_draws_scatter_as_a_multinomial():
    problem = random_problem(4, 20_000)
    fitted = fit(problem).distribution
    everything = tuple(range(len(problem.sizes)))
    expected = fitted.marginal(everything)
    people = draw(problem, fitted, np.random.default_rng(0), keep_base=False)
    large = expected > 5
    squares = (tally(people, everything, problem.sizes) - expected)[large] ** 2 / expected[large]
    assert squares.mean() == pytest.approx(1, abs=4 * (2 / large.sum()) ** 0.5)


def test_meeting_the_counts_does_not_bend_the_joint():
    """Bending would survive an average over draws, while noise does not."""
    rng = np.random.default_rng(0)
    sizes, draws = (4, 3, 5, 3, 4), 60
    scopes = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (0, 4)]
    problem = tabulated(population(rng, sizes, 600), sizes, scopes, base=0)
    fitted = fit(problem).distribution
    exact = [draw_exact(problem, fitted, rng) for _ in range(draws)]
    for scope in [(1, 3), (1, 4), (2, 4), (0, 3), (0, 1, 2), (1, 3, 4)]:
        expected = fitted.marginal(scope)
        mean = np.mean([tally(people, scope, sizes) for people in exact], axis=0)
        squares = (mean - expected)[expected > 1] ** 2 / (expected[expected > 1] / draws)
        assert squares.mean() < 1.5, scope


def test_a_rule_can_be_repeated_in_places_that_the_distribution_ignores():
    rng = np.random.default_rng(0)
    sizes = (3, 4, 20)
    truth = population(rng, sizes, 2000)
    fitted = fit(tabulated(truth, sizes[:2], [(0, 1)])).distribution
    slots, wanted = tabulated(truth, sizes, [(0, 2), (1, 2)]).blocks
    by_place = Rule.of(full_block((1,), np.zeros(4)), 1).within(2, tally(truth, (1, 2), sizes).T)
    people = truth.copy()
    people[:, 1] = rng.permutation(people[:, 1])
    repair(people, fitted, [Rule.of(slots, 1), by_place], rng)
    assert not misses(Problem(sizes, 2000, [slots, wanted]), people).any()


def test_the_repair_gives_up_on_contradictions_and_keeps_the_base():
    base, other = (full_block((0,), np.array(n, float)) for n in ([6, 4], [3, 7]))
    problem = Problem((2, 2), 10, [base, other], base=0)
    fitted = fit(problem).distribution
    people = draw(problem, fitted, np.random.default_rng(0))
    repair(people, fitted, block_rules(problem), np.random.default_rng(0))
    assert misses(problem, people).tolist() == [0, 0, 3, -3]
