"""Register tables from demo.istat.it: residents or foreigners by sex, age and marital status."""

import re
from dataclasses import dataclass
from datetime import date
from functools import partial

import numpy as np
import pyarrow as pa

from animarium.labels.vocabulary import MAX_AGE
from animarium.sources.comuni.codes import comune_code, padded_code, region_names
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.readers.common.section_keys import COMUNE_COLUMNS, settle_comuni
from animarium.sources.readers.common.tidy_columns import columns_of, values_below
from animarium.sources.tabular.counts.ranges import ranges_of
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import TOTAL, Header, Table, key

AGE_COLUMNS = ("Età", "Age", "eta_anni", "Anni", "Et")  # the last has lost its accent
TOTAL_AGE = 999
ALL_STATUSES = "99"
# More residents, or more foreigners, than any region or division of Italy has.
MOST_IN_A_PART = {False: 45_000_000, True: 3_600_000}
# The first pattern that a column's name matches gives its sex, or its SDMX marital status.
SEXES = (
    ("F", r"femmin|female|donne|women|^f$|^(nubili|coniugate|divorziate|vedove|unitecivil)"),
    ("M", r"masch|male|uomini|^men$|^m$|^(celibi|coniugati|divorziati|vedovi|uniticivil)"),
)
STATUSES = (
    ("17", r"scioglimento|(divorced|dissol).*(civil|partner|union)|(civil|union).*dissol"),
    ("16", r"decesso|widow.*(civil|partner|union)|(civil|union).*(death|died)"),
    ("15", r"civilmente|civilpartner|civilunion|unionecivile"),
    ("1", r"celib|nubil|nevermarried|unmarried|single"),
    ("2", r"coniugat|married"),
    ("3", r"divor"),
    ("4", r"vedov|widow"),
    (
        ALL_STATUSES,
        r"^(total[ei]?|tot)?(maschi|femmine|(fe)?males?|uomini|donne|(wo)?men|m|f)(total[ei]?)?$",
    ),
)
LEVELS = {
    "comune": (COMUNE_COLUMNS, ("Comune", "Municipality", "Denominazione")),
    "provincia": (
        ("Codice provincia", "Province code", "CODPRO", "cod_prov"),
        ("Provincia", "Province"),
    ),
    "regione": (("Codice regione", "Region code", "CODREG", "cod_reg"), ("Regione", "Region")),
}
# What shows a table to be ISTAT's. Any other is the user's, and no licence is assumed.
ISTAT_MARKS = re.compile(
    r"(?i)\b(posas|strasa|istat)(\b|_)|\bresident.*\b(al 1.? gennaio|on 1st january)|"
    r"\bpopolazione (straniera )?residente( 20\d\d)?( ?\(\d+\))?\.\w+$"
)
ISTAT_COLUMNS = ("Uniti civilmente", "Maschi uniti civilmente")
PLURALS = {"comune": "comuni", "provincia": "province", "regione": "regioni", "italia": "italia"}


@dataclass(frozen=True)
class Areas:
    level: str
    codes: np.ndarray
    names: pa.Array


def _count_columns(header: Header) -> dict[tuple[str, str], int]:
    """Map (sex, marital status) to its column."""
    columns: dict[tuple[str, str], int] = {}
    for column, name in enumerate(header.keys):
        sex = next((code for code, pattern in SEXES if re.search(pattern, name)), None)
        status = sex and next(
            (code for code, pattern in STATUSES if re.search(pattern, name)), None
        )
        if sex and status and columns.setdefault((sex, status), column) != column:
            raise header.sheet.file.error(
                f"the columns {header.names[columns[sex, status]]!r} and {header.names[column]!r} "
                "count the same people. Keep one."
            )
    return columns


def _is_header(header: Header) -> bool:
    return header.has_any(*AGE_COLUMNS) and bool(_count_columns(header))


