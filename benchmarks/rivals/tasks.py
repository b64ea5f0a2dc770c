"""The two real inputs, in the forms that the rivals take. `contender.py` gives the layout.

ipfn and humanleague take only complete tables that agree exactly, in whole people. Published
tables are neither, so they get them tabulated from one of our exact draws, and are told which
people are possible. That work is done for them, and is not in their time.
"""

from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np

from animarium.fitting.encoding import encode
from animarium.labels.vocabulary import LABELS
from animarium.maxent.counting import tallies
from animarium.maxent.fit import fit
from animarium.maxent.problem import Ints, Problem, positions
from animarium.maxent.solve import solve
from animarium.rings.job import Job
from animarium.rings.sections.step import placed_people
from animarium.sources.tabular.constraint_sets import read_constraint_set

Task = dict[str, np.ndarray]
REPORT_ERROR = 4.5e-4

# The variables of the section table. Its tables group ages in three ways, and a margin cannot
# merge categories, so each grouping is a variable, tied to the others by the possible types.
SEX, AGE, BROAD_AGE, FOREIGN_AGE, FOREIGN, AREA, TITLE, EMPLOYED = range(8)
AGE_STARTS = np.array([0, 5, 9, *range(10, 80, 5)])
TITLES = ("nessun_titolo", "elementare", "media", "diploma", "laurea_o_its|post_laurea")
FIRST_CLASS_WITH_TITLE = (9, 9, 10, 15, 20)
UNDER_NINE = len(TITLES)
SECTION_SIZES = (2, len(AGE_STARTS), 3, 3, 2, 3, len(TITLES) + 1, 2)
SECTION_TABLES = (
    (SEX, AGE),
    (SEX, TITLE),
    (SEX, BROAD_AGE, FOREIGN),
    (SEX, FOREIGN, EMPLOYED),
    (SEX, AREA),
    (FOREIGN_AGE, FOREIGN),
)
PART = ("sesso_eta", "sesso_nove_e_piu", "sesso_istruzione", "sesso_eta_cittadinanza")


def by_place_and_type(joint: np.ndarray, types: Ints) -> np.ndarray:
    return joint[(slice(None), *types.T)]


def tally(people: Ints, scope: tuple[int, ...], sizes: tuple[int, ...]) -> np.ndarray:
    shape = tuple(sizes[attribute] for attribute in scope)
    return tallies(people, [scope], [shape])[0].reshape(shape).astype(float)


def count_types(people: Ints, places: int, types: Ints, sizes: Ints) -> np.ndarray:
    """Count people, whose first column is their place. Impossible ones go uncounted."""
    return by_place_and_type(tally(people, tuple(range(people.shape[1])), (places, *sizes)), types)


def _complete_tables(people: Ints, scopes: list[tuple[int, ...]], sizes: tuple[int, ...]) -> Task:
    task = {"totals": np.bincount(people[:, 0], minlength=sizes[0]), "sizes": np.array(sizes[1:])}
    for number, scope in enumerate(scopes):
        task[f"scope_{number:02}"] = np.array(scope) - 1
        task[f"table_{number:02}"] = tally(people, scope, sizes).astype(np.int64)
    return task


def bologna(path: Path, without: tuple[str, ...] = ()) -> tuple[Task, Problem]:
    """Return the report's cells, less the blocks whose names hold one of some words."""
    written = read_constraint_set(path)
    dropped = {cell.block for cell in written.cells if any(w in cell.block for w in without)}
    # Attributes are numbered in alphabetical order, and the place has to come first.
    cells = [
        replace(cell, labels={name.replace("zona", "_zona"): v for name, v in cell.labels.items()})
        for cell in written.cells
        if cell.block not in dropped
    ]
    problem = encode(replace(written, cells=cells), str(path)).problem
    people = solve(problem, "tree", np.random.default_rng(0), exact=True).people
    types = np.argwhere(fit(problem).distribution.marginal(tuple(range(1, len(problem.sizes)))))
    # A table that another one contains would only slow the rivals down.
    every = {block.scope for block in problem.blocks}
    scopes = sorted(scope for scope in every if not any(set(scope) < set(s) for s in every))
    task = _complete_tables(people, scopes, problem.sizes)

    rows = np.column_stack([np.zeros(len(types), int), types])
    parts: dict[str, list[np.ndarray]] = {"local": [], "city": []}
    targets: dict[str, list[np.ndarray]] = {"local": [], "city": []}
    for block in problem.blocks:
        level = "local" if block.scope[0] == 0 else "city"
        cell_of = block.cell_of.reshape(problem.sizes[0] if level == "local" else 1, -1)
        listed = np.flatnonzero(cell_of[0] >= 0)
        assert (cell_of >= 0).sum() == len(listed) * len(cell_of) == len(block.targets)
        parts[level].append(positions(rows, block.scope, problem.sizes) == listed[:, None])
        targets[level].append(block.targets[cell_of[:, listed]])
    return task | {
        "types": types,
        "parents": np.zeros(problem.sizes[0], int),
        "local_members": np.vstack(parts["local"]),
        "local_targets": np.hstack(targets["local"]),
        "city_members": np.vstack(parts["city"]),
        "city_targets": np.hstack(targets["city"])[0],
    }, problem


