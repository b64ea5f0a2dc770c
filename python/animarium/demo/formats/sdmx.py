"""SDMX-CSV replies, with the traps of the real ones: totals, omitted zeros, fractions, stubs."""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from animarium.demo.chance import FEMALE, Array, Columns, generator, happens, pick_each, take
from animarium.demo.families import NO_ROLE, PARTNER, REFERENCE
from animarium.demo.formats.flows import FLOWS, REGISTER, Axis, Flow
from animarium.demo.towns import CENSUS_YEAR
from animarium.demo.traits import EMPLOYED, TOO_YOUNG
from animarium.demo.world import World

_PERSON = 10**9  # counts are whole numbers of billionths, so that sums of fractions are exact
_NEWCOMERS = 0.015  # households that were not yet here the year before
_CIVIL_UNION = 4  # on the register's axis
# Weights of the six branches, for men and women without a degree, then with one.
_BRANCHES = np.array(
    [(6, 38, 19, 11, 10, 16), (3, 15, 26, 4, 14, 38), (1, 18, 8, 13, 27, 33), (1, 8, 8, 6, 22, 55)]
)


class _Cells(NamedTuple):
    """The published cells of one table, in row-major order of its axes."""

    keys: list[str]
    is_total: Array  # broken down by nothing but sex
    always_listed: Array
    sums: list[Array]  # for each axis, a 0/1 matrix of codes by values


def header(flow: Flow) -> str:
    return ",".join(["DATAFLOW", "FREQ", "REF_AREA", *flow.key, *_trailing_columns(flow)]) + "\n"


def _trailing_columns(flow: Flow) -> list[str]:
    notes = ["DS", "REF_AREA", *flow.key, *([] if flow is REGISTER else ["TIME_PERIOD"])]
    return [
        *("TIME_PERIOD", "OBS_VALUE", "OBS_STATUS"),
        *(f"NOTE_{name}" for name in notes),
        *("BASE_PER", "UNIT_MEAS", "UNIT_MULT"),
    ]


def observations(world: World, other_years: bool) -> dict[Flow, str]:
    """Return each flow's lines for one town.

    The other years are the one before the census, in full, and the one after, with totals only.
    """
    people = variables(world)
    years = [(CENSUS_YEAR, people, False)]
    if other_years:
        luck = generator(world.town.code, "newcomers").random(len(people["household"]))
        earlier = take(people, luck[people["household"]] > _NEWCOMERS)
        years = [(CENSUS_YEAR - 1, earlier, False), *years, (CENSUS_YEAR + 1, people, True)]
    lines: dict[Flow, list[str]] = {flow: [] for flow in FLOWS}
    for year, residents, totals_only in years:
        residents = residents | {"estimate": _estimates(world.town.code, residents)}
        for flow in FLOWS:
            lines[flow] += _lines(flow, world.town.code, year, residents, totals_only)
    return {flow: "".join(text) for flow, text in lines.items()}


def variables(world: World) -> Columns:
    """Return what the axes count, a value for each resident; -1 is outside the table."""
    rng = generator(world.town.code, "census extras")
    people, sizes = world.people, world.household_sizes()
    household, role, nucleus = people["household"], people["role"], people["nucleus"]
    title, woman = people["istruzione"], people["sex"] == FEMALE
    head, employed = role == REFERENCE, people["condizione"] == EMPLOYED

    nuclei = sum(np.bincount(household, nucleus == number)[household] > 0 for number in (1, 2))
    has_partner = np.bincount(household, role == PARTNER)[household] > 0
    # One member stands for each nucleus: its reference person, or the wife among the parents.
    stands_for_nucleus = (head & (nucleus == 1)) | (woman & (nucleus == 2))
    nucleus_type = np.select([people["wed"], has_partner, ~woman], [0, 1, 2], 3)
    rare = rng.random(len(role)) < 0.08
    title_part = np.select([title == 0, title == 5], [1 - rare, 2 + rare], -1)
    self_employed = happens(rng, (0.08 + 0.004 * people["age"]) * (1 - 0.35 * woman))
    branch = pick_each(rng, list(_BRANCHES[woman + 2 * (title >= 4)].T))
    return people | {
        "legal_status": np.where(people["civil_union"], _CIVIL_UNION, people["stato_civile"]),
        "title_part": title_part,
        "position": np.where(role == NO_ROLE, 2, nucleus == 0),
        "members": np.where(head, np.minimum(sizes, 6) - 1, -1),
        "household_type": np.where(head, np.where(sizes == 1, 0, 1 + nuclei), -1),
        "nucleus_type": np.where(stands_for_nucleus, nucleus_type, -1),
        "job_status": np.where(employed, self_employed, -1),
        "branch": np.where(employed, branch, -1),
    }


