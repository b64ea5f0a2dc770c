"""ISTAT's public-use microdata of the survey Aspetti della vita quotidiana (AVQ)."""

import math
from collections.abc import Callable, Collection
from datetime import date
from functools import cache

import numpy as np
import pyarrow as pa

from animarium.labels.vocabulary import AVQ_VARIABLES, read_seed
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.numbers import spell
from animarium.sources.tabular.table import Header, Table

FICTIONAL_REGION = 990
WEIGHT_SCALE = 10_000
NOT_AVAILABLE = (9, 99, 999)

REGION_COLUMNS = ("REGMf", "REGMif")
# A region times ten; Bolzano and Trento; the five macro-areas; not available.
REGIONS = {*range(10, 201, 10), 41, 42, *range(444, 889, 111), 999, FICTIONAL_REGION}
# The columns that donors are matched on, with their codes and how a message lists them.
MATCHING = {
    "ETAMi": (range(1, 16), "an age class, 1 to 15"),
    "SESSO": ((1, 2), "1 or 2"),
    "ISTRMi": ((1, 7, 9, 10, 99), "1, 7, 9, 10 or 99"),
    "CITTMi": ((1, 3, 9), "1, 3 or 9"),
}
REQUIRED = ("ETAMi", "SESSO")
HOUSEHOLD = (
    "PROFAM",
    "PROIND",
    "NCOMP",
    "RELPAR",
    "STCIVMi",
    "CONDMi",
    "TIPNU2",
    "NUMNU2",
    "RPNUC2",
)

SCHEMA = pa.schema(
    [
        *((name.lower(), pa.int32()) for name in ("anno", "riga", *HOUSEHOLD, *MATCHING, "regmf")),
        ("coefin", pa.float64()),
        *((name, pa.float32()) for name in AVQ_VARIABLES),
    ]
)


@cache
def variables() -> list[dict[str, str]]:
    return read_seed("avq_variables")


def _is_header(header: Header) -> bool:
    marks = ("COEFIN", "ETAMi", "ISTRMi", *REGION_COLUMNS)
    return sum(map(header.has, marks)) >= 2


def _number(text: str) -> float | None:
    value = math.nan if text == "." else spell(text).as_grouped  # a dot is Stata's missing value
    return None if math.isnan(value) else value


def _code(codes: Collection[int], expected: str, blank: bool = True) -> Callable[[str], int | None]:
    def convert(text: str) -> int | None:
        value = _number(text)
        if value is None and blank:
            return None
        if value is None or not value.is_integer() or int(value) not in codes:
            raise ValueError(f"is not {expected}. Import the file as ISTAT publishes it.")
        return int(value)

    return convert


def _answer(low: int, high: int) -> Callable[[str], float | None]:
    def convert(text: str) -> float | None:
        value = _number(text)
        if value is None or low <= value <= high:
            return value
        if value in NOT_AVAILABLE:
            return None
        raise ValueError(f"is outside the scale {low} to {high}. Correct it, or leave it blank.")

    return convert


def _years(file: SourceFile, table: Table) -> np.ndarray:
    column = table.header.find("ANNO")
    if column is not None:
        a_year = _code(range(1993, 2100), "a year of the survey", blank=False)
        return table.parse(column, a_year, pa.int32(), required=True).to_numpy()
    year = file.options.year or file.year_in_name()
    if year is None:
        raise file.error("it has no column ANNO, and its name has no year. Give it with --year.")
    return np.full(len(table), year)


def _weights(table: Table, column: int) -> np.ndarray:
    weights = table.numbers([column], whole=True)[:, 0]
    if not (weights >= 0).all():
        row = int((weights >= 0).argmin())
        raise table.error(row, column, "the weight is empty or negative. Correct it.")
    if not weights.any():
        raise table.error(0, column, "every weight is zero. Import the file as ISTAT publishes it.")
    # ISTAT leaves four decimals implied; a file saved by a statistics package may have them.
    return weights / WEIGHT_SCALE if (weights == np.rint(weights)).all() else weights


def _is_fictional(table: Table, column: int, regions: pa.Array) -> bool:
    fictional = regions.to_numpy(zero_copy_only=False) == FICTIONAL_REGION
    if fictional.any() and not fictional.all():
        raise table.error(
            int(fictional.argmax()),
            column,
            f"{FICTIONAL_REGION} marks an invented respondent, in a file that also has real "
            "regions. Keep the two in separate files.",
        )
    return bool(fictional.all())


def _describe_wave(file: SourceFile, year: int, rows: pa.Table) -> str:
    absent = [v for v in variables() if rows[v["variable"]].null_count == len(rows)]
    if core := [variable["variable"] for variable in absent if variable["core"] == "true"]:
        file.note(f"the {year} wave lacks {', '.join(core)}, so it gives no survey answers.")
    people = rows.select(["profam", "proind"]).drop_null()
    if repeated := len(people) - len(people.group_by(["profam", "proind"]).aggregate([])):
        file.note(
            f"in {year}, {counted(repeated, 'row')} repeat a PROFAM and PROIND; all are kept."
        )
    present = len(AVQ_VARIABLES) - len(absent)
    return f"{year}, {counted(len(rows), 'respondent')}, {present} of {len(AVQ_VARIABLES)} answers"


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = file.header(_is_header)
    region, weight = header.require(*REGION_COLUMNS), header.require("COEFIN")
    places = {
        name: header.require(name) if name in REQUIRED else header.find(name)
        for name in ("ANNO", *MATCHING, *HOUSEHOLD, *AVQ_VARIABLES)
    }
    table = header.read([region, weight, *places.values()]).without_totals()

    years = _years(file, table)
    a_region = _code(REGIONS, "a region's code times ten, such as 080, or a macro-area")
    columns = {
        "anno": years,
        "riga": np.arange(len(table)) + 1,
        "regmf": table.parse(region, a_region, pa.int32()),
        "coefin": _weights(table, weight),
    }
    for name, (codes, expected) in MATCHING.items():
        convert = _code(codes, expected, blank=name not in REQUIRED)
        columns[name.lower()] = table.parse(places[name], convert, pa.int32(), name in REQUIRED)
        if places[name] is None:
            file.note(f"it has no column {name}, so donors cannot be matched on it.")
    for name in HOUSEHOLD:
        convert = _code(range(2**31), "a whole number")
        columns[name.lower()] = table.parse(places[name], convert, pa.int32())
    for variable in variables():
        name, scale = (
            variable["variable"],
            _answer(int(variable["minimo"]), int(variable["massimo"])),
        )
        columns[name] = table.parse(places[name], scale, pa.float32())

    fictional = _is_fictional(table, region, columns["regmf"])
    rows, waves = pa.table(columns), []
    for year in np.unique(years).tolist():
        if (other := out.seen.setdefault(("survey", year), file.label)) != file.label:
            raise file.error(f"the {year} wave is also in {other}. Unpack the zip and import one.")
        waves.append(_describe_wave(file, year, rows.filter(years == year)))
    out.write("survey", rows)
    kind = "fictional survey" if fictional else "AVQ survey"
    day = date(int(years.max()), 12, 31)
    return Reading("avq_microdati", f"{kind}: {'; '.join(waves)}", day, fictional)


READER = Reader(lambda file: file.find_header(_is_header), read, {"survey": SCHEMA}, order=20)