def _recognises(file: SourceFile) -> bool:
    """A table by zone, by citizenship or by classes of age is a comune's own kind."""
    if not (header := file.find_header(_is_header)):
        return False
    tidy = columns_of(file, header)
    if not tidy or not tidy.by_sex or len(_count_columns(header)) > 2:
        return True
    spans = ranges_of(values_below(header, header.require(*AGE_COLUMNS))).values()
    by_class = any(low < high < MAX_AGE for low, high in spans)
    return not (by_class or tidy.attributes.keys() - {"eta"})


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = file.header(_is_header)
    age = header.require(*AGE_COLUMNS)
    table = header.read()
    # A row of totals for the whole file has no age, or the sum that a spreadsheet made of them.
    grand = table.matches(min(table.cells), TOTAL) & ~table.matches(age, r"^(\D|\d{1,3}(\D|$))")
    table = table.filter(~grand)
    ages = table.parse(age, _age, pa.int32(), required=True).to_numpy()
    if (ages == TOTAL_AGE).all():
        raise file.error("it has totals only. Download the table by single year of age.")
    named = f"{header.title} {file.name} {file.path.name}"
    foreign = file.options.foreigners or re.search(r"(?i)stranier|foreign|strasa", named)
    table, ages, areas = _by_area(file, table, ages)
    counts = _read_counts(file, table)
    people = sum(values[ages != TOTAL_AGE].sum() for values in counts.values())
    areas = areas or _unnamed_area(file, table, people > MOST_IN_A_PART[bool(foreign)])
    _check_ages(file, table, areas, ages, np.sum(list(counts.values()), axis=0))

    universe, detail = "foreigners" if foreign else "residents", ages != TOTAL_AGE
    keys = {"area_code": areas.codes, "area_name": areas.names, "eta": np.minimum(ages, MAX_AGE)}
    for (sex, status), values in sorted(counts.items()):
        rows = pa.table({**keys, "n": values}).filter(pa.array(detail))
        if ages[detail].max() > MAX_AGE:
            rows = rows.group_by(list(keys), use_threads=False).aggregate([("n", "sum")])
            rows = rows.rename_columns({"n_sum": "n"})
        constants = {"area_level": areas.level, "universe": universe, "sesso": sex}
        columns = {name: rows[name] for name in rows.column_names}
        out.write("register", {**columns, **constants, "marital_status": status})

    by_status = any(status != ALL_STATUSES for _, status in counts)
    is_istat = ISTAT_MARKS.search(named) or header.has_any(*ISTAT_COLUMNS)
    return Reading(
        ("istat_demo_" if is_istat else "utente_") + ("stranieri" if foreign else "residenti"),
        f"register table by sex{', age and marital status' if by_status else ' and age'}: "
        f"{counted(len(set(areas.codes)), areas.level, PLURALS[areas.level])}, "
        f"{people:,.0f} {universe}",
        _reference_date(file, header),
    )


def _age(text: str) -> int:
    if re.match(TOTAL, text):
        return TOTAL_AGE
    match = re.fullmatch(
        r"(?i)(\d{1,3})(?:[.,]0+)?\s*(?:anni|anno|years?)?\s*(\+|e \w+|(?:and|or) \w+)?", text
    )
    age = int(match[1]) if match else -1
    if not match or (match[2] and age < MAX_AGE) or not (age <= 125 or age == TOTAL_AGE):
        raise ValueError(
            f"is not a single year of age, up to {MAX_AGE} and over. Download the table by single "
            "year, or write counts by age class as a constraint set."
        )
    return age


def _by_area(
    file: SourceFile, table: Table, ages: np.ndarray
) -> tuple[Table, np.ndarray, Areas | None]:
    """Find each row's area, at the finest level that the columns name."""
    header = table.header
    for level, (code_columns, name_columns) in LEVELS.items():
        code, name = header.find(*code_columns), header.find(*name_columns)
        if code is None and name is None:
            continue
        nation = table.matches(name, r"(?i)^(itali[ay]|total[ei]?)$") | table.matches(code, TOTAL)
        if nation.all():
            break
        table, ages = table.filter(~nation), ages[~nation]
        codes = _area_codes(file, table, level, code, name)
        return table, ages, Areas(level, np.array(codes), table.text(name))
    national = re.search(r"(?i)\bitali[ay]\b", f"{header.title} {file.name.replace('_', ' ')}")
    if name is not None or code is not None or (national and not file.options.comune):
        return table, ages, _italy(table)
    return table, ages, None


def _italy(table: Table) -> Areas:
    return Areas("italia", np.full(len(table), "IT"), pa.repeat("Italia", len(table)))


def _unnamed_area(file: SourceFile, table: Table, is_national: bool) -> Areas:
    """demo.istat.it saves the table on screen with no word of its territory."""
    if is_national:
        file.note("it names no territory. It is read as Italy's, since no part has so many people.")
        return _italy(table)
    return Areas("comune", np.array(settle_comuni(file, [None] * len(table))), table.text(None))


def _area_codes(
    file: SourceFile, table: Table, level: str, code: int | None, name: int | None
) -> list[str]:
    if code is None and table.matches(name, r"^\d+$").all():
        code = name
    if code is not None:
        width = 3 if level == "provincia" else 2
        padded = partial(padded_code, width=width, what=f"the code of a {level}")
        convert = comune_code if level == "comune" else padded
        return table.parse(code, convert, required=True).to_pylist()
    if level == "regione":
        return table.parse(name, _region_code, required=True).to_pylist()
    if level == "comune" and len(table.text(name).unique()) == 1:
        return settle_comuni(file, [None] * len(table))
    raise file.error(f"its areas have names and no codes. Add a column `Codice {level}`.")