def _estimates(code: str, people: Columns) -> Array:
    """Return what to add to each person's count of one in the tables of condition.

    The census counts the employed and estimates the rest. Here up to a fifth of a person moves
    between the conditions of each sex, age class and citizenship, so the totals stay whole.
    """
    rng = generator(code, "estimates")
    condition = people["condizione"]
    group = (np.digitize(people["age"], (25, 50, 65)) * 2 + people["sex"]) * 2
    group += people["cittadinanza"]
    estimated = np.flatnonzero((condition != EMPLOYED) & (condition != TOO_YOUNG))
    _, first = np.unique((group * TOO_YOUNG + condition)[estimated], return_index=True)
    one_of_each_cell = estimated[first]
    extra = np.zeros(len(condition), np.int64)
    for number in np.unique(group[one_of_each_cell]):
        chosen = one_of_each_cell[group[one_of_each_cell] == number]
        moved = rng.integers(0, _PERSON // 5, len(chosen))
        extra[chosen] = moved - np.roll(moved, 1)
    return extra


@cache
def _cells(flow: Flow, axes: tuple[Axis, ...]) -> _Cells:
    keys, is_total, always_listed = [], [], []
    breakdowns = [axis for axis in flow.tables[0] if axis.variable != "sex"]
    totals = {axis.dimension: next(iter(axis.codes)) for axis in breakdowns}
    for combination in product(*(axis.codes for axis in axes)):
        crossed = {axis.dimension: code for axis, code in zip(axes, combination, strict=True)}
        keys.append(",".join({**flow.key, **crossed}.values()))
        is_total.append(totals.items() <= crossed.items())
        always_listed.append(flow is REGISTER and _in_register_grid(crossed))
    sums = []
    for axis in axes:
        values = np.arange(1 + max(max(members) for members in axis.codes.values()))
        sums.append(np.array([np.isin(values, list(each)) for each in axis.codes.values()], int))
    return _Cells(keys, np.array(is_total), np.array(always_listed), sums)


def _in_register_grid(cell: dict[str, str]) -> bool:
    """The register lists its zeros, but no marriage under 16 and no civil union under 18."""
    age = int(cell["AGE"][1:]) if cell["AGE"][1:].isdigit() else 100
    youngest = {"99": 0, "1": 0, "2": 16, "3": 16, "4": 16}.get(cell["MARITAL_STATUS"], 18)
    return age >= youngest


def _counts(axes: tuple[Axis, ...], cells: _Cells, people: Columns) -> Array:
    shape = [matrix.shape[1] for matrix in cells.sums]
    inside, cell = np.ones(len(people["age"]), bool), np.zeros(len(people["age"]), np.int64)
    for axis, size in zip(axes, shape, strict=True):
        values = people[axis.variable]
        inside &= (values >= 0) & (values < size)
        cell = cell * size + values
    counts = np.bincount(cell[inside], minlength=np.prod(shape)) * _PERSON
    if axes[-1].variable == "condizione":
        np.add.at(counts, cell[inside], people["estimate"][inside])
    counts = counts.reshape(shape)
    for matrix in cells.sums:  # each pass sums the first axis and puts its codes last
        counts = np.tensordot(counts, matrix, axes=(0, 1))
    return counts.ravel()


def _lines(flow: Flow, code: str, year: int, people: Columns, totals_only: bool) -> list[str]:
    start = f"IT1:{flow.id}(1.0),A,{code},"
    period = year + 1 if flow is REGISTER else year  # the register is dated 1 January
    end = "," * (len(_trailing_columns(flow)) - 2) + "\n"
    lines = []
    for axes in flow.tables:
        cells = _cells(flow, axes)
        counts = _counts(axes, cells, people)
        listed = (counts > 0) | cells.always_listed
        rows = np.flatnonzero(listed & cells.is_total if totals_only else listed)
        for row, count in zip(rows.tolist(), counts[rows].tolist(), strict=True):
            value = count / _PERSON if count % _PERSON else count // _PERSON
            lines.append(f"{start}{cells.keys[row]},{period},{value}{end}")
    return lines