def _section_variables(sex: Ints, age: Ints, area: Ints, title: Ints, employed: Ints) -> Ints:
    """`area` is 0 for Italians; `title` is a position in TITLES."""
    return np.column_stack(
        [
            sex,
            np.digitize(age, AGE_STARTS[1:]),
            np.digitize(age, [15, 65]),
            np.digitize(age, [30, 55]),
            area > 0,
            area,
            np.where(age < 9, UNDER_NINE, title),
            employed * (age >= 15) * (age < 65),
        ]
    )


def section_people(job: Job) -> Ints:
    """Run rings 1 and 3 as a build does, and return each person's section and variables."""
    codes = placed_people(job).codes
    titles = [next(k for k, t in enumerate(TITLES) if label in t) for label in LABELS["istruzione"]]
    variables = _section_variables(
        codes["sesso"],
        codes["eta_anni"],
        codes["area"] + 1,
        np.array(titles)[codes["istruzione"]],
        codes["condizione"] == LABELS["condizione"].index("occupato"),
    )
    return np.column_stack([codes["sezione"], variables])


def sections(job: Job, whole: bool, step: int) -> Task:
    """Return the person columns of a comune's section table that are not sums of others.

    Unless `whole`, only those of age, education and citizenship. One section in `step` is kept.
    """
    table = job.tables["chosen_sections"]
    columns = [c for c in job.tables["placed_columns"].to_pylist() if whole or c["block"] in PART]
    tables = SECTION_TABLES if whole else SECTION_TABLES[:3]
    variables = sorted({variable for scope in tables for variable in scope})
    grid = np.array(list(product(range(2), AGE_STARTS, range(3), range(len(TITLES)), range(2))))
    grid = grid[grid[:, 1] >= np.array(FIRST_CLASS_WITH_TITLE)[grid[:, 3]] * (grid[:, 3] > 0)]
    possible = _section_variables(*grid.T)
    types, examples = np.unique(possible[:, variables], axis=0, return_index=True)
    kept = np.array([0, *(variable + 1 for variable in variables)])
    scopes = [(0, *(variables.index(variable) + 1 for variable in scope)) for scope in tables]
    sizes = (len(table), *(SECTION_SIZES[variable] for variable in variables))
    task = _complete_tables(section_people(job)[:, kept], scopes, sizes) | {
        "places": np.arange(len(table)),
        "kept": kept,
        "types": types,
        "parents": np.unique(table["zona"].fill_null("").to_numpy(), return_inverse=True)[1],
        "local_members": np.array([_members(column, possible[examples]) for column in columns]),
        "local_targets": np.column_stack([table[c["colonna"]].to_numpy() for c in columns]),
        "city_members": np.zeros((0, len(types)), bool),
        "city_targets": np.zeros(0),
    }
    by_place = ("table_", "totals", "places", "parents", "local_targets")
    return task | {key: task[key][::step] for key in task if key.startswith(by_place)}


def _members(column: dict, types: Ints) -> np.ndarray:
    age = AGE_STARTS[types[:, AGE]]
    inside = (age >= (column["eta_min"] or 0)) & (age <= (column["eta_max"] or 100))
    for name, variable, labels in (
        ("sesso", SEX, LABELS["sesso"]),
        ("cittadinanza", FOREIGN, ("ITL", "FRG")),
        ("area", AREA, (None, *LABELS["area"])),
        ("istruzione", TITLE, TITLES),
        ("condizione", EMPLOYED, (None, "occupato")),
    ):
        if column[name] is not None:
            inside &= types[:, variable] == labels.index(column[name])
    return inside
