"""The section table in its 138-column edition."""

import csv
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path

import numpy as np
import xlsxwriter

from animarium.demo.chance import Array, Columns, generator
from animarium.demo.countries import IN_EU
from animarium.demo.families import REFERENCE
from animarium.demo.names import PROVINCE_NAME, REGION_NAME
from animarium.demo.towns import CENSUS_YEAR
from animarium.demo.traits import EMPLOYED
from animarium.demo.world import World

Row = list[str | int]

_MAX_XLSX_ROWS = 2_000  # a workbook is slow to write; a larger table is saved as CSV


def _span(prefix: str, first: int, last: int) -> list[str]:
    return [f"{prefix}{number}" for number in range(first, last + 1)]


_IDS = ["CODREG", "REGIONE", "CODPRO", "PROVINCIA", "CODCOM", "COMUNE", "PROCOM", "SEZ21_ID"]
_COUNTS = [
    *_span("P", 1, 3),
    *_span("P", 14, 45),
    *_span("P", 67, 103),
    *_span("IT", 1, 12),
    *("ST1", "ST2", "ST2_B", "ST3", "ST4", "ST5"),
    *_span("ST", 16, 33),
    *_span("EM", 1, 6),
    "PF1",
    *_span("PF", 3, 9),
    *("A2", "A3", "A5", "A8", "NA1"),
]
HEADER = [*_IDS, *_span("COM_ASC", 1, 3), *_COUNTS]


def rows(world: World) -> list[Row]:
    code, name = world.town.code, world.town.name
    place: Row = [int(world.town.region), REGION_NAME, int(code[:3]), PROVINCE_NAME, int(code[3:])]
    counts = _person_counts(world) | _household_counts(world)
    no_zone = np.zeros_like(world.zone_ids)
    numbers = [world.section_ids, world.zone_ids, no_zone, no_zone, *map(counts.get, _COUNTS)]
    return [[*place, name, code, *row] for row in np.array(numbers).T.tolist()]


def _by_class(world: World, who: Array, classes: Array, size: int) -> Array:
    """Count the people that `who` marks: a row for each class, a column for each section."""
    sections = len(world.section_numbers)
    cells = classes[who] * sections + world.people["section"][who]
    return np.bincount(cells, minlength=size * sections).reshape(size, sections)


def _person_counts(world: World) -> Columns:
    people = world.people
    age, sex = people["age"], people["sex"]
    everyone, foreign = age >= 0, people["cittadinanza"] == 1
    in_eu = foreign & IN_EU[people["country"]]
    employed = (people["condizione"] == EMPLOYED) & (age < 65)
    age3 = np.digitize(age, (15, 65))
    counts: Columns = {}

    def by_sex(names: Iterable[str], who: Array, classes: Array | int = 0, size: int = 1) -> None:
        """Fill the columns of both sexes together, then the men's, then the women's."""
        men, women = np.split(_by_class(world, who, sex * size + classes, 2 * size), 2)
        counts.update(zip(names, [*(men + women), *men, *women], strict=True))

    by_sex(_span("P", 1, 3), everyone)
    by_sex(_span("P", 14, 45) + _span("P", 67, 82), everyone, np.minimum(age // 5, 15), 16)
    by_sex(_span("P", 83, 85), age >= 9)
    by_sex(_span("P", 86, 100), age >= 9, np.minimum(people["istruzione"], 4), 5)
    by_sex(_span("P", 101, 103), employed)
    by_sex(_span("IT", 1, 9), ~foreign, age3, 3)
    by_sex(_span("IT", 10, 12), ~foreign & employed)
    by_sex(("ST1", "ST2", "ST2_B"), foreign)
    by_sex(_span("ST", 16, 18), in_eu)
    by_sex(_span("ST", 19, 21), foreign & ~in_eu)
    by_sex(_span("ST", 22, 30), foreign, age3, 3)
    by_sex(_span("ST", 31, 33), foreign & employed)
    foreign_by_age = _by_class(world, foreign, np.digitize(age, (30, 55)), 3)
    counts.update(zip(_span("ST", 3, 5), foreign_by_age, strict=True))
    by_background = _by_class(world, everyone, people["background"], 6)
    counts.update(zip(_span("EM", 1, 6), by_background, strict=True))
    return counts


def _household_counts(world: World) -> Columns:
    rng = generator(world.town.code, "dwellings")
    heads = world.people["role"] == REFERENCE
    by_size = _by_class(world, heads, np.minimum(world.household_sizes(), 6) - 1, 6)
    households = by_size.sum(axis=0)
    housed = households * (np.arange(len(households)) < world.town.sections)
    shared_dwellings = housed // 90
    occupied = housed - shared_dwellings
    vacant = occupied * rng.integers(5, 40, len(housed)) // 100
    return dict(zip(_span("PF", 3, 8), by_size, strict=True)) | {
        "PF1": households,
        "PF9": 2 * shared_dwellings,
        "A2": occupied,
        "A3": vacant,
        "A5": np.zeros_like(housed),
        "A8": occupied + vacant,
        "NA1": housed * rng.integers(100, 150, len(housed)) // 100,
    }


def write(table: Sequence[Row], stem: Path) -> Path:
    if len(table) > _MAX_XLSX_ROWS:
        path = stem.with_suffix(".csv")
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([HEADER, *table])
        return path
    path = stem.with_suffix(".xlsx")
    with xlsxwriter.Workbook(path, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(CENSUS_YEAR, 12, 31), "title": "Dati fittizi"})
        sheet = book.add_worksheet(f"R{table[0][0]:02d}")
        for number, row in enumerate([HEADER, *table]):
            sheet.write_row(number, 0, row)
    return path
