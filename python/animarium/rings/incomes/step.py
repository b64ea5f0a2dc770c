"""Incomes: the tax table's classes, filled with amounts and handed to residents."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import pyarrow as pa

from animarium.labels.vocabulary import INCOME_LIMITS, LABELS
from animarium.rings.households.model import Parameters
from animarium.rings.incomes.amounts import amounts_in_class
from animarium.rings.incomes.earners import YOUNGEST, earners_by_income
from animarium.rings.incomes.suppressed import Floats, Nation, complete
from animarium.rings.job import Job, Residents
from animarium.rings.step import Step

CLASSES = LABELS["classe_reddito"]


def add_incomes(job: Job, residents: Residents) -> None:
    parameters = Parameters.from_table(job.tables["income_parameters"])
    n, euro = class_totals(job.tables["income_cells"], parameters)
    counts = _at_most(n, int((residents.codes["eta_anni"] >= YOUNGEST).sum()))
    national = _national(parameters)
    amounts = [
        amounts_in_class(code, count, euro[code] / n[code], national)
        for code, count in enumerate(counts.tolist())
        if count
    ]
    rows = earners_by_income(
        residents.codes, counts.sum(), counts[0], parameters, job.rng("incomes")
    )
    income, declares = np.zeros(len(residents), np.int64), np.zeros(len(residents), bool)
    income[rows], declares[rows] = np.concatenate([rows[:0], *amounts]), True
    residents.values["reddito"] = pa.array(income, mask=~declares)


def class_totals(cells: pa.Table, parameters: Parameters) -> tuple[Floats, Floats]:
    """Return people and euro by class, summed over a comune's postcodes or former comuni."""
    national = _national(parameters)
    below = np.interp([-np.inf, *INCOME_LIMITS, np.inf], list(national), list(national.values()))
    nation = Nation(
        np.diff(below) / 100,
        parameters.values("class_mean", CLASSES),
        parameters.values("class_spread", CLASSES),
    )
    parts: dict[tuple, dict[str, tuple]] = defaultdict(dict)
    for cell in cells.to_pylist():
        parts[cell["parte"], cell["cap"]][cell["voce"]] = cell["n"], cell["euro"]
    totals = np.zeros((2, len(CLASSES)))
    for items in parts.values():
        n, euro = np.array([items[item] for item in (*CLASSES, "complessivo")], float).T
        totals += complete(n[:-1], euro[:-1], n[-1], euro[-1], nation)
    return totals[0], totals[1]


def _national(parameters: Parameters) -> dict[float, float]:
    return {float(euro): share for euro, share in parameters["national"].items()}


def _at_most(n: Floats, adults: int) -> np.ndarray:
    """Scale the classes down where the table counts more people than there are."""
    counts, total = n.astype(np.int64), int(n.sum())
    if total <= adults:
        return counts
    counts, remainders = np.divmod(counts * adults, total)
    counts[np.argsort(-remainders, kind="stable")[: adults - counts.sum()]] += 1
    return counts


STEP = Step.on_residents(
    add_incomes,
    {"reddito": pa.int64()},
    reads=["eta_anni", "sesso", "condizione", "istruzione", "cittadinanza", "stato_civile"],
    needs=["income_cells"],
)
