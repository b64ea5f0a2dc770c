"""One section as an integer programme: it meets what the search left, or shows that nothing can."""

from __future__ import annotations

import math

import numpy as np

from animarium.maxent.problem import UNLISTED, Floats, Ints, Mask

MISS_COST = 10_000.0  # against 1 or a little more for changing a person
EVERYONE, TINY = 1e9, 1e-6
# A limit on nodes, unlike one on time, gives the same answer on every machine.
OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_max_nodes": 200,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 50.0,
}


def nearest_counts(columns: Ints, present: Ints, rarity: Floats, targets: Ints) -> Ints:
    """Return people per kind that miss the targets least, and differ little from `present`.

    `columns[kind]` lists the columns that count a kind. The first is its stratum, which is kept.
    """
    import highspy  # few comuni come this far

    kinds, rows = len(columns), len(targets)
    listed = columns != UNLISTED
    entries, lengths = columns[listed], listed.sum(axis=1)
    gap = targets - np.bincount(entries, np.repeat(present, lengths), rows)
    may_add = targets[columns[:, 0]].astype(np.float64)
    may_miss = np.where(np.isin(np.arange(rows), columns[:, 0]), 0.0, EVERYONE)

    # Variables: people added to each kind, people removed, and each column's miss either way.
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = 2 * kinds + 2 * rows, rows
    model.col_cost_ = np.concatenate([1 + rarity, np.zeros(kinds), np.full(2 * rows, MISS_COST)])
    model.col_lower_ = np.zeros(model.num_col_)
    most = np.concatenate([may_add, present, may_miss, may_miss], dtype=np.float64)
    model.row_lower_ = model.row_upper_ = gap.astype(np.float64)
    model.a_matrix_.start_ = np.cumsum([0, *lengths, *lengths, *[1] * (2 * rows)])
    model.a_matrix_.index_ = np.concatenate([entries, entries, np.arange(rows), np.arange(rows)])
    model.a_matrix_.value_ = np.repeat([1.0, -1.0, 1.0, -1.0], [len(entries)] * 2 + [rows] * 2)

    solver = highspy.Highs()
    for name, value in OPTIONS.items():
        solver.setOptionValue(name, value)

    def solved(open_to: Mask | bool, *, whole: bool) -> Floats:
        model.col_upper_ = most * open_to
        model.integrality_ = [highspy.HighsVarType.kInteger] * (model.num_col_ * whole)
        solver.setOptionValue("presolve", "on" if whole else "off")
        solver.passModel(model)
        solver.run()
        solution = solver.getSolution()
        return np.array(solution.col_value) if solution.value_valid else np.zeros(model.num_col_)

    # Fractions of people take a hundredth of the time, and nearly always come out whole.
    values = solved(True, whole=False)
    if np.abs(values - values.round()).max() > TINY:
        least = math.ceil(values[2 * kinds :].sum() - TINY)
        values = solved((values > TINY) | (np.arange(len(values)) >= kinds), whole=True)
        if not values.any() or values[2 * kinds :].sum() > least + bool(least) + TINY:
            values = solved(True, whole=True)
    change = values.round().astype(np.int64)
    return present + change[:kinds] - change[kinds : 2 * kinds]
