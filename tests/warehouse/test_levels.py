import numpy as np
import pytest

from animarium.labels.vocabulary import LABELS, read_seed
from animarium.rings.people.levels import Level, meet_levels

ROWS = read_seed("prior_levels")


def levels_of(attribute):
    return [Level.of(row, LABELS[attribute]) for row in ROWS if row["attribute"] == attribute]


@pytest.mark.parametrize("attribute", sorted({row["attribute"] for row in ROWS}))
@pytest.mark.parametrize("seed", range(3))
def test_levels_are_met_together_and_nobody_is_made_or_lost(attribute, seed):
    rng, levels = np.random.default_rng(seed), levels_of(attribute)
    people = rng.gamma(1, size=(2, 101, 2, len(LABELS[attribute])))
    people[rng.random(people.shape) < 0.1] = 0
    reachable = people * np.exp(sum(rng.normal() * level.tilt for level in levels))[:, :, None]
    reachable *= (people.sum(-1) / reachable.sum(-1).clip(min=1e-300))[..., None]
    targets = [level.share(reachable) for level in levels]

    moved = meet_levels(people, levels, targets)

    assert [level.share(moved) for level in levels] == pytest.approx(targets, abs=0.003)
    assert moved.sum(-1) == pytest.approx(people.sum(-1))
    assert ((moved == 0) == (people == 0)).all()


def test_a_level_with_nobody_of_its_ages_moves_nothing():
    people = np.zeros((2, 101, len(LABELS["condizione"])))
    people[:, 70:] = 1
    levels = levels_of("condizione")
    targets = [level.target(people, 1.5) for level in levels]
    assert meet_levels(people, levels, targets) == pytest.approx(people)
