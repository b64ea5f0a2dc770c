"""Seeded property tests of the kernels that place people and smooth the prior."""

from dataclasses import replace

import numpy as np
import pytest

from animarium.maxent.problem import UNLISTED, make_blocks
from animarium.maxent.repair import repair
from animarium.rings.people.joint import fit_comune
from animarium.rings.people.smoothing import Guide, follow
from animarium.rings.sections import placement, step
from animarium.rings.sections import trades as sections
from animarium.rings.sections.programme import nearest_counts
from animarium.rings.sections.seats import column_counts, fill_slots
from animarium.rings.sections.trades import trade_places
from animarium.storage.workspace import Workspace
from animarium.validation.inputs import last_jobs

STRATA, COLUMNS = 6, 6 + 4 + 1


def town(rng):
    """People in sections of very different sizes and tastes, some of them empty."""
    sizes = rng.permutation([0, 0, 1, 2, 3000, *rng.integers(5, 150, 40)])
    section = np.repeat(np.arange(len(sizes)), sizes).astype(np.int32)
    taste = rng.random(len(sizes))[section]
    columns = np.column_stack(
        [
            rng.integers(0, STRATA, len(section)),
            STRATA + rng.binomial(3, taste),
            np.where(rng.random(len(section)) < taste, COLUMNS - 1, UNLISTED),
        ]
    )
    return columns, column_counts(section, columns, (len(sizes), COLUMNS))


@pytest.mark.parametrize("seed", range(8))
def test_trades_find_a_placement_that_exists(seed):
    rng = np.random.default_rng(seed)
    columns, targets = town(rng)
    stratum = columns[:, 0]
    slots = targets[:, :STRATA]
    start = fill_slots(stratum, np.broadcast_to(np.arange(STRATA), slots.shape), slots, rng)
    assert (column_counts(start, columns, targets.shape) != targets).any()
    section = trade_places(start, stratum, columns, np.ones(3), targets, rng)
    assert (column_counts(section, columns, targets.shape) == targets).all()


@pytest.mark.parametrize("seed", range(4))
def test_a_city_trades_in_parts_to_the_same_end_on_any_threads(seed, monkeypatch):
    monkeypatch.setattr(sections, "PART", 400)
    rng = np.random.default_rng(seed)
    columns, targets = town(rng)
    stratum, slots = columns[:, 0], targets[:, :STRATA]
    start = fill_slots(stratum, np.broadcast_to(np.arange(STRATA), slots.shape), slots, rng)
    one, four = (
        trade_places(
            start, stratum, columns, np.ones(3), targets, np.random.default_rng(1), threads
        )
        for threads in (1, 4)
    )
    assert (one == four).all()
    assert (column_counts(one, columns, targets.shape) == targets).all()


