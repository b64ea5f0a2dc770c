"""The odds of work and education as a survey's own households have them.

Each member's work, and each step of their education, is regressed on the terms that apply to them,
within classes of sex and age. The seed's odds are the prior, so a thin sample moves them little.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from animarium.labels.vocabulary import LABELS
from animarium.maxent.problem import Floats
from animarium.rings.households.kinship import FACETS, Mask, Members
from animarium.rings.households.odds import Odds, Term
from animarium.rings.households.records import ADULT_AGE, AGES, Counts

PRIOR_SPREAD = 0.35  # of a term's log odds about the seed's
NEWTON_STEPS = 8
# The labels that stand for the survey's four levels, and for not working and working.
_TITLES = np.array(
    [LABELS["istruzione"].index(t) for t in ("elementare", "media", "diploma", "laurea_o_its")]
)
_WORK = np.array([LABELS["condizione"].index(c) for c in ("altra_condizione", "occupato")])
_VALUE = _TITLES[:, None] * len(LABELS["condizione"]) + _WORK


def estimate(
    terms: Sequence[Term], members: Members, level: Counts, works: Counts
) -> dict[str, float]:
    """Return the odds of each term that the survey can see, to two decimals."""
    odds = Odds(terms, "standing")
    terms = [*odds.own, *odds.paired]
    columns = zip(*_choices(odds, members, level, works), strict=True)
    design, chosen, stratum = (np.concatenate(column) for column in columns)
    prior = np.log([term.odds for term in terms])
    # The survey's ten-year classes do not tell how old someone was at a birth.
    free = np.array([not set(FACETS["first_birth"]) & set(term.who.split()) for term in terms])
    free &= design.any(axis=0)
    shift = _regress(design[:, free], chosen, stratum, design @ prior)
    names = (term.term for term, seen in zip(terms, free, strict=True) if seen)
    return {n: round(math.exp(x), 2) for n, x in zip(names, prior[free] + shift, strict=True)}


def _choices(
    odds: Odds, members: Members, level: Counts, works: Counts
) -> Iterator[tuple[Floats, Mask, Counts]]:
    """Yield for each choice how the terms differ between its two values, who took the higher."""
    value, adult = _VALUE[level, works], members.age >= ADULT_AGE
    choices = [(adult, _VALUE[level, 0], _VALUE[level, 1], level)]
    for step in range(1, len(_TITLES)):
        near = adult & ((level == step) | (level == step - 1))
        choices.append((near, _VALUE[step - 1, works], _VALUE[step, works], works))
    for number, (people, low, high, given) in enumerate(choices):
        change = _times(odds, members, value, high) - _times(odds, members, value, low)
        stratum = (((number * 4 + given) * 2 + members.sex) * 2 + members.foreign) * AGES
        yield change[people], (value == high)[people], (stratum + members.age)[people]


def _times(odds: Odds, members: Members, value: Counts, instead: Counts) -> Floats:
    """Count how often each term would apply to each person, if they alone had another value."""
    own = odds.situations[members.situations] & odds.outcomes.T[instead]
    links, paired = members.links, np.zeros((len(value), len(odds.paired)))
    one, other = links.subject, links.other
    np.add.at(paired, one, odds.pairs[:, links.kind, instead[one], value[other]].T)
    np.add.at(paired, other, odds.pairs[:, links.kind, value[one], instead[other]].T)
    return np.hstack([own, paired])


def _regress(design: Floats, chosen: Mask, stratum: Counts, offset: Floats) -> Floats:
    """A logistic regression with an intercept for each stratum, and a normal prior on the rest."""
    stratum = np.unique(stratum, return_inverse=True)[1]
    sizes = np.bincount(stratum)
    share = (np.bincount(stratum, chosen) + 0.5) / (sizes + 1)
    start = np.log(share / (1 - share)) - np.bincount(stratum, offset) / sizes
    shift, intercepts, precision = np.zeros(design.shape[1]), start.copy(), PRIOR_SPREAD**-2
    slack = 0.1  # the intercepts' own precision: it keeps a unanimous stratum finite
    for _ in range(NEWTON_STEPS):
        chance = 1 / (1 + np.exp(-(offset + intercepts[stratum] + design @ shift)))
        weight, residual = chance * (1 - chance), chosen - chance
        mass = np.bincount(stratum, weight) + slack
        left = np.bincount(stratum, residual) - slack * (intercepts - start)
        weighted = design.T * weight
        cross = np.array([np.bincount(stratum, row) for row in weighted])
        curvature = weighted @ design - (cross / mass) @ cross.T + precision * np.eye(len(shift))
        slope = residual @ design - precision * shift - cross @ (left / mass)
        step = np.linalg.solve(curvature, slope)
        shift += step
        intercepts += np.clip((left - step @ cross) / mass, -1, 1)
    return shift
