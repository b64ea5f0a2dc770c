"""Who declares an income, and in what order of size, by the odds of `income_parameters`."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS, MAX_AGE
from animarium.rings.households.model import Parameters
from animarium.rings.sorting import ordered

Codes = Mapping[str, NDArray[Any]]

YOUNGEST = 15
_CONDITIONS = [label for label in LABELS["condizione"] if label != "non_applicabile"]
_EMPLOYED, _OTHERWISE = map(_CONDITIONS.index, ("occupato", "altra_condizione"))


def earners_by_income(
    codes: Codes, count: int, losses: int, parameters: Parameters, rng: np.random.Generator
) -> NDArray[np.int64]:
    """Return the rows of `count` residents of 15 and over, from the poorest to the richest."""
    adults = np.flatnonzero(codes["eta_anni"] >= YOUNGEST)
    likelihood = _score("declares", ("cittadinanza", "stato_civile"), codes, adults, parameters)
    chosen = adults[_ascending(-likelihood - rng.logistic(size=len(adults)))[:count]]

    traits = ("istruzione", "sesso", "cittadinanza", "stato_civile")
    level = _score("level", traits, codes, chosen, parameters)
    spread = parameters.values("spread", _CONDITIONS)[_condition(codes, chosen)]
    # Logistic, of unit variance: a few of every kind are very poor or very rich.
    luck = rng.logistic(scale=3**0.5 / np.pi, size=len(chosen))
    ranked = chosen[_ascending(level + spread * luck)]
    # It takes a business to make a loss.
    at_a_loss = np.flatnonzero(codes["condizione"][ranked] == _EMPLOYED)[:losses]
    return np.concatenate([ranked[at_a_loss], np.delete(ranked, at_a_loss)])


def _condition(codes: Codes, rows: NDArray[np.int64]) -> NDArray[Any]:
    condition = codes["condizione"][rows]
    return np.where((condition < 0) | (condition >= len(_CONDITIONS)), _OTHERWISE, condition)


@lru_cache(maxsize=8)
def _terms(
    name: str, traits: tuple[str, ...], odds: Parameters
) -> tuple[NDArray[np.float64], list[NDArray[np.float64]]]:
    """Return a score by condition and age, and what each trait adds. The last serves code -1."""
    ages = np.arange(MAX_AGE + 1)
    curves = np.stack([odds.curve(f"{name}.{label}", ages) for label in _CONDITIONS])
    return curves, [np.append(odds.values(f"{name}.{t}", LABELS[t]), 0) for t in traits]


def _score(
    name: str, traits: tuple[str, ...], codes: Codes, rows: NDArray[np.int64], odds: Parameters
) -> NDArray[np.float64]:
    curves, terms = _terms(name, traits, odds)
    score = curves[_condition(codes, rows), codes["eta_anni"][rows]]
    for trait, term in zip(traits, terms, strict=True):
        score += term.take(codes[trait].take(rows))
    return score


def _ascending(scores: NDArray[np.float64]) -> NDArray[np.int64]:
    """Rounded first, so that another CPU finds the same order."""
    return ordered(np.rint(scores * 1e6).astype(np.int64))