def test_an_error_that_needs_a_third_section_is_handed_on(monkeypatch):
    """Foreigners are counted by sex and by age apart, so only two trades at once do no harm."""

    def section_of(**strata):  # by sex and age: whether each person is foreign
        return [
            (stratum, *((4 + stratum // 2, 6 + stratum % 2) if foreign else (UNLISTED, UNLISTED)))
            for stratum, name in enumerate(("boys", "men", "girls", "women"))
            for foreign in strata.get(name, ())
        ]

    def laid_out(*places):
        return np.repeat(np.arange(3, dtype=np.int32), list(map(len, places))), np.vstack(places)

    targets = column_counts(
        *laid_out(
            section_of(boys=[1], men=[0]),
            section_of(girls=[0], women=[1]),
            section_of(boys=[0], men=[1], girls=[1], women=[0]),
        ),
        (3, 8),
    )
    start, columns = laid_out(
        section_of(boys=[0], men=[1]),
        section_of(girls=[1], women=[0]),
        section_of(boys=[1], men=[0], girls=[0], women=[1]),
    )

    def is_met(seed):
        rng = np.random.default_rng(seed)
        section = trade_places(start, columns[:, 0], columns, np.ones(3), targets, rng)
        return (column_counts(section, columns, targets.shape) == targets).all()

    assert all(map(is_met, range(10)))
    monkeypatch.setattr(sections, "CARELESS", sections.LONG)
    assert not any(map(is_met, range(10)))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("surplus", [0, 2])
def test_the_programme_misses_only_what_nobody_can_meet(seed, surplus):
    rng = np.random.default_rng(seed)
    kinds, kind = np.unique(town(rng)[0], axis=0, return_inverse=True)
    true = kinds[kind[:60]]
    targets = column_counts(np.zeros(60, np.int32), true, (1, COLUMNS))[0].copy()
    targets[STRATA] += surplus
    present = np.zeros(len(kinds), np.int64)
    present[np.searchsorted(kinds[:, 0], np.arange(STRATA))] = targets[:STRATA]

    counts = nearest_counts(kinds, present, np.zeros(len(kinds)), targets)

    people = np.repeat(kinds, counts, axis=0)
    found = column_counts(np.zeros(60, np.int32), people, (1, COLUMNS))[0]
    assert (found[:STRATA] == targets[:STRATA]).all()
    assert np.abs(found - targets).sum() == surplus


def test_smoothing_meets_class_totals_without_a_step():
    ages = np.arange(101)
    inside = np.array([ages < 25, (ages >= 25) & (ages < 50), ages >= 50])
    totals = np.array([2000.0, 3500.0, 4600.0])
    (block,) = make_blocks("ages", {0: inside}, totals, np.arange(3))
    pyramid = follow(np.full(101, 100.0), (0,), 0, [Guide(block)])
    assert np.allclose(block.sums(pyramid), totals, rtol=0.01)
    assert np.abs(np.diff(np.log(pyramid))).max() < 0.08


@pytest.mark.parametrize(
    "settings",
    [{"SPARE": 1200}, {"FAILURES_PER_CELL": -(10**6)}],
    ids=["some sections are left out of the repair", "the programme takes over at once"],
)
def test_the_later_passes_meet_every_table(village, monkeypatch, settings):
    for name, value in settings.items():
        monkeypatch.setattr(placement, name, value)
    (job,) = last_jobs(Workspace(village.root))
    assert_everything_is_met(job)


@pytest.mark.parametrize("replicate", range(2, 10))
def test_other_replicates_are_exact_too(village, replicate):
    (job,) = last_jobs(Workspace(village.root))
    assert_everything_is_met(replace(job, replicate=replicate))


def test_a_draw_that_cannot_be_mended_is_made_again(village, monkeypatch):
    attempts = []

    def spoil_the_first(job, space, problem, distribution, people, *rest):
        placement.place_people(job, space, problem, distribution, people, *rest)
        if not attempts:
            people[0, space.number("cittadinanza")] ^= 1
        attempts.append(people)

    monkeypatch.setattr(step, "place_people", spoil_the_first)
    (job,) = last_jobs(Workspace(village.root))
    assert_everything_is_met(job)
    assert len(attempts) == 2


def test_a_section_that_the_last_repair_upsets_is_not_called_contradictory(village, monkeypatch):
    (job,) = last_jobs(Workspace(village.root))
    space = fit_comune(job)[0]
    age, title = space.number("eta_anni"), space.number("istruzione")
    upset = []

    def careless(placed, distribution, rules, rng, patience):
        repair(placed, distribution, rules, rng, patience)
        if patience == 10 * placement.FAILURES and not upset:
            upset.append(np.flatnonzero((placed[:, age] > 40) & (placed[:, title] == 3))[0])
            placed[upset[0], title] = 2

    monkeypatch.setattr(placement, "FAILURES_PER_CELL", -(10**6))
    monkeypatch.setattr(placement, "repair", careless)
    assert_everything_is_met(job)
    assert upset


def assert_everything_is_met(job):
    residents = step.placed_people(job)
    drawn = np.array(residents.values["drawn_cells"][0].as_py())
    ((metric, changed, *_),) = residents.metrics
    assert (metric, changed > 0) == ("persone_ritoccate", True)
    assert np.abs(drawn - job.tables["constraint_cells"]["n"].to_numpy()).max() < 1
