"""What the seeds say of each attribute, before anything is known of a comune."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from animarium.maxent.problem import Factor, Floats, Scope, spread
from animarium.rings.job import Job
from animarium.rings.people.levels import AGES, by_age
from animarium.rings.people.space import Space
from animarium.rings.remembering import remembered

SEEDS = ("prior_curves", "prior_odds", "impossible_cells")


class Shares(NamedTuple):
    """An attribute's probabilities, on the last axis. Comuni share them: do not write to them."""

    scope: Scope
    given_all: Floats  # over the scope
    given_sex_and_age: Floats


def national_shares(job: Job, space: Space) -> dict[str, Shares]:
    """Return the shares of age and of every later attribute, in the order of the chain."""
    return _national_shares(space.without_places(), *(job.tables[name] for name in SEEDS))


@remembered
def _national_shares(
    space: Space, curves: pa.Table, odds: pa.Table, impossible: pa.Table
) -> dict[str, Shares]:
    shaping = _odds(odds, space) + _zeros(impossible, space)
    sex, age = space.number("sesso"), space.number("eta_anni")
    rows, shares = curves.to_pylist(), {}
    for attribute in list(space.labels)[age:]:
        subject = space.number(attribute)
        factors = [_curves(rows, space, attribute)]
        factors += [factor for factor in shaping if factor.scope[-1] == subject]
        scope = tuple(sorted({number for factor in factors for number in factor.scope}))
        plain = tuple(sorted({sex, age, subject}))
        shares[attribute] = Shares(scope, _product(factors, scope), _product(factors, plain))
    return shares


def _product(factors: list[Factor], scope: Scope) -> Floats:
    """Return the shares of the last attribute, by the factors that lie in the scope."""
    table = np.ones(())
    for factor in factors:
        if set(factor.scope) <= set(scope):
            table = table * spread(factor.weights, factor.scope, scope)
    return conditional(table)


def conditional(table: Floats) -> Floats:
    mass = np.einsum("...i->...", table)[..., None]  # far faster than `sum` on a short axis
    return table / np.where(mass > 0, mass, 1.0)


def _curves(curves: list[dict[str, str]], space: Space, attribute: str) -> Factor:
    """Join the knots with straight lines. Curves for one category and sex add up."""
    sex, age, subject = (space.number(name) for name in ("sesso", "eta_anni", attribute))
    weights = np.zeros((2, len(AGES), 1 if subject == age else space.sizes[subject]))
    for curve in curves:
        if curve["attribute"] == attribute.removesuffix("_anni"):
            category = 0 if subject == age else space.labels[attribute].index(curve["label"])
            weights[space.chosen("sesso", curve["sesso"]), :, category] += by_age(curve["knots"])
    if subject == age:
        return Factor((sex, age), weights[..., 0])
    return Factor((sex, age, subject), weights)


def _odds(odds: pa.Table, space: Space) -> list[Factor]:
    factors = []
    for row in odds.to_pylist():
        # Fade over a few years on either side of the range, so as to leave no step.
        edges = (row["eta_min"] - 3, row["eta_min"], row["eta_max"], row["eta_max"] + 6)
        strength = np.interp(AGES, edges, (0, 1, 1, 0))
        cells = np.outer(
            space.chosen(row["given"], row["given_label"]),
            space.chosen(row["attribute"], row["label"]),
        )
        scope = tuple(space.number(name) for name in ("eta_anni", row["given"], row["attribute"]))
        factors.append(Factor(scope, row["odds"] ** (strength[:, None, None] * cells)))
    return factors


def _zeros(impossible: pa.Table, space: Space) -> list[Factor]:
    if "area" not in space.labels:
        impossible = impossible.filter(impossible["area"].is_null())
    blocks = space.blocks(impossible.rename_columns({"rule": "block"}))
    return [Factor(block.scope, (block.cell_of < 0).astype(np.float64)) for block in blocks]