def _region_code(text: str) -> str:
    for code, name in region_names().items():
        # Bilingual names come whole or halved, and their accents do not always survive.
        if key(text).startswith(key(name.split("/")[0])):
            return code
    raise ValueError("is not a region's name. Correct it, or add a column `Codice regione`.")


def _read_counts(file: SourceFile, table: Table) -> dict[tuple[str, str], np.ndarray]:
    """Return the finest counts that the file has, by (sex, marital status)."""
    columns = _count_columns(table.header)
    both = table.header.find("Totale", "Total", "Totale generale")
    positions = [*columns.values(), *([] if both is None else [both])]

    def split(values: np.ndarray, sex: str) -> tuple[dict[str, np.ndarray], np.ndarray | None]:
        own = {
            status: values[:, place]
            for place, (column_sex, status) in enumerate(columns)
            if column_sex == sex and not np.isnan(values[:, place]).all()
        }
        total = own.pop(ALL_STATUSES, None)
        return own, total

    def misfit(values: np.ndarray) -> np.ndarray:
        miss, everyone = np.zeros(len(values)), np.zeros(len(values))
        for parts, total in (split(values, sex) for sex in "MF"):
            summed = np.nansum([*parts.values(), np.zeros(len(values))], axis=0)
            if parts and total is not None:
                miss += np.abs(summed - np.nan_to_num(total))
            everyone += summed if total is None else np.nan_to_num(total)
        return miss if both is None else miss + np.nan_to_num(np.abs(everyone - values[:, -1]))

    values = table.counts(positions, misfit=misfit)
    if (wrong := misfit(values) > 0).any():
        raise table.error(
            int(wrong.argmax()),
            None,
            "the counts do not add up to the row's total, so one is wrong, or a column is missing "
            "or has an unknown name. Correct it, or download the table again.",
        )
    counts = {}
    for sex, word in (("M", "Totale maschi"), ("F", "Totale femmine")):
        parts, total = split(values, sex)
        if total is None and not {"1", "2"} <= parts.keys():
            raise file.error(f"this is a register table, but it lacks the column {word}. Add it.")
        if total is not None and not parts:
            parts = {ALL_STATUSES: total}
            if both is None and np.isnan(total).any():
                row, column = int(np.isnan(total).argmax()), columns[sex, ALL_STATUSES]
                raise table.error(row, column, "the count is missing. Fill it in.")
        for status, cells in parts.items():
            counts[sex, status] = np.nan_to_num(cells)
    return counts


def _check_ages(
    file: SourceFile, table: Table, areas: Areas, ages: np.ndarray, people: np.ndarray
) -> None:
    """Refuse an age given twice, and an area whose ages miss its total row."""
    codes, area = np.unique(areas.codes, return_inverse=True)
    _, first, cell = np.unique(area * 1000 + ages, return_index=True, return_inverse=True)
    if (repeated := first[cell] != np.arange(len(table))).any():
        row = int(repeated.argmax())
        raise table.error(
            row,
            None,
            f"age {ages[row]} of {areas.codes[row]} is also in {table.place(first[cell[row]])}. "
            "Keep one row for each area and age, and one year in each file.",
        )
    detail = ages != TOTAL_AGE
    sums = np.bincount(area[detail], people[detail], len(codes))
    if (wrong := ~detail & (sums[area] != people)).any():
        row = int(wrong.argmax())
        raise table.error(
            row,
            None,
            f"the total of {areas.codes[row]} is {people[row]:,.0f}, but its ages add up to "
            f"{sums[area[row]]:,.0f}. Restore the rows that were lost, or delete the total row.",
        )
    oldest = np.zeros(len(codes))
    np.maximum.at(oldest, area, ages)
    if (short := oldest < MAX_AGE - 20).any():
        file.note(
            f"the ages of {codes[short][0]} stop at {oldest[short][0]:.0f}: is the file cut short?"
        )


def _reference_date(file: SourceFile, header: Header) -> date | None:
    """ISTAT dates these tables 1 January, which is 31 December of the year before."""
    if file.options.year:
        return date(file.options.year, 12, 31)
    if match := re.search(
        r"(?i)31\W*(?:st)?\W*(?:dicembre|december|12)\W+((?:19|20)\d\d)", header.title
    ):
        return date(int(match[1]), 12, 31)
    match = re.search(
        r"(?i)(?:gennaio|january|1/0?1)\W+(?:1(?:st)?\W+)?((?:19|20)\d\d)", header.title
    )
    if year := int(match[1]) if match else file.year_in_name():
        return date(year - 1, 12, 31)
    file.note("neither its title nor its name gives a date. Give one with --year.")
    return None


READER = Reader(_recognises, read, order=45)
