"""Vectorised draws. Every result is a comparison or is rounded, so it is the same on any CPU."""

import zlib
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS, MAX_AGE

Array = NDArray[Any]
Columns = dict[str, Array]  # of equal length

AGES = np.arange(MAX_AGE + 1)
MALE, FEMALE = 0, 1


def generator(code: str, stage: str) -> Generator:
    return np.random.default_rng([zlib.crc32(f"demo {stage}".encode()), int(code)])


def codes(attribute: str, *labels: str) -> list[int]:
    return [LABELS[attribute].index(label) for label in labels]


def by_age(knots: Mapping[int, float]) -> Array:
    """Return a value for each year of age, on straight lines between the knots."""
    return np.interp(AGES, list(knots), list(knots.values()))


def by_sex_and_age(men: Mapping[int, float], women: Mapping[int, float]) -> Array:
    return np.stack([by_age(men), by_age(women)])


def happens(rng: Generator, probability: Array) -> Array:
    return rng.random(len(probability)) < probability


def tilted(probability: Array, log_odds: Array) -> Array:
    """Shift probabilities on the logit scale; 0 and 1 stay as they are."""
    raised = probability * np.exp(log_odds)
    return raised / (raised + 1 - probability)


def pick(rng: Generator, weights: Array | Sequence[float], size: int) -> Array:
    """Draw `size` indices in proportion to the weights."""
    cumulative = np.cumsum(weights)
    return np.searchsorted(cumulative, rng.random(size) * cumulative[-1], side="right")


def pick_evenly(rng: Generator, weights: Array, size: int) -> Array:
    """Like `pick`, but each index comes up within one of its expected number of times."""
    cumulative = np.cumsum(weights)
    positions = (rng.permutation(size) + rng.random()) / size
    return np.searchsorted(cumulative, positions * cumulative[-1], side="right")


def pick_each(rng: Generator, weights: Sequence[Array]) -> Array:
    """Draw one option for each row, given every option's weight in every row."""
    cumulative = np.cumsum(weights, axis=0)
    return (rng.random(cumulative.shape[1]) * cumulative[-1] >= cumulative[:-1]).sum(axis=0)


def whole_normal(rng: Generator, mean: Array | float, spread: float, size: int) -> Array:
    return np.rint(mean + spread * rng.standard_normal(size)).astype(np.int64)


def rank_within(groups: Array) -> Array:
    """Number the rows of each group from 0; the groups must be sorted."""
    return np.arange(len(groups)) - np.searchsorted(groups, groups)


def take(columns: Columns, rows: Array) -> Columns:
    return {name: values[rows] for name, values in columns.items()}


def stack(parts: Sequence[Columns]) -> Columns:
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
