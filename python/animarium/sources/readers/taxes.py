"""The Ministry of Finance's incomes by comune or by postcode. A blank cell is suppressed, not 0."""

import re
from datetime import date

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.labels.vocabulary import INCOME_LIMITS, LABELS, is_fictional
from animarium.sources.comuni import packaged
from animarium.sources.comuni.codes import comune_code, whole_number
from animarium.sources.readers.common.raw_tables import text_fields
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.readers.common.section_keys import COMUNE_COLUMNS
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import Header, Table

SCHEMA = pa.schema(
    [
        *text_fields("comune", "parte", "cap"),
        ("anno", pa.int32()),
        ("voce", pa.string()),
        ("n", pa.int64()),
        ("euro", pa.int64()),
    ]
)
CLASSES = LABELS["classe_reddito"]
# Each item's `voce`, and how the ministry heads its pair of columns.
_HEADINGS = {
    CLASSES[0]: "Reddito complessivo minore o uguale a zero euro",
    **{
        label: f"Reddito complessivo da {label.replace('-', ' a ')} euro" for label in CLASSES[1:-1]
    },
    CLASSES[-1]: f"Reddito complessivo oltre {INCOME_LIMITS[-1]} euro",
    "complessivo": "Reddito complessivo",
    "pensione": "Reddito da pensione",
}
_TOTAL = len(CLASSES)
_NO_COMUNE = r"^[='\"]*0+([.,]0+)?\"?$"  # the returns whose comune is missing or wrong
_MOST_EURO = 10**13


def _is_header(header: Header) -> bool:
    by_class = re.compile(r"redditocomplessivo(da|oltre)\d")
    return any(map(by_class.match, header.keys))


def _columns(header: Header, *measures: str) -> list[int | None]:
    """Find each item's column. Only the classes must be there: some years have no total."""
    columns = []
    for item, heading in _HEADINGS.items():
        headings = [heading, heading.replace("o uguale a", "di")]
        spellings = [f"{start} - {measure}" for start in headings for measure in measures]
        columns.append((header.require if item in CLASSES else header.find)(*spellings))
    return columns


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = file.header(_is_header)
    code = header.require("Codice Istat Comune", *COMUNE_COLUMNS)
    year, postcode = header.find("Anno di imposta", "Anno"), header.find("CAP")
    people = _columns(header, "Frequenza")
    amounts = _columns(header, "Ammontare in euro", "Ammontare")
    cadastral = header.find("Codice catastale")
    table = header.read([code, cadastral, year, postcode, *people, *amounts]).without_totals(code)
    table = table.filter(~table.matches(code, _NO_COMUNE))
    if not len(table):
        raise header.no_rows()

    comuni = _comuni(table, code, cadastral)
    postcodes = table.parse(postcode, lambda text: whole_number(text).zfill(5)).to_pylist()
    years = _years(table, year)
    n, euro = _cells(table, people, amounts)
    _check_sums(table, n, euro, people, amounts)
    rows = _distinct_rows(table, code, [*zip(comuni, postcodes, years, strict=True)], n, euro)
    new = [row for row in rows if out.is_new("tax", comuni[row], postcodes[row], years[row])]
    keys = {"comune": comuni, "parte": comuni, "cap": postcodes, "anno": years}
    kept = {name: [values[row] for row in new] for name, values in keys.items()}
    for place, item in enumerate(_HEADINGS):
        out.write(
            "tax_incomes", {**kept, "voce": item, "n": n[new, place], "euro": euro[new, place]}
        )

    taxpayers = np.fmax(n[rows, _TOTAL], np.nansum(n[rows, :_TOTAL], axis=1)).sum()
    return Reading(
        "mef_redditi",
        f"incomes of {', '.join(map(str, sorted(set(years))))}"
        f"{'' if postcode is None else ' by postcode'}: "
        f"{counted(len(set(comuni)), 'comune', 'comuni')}, {counted(taxpayers, 'income')}, "
        f"{counted(np.isnan(n[rows, :_TOTAL]).sum(), 'suppressed cell')}",
        date(max(years), 12, 31),
    )


def _comuni(table: Table, code: int, cadastral: int | None) -> list[str]:
    """A comune keeps its cadastral code when a new province gives it another of ISTAT's."""
    census = {row["catastale"]: row["comune"] for row in packaged.edition()}
    current = set(census.values())
    stated = table.parse(code, comune_code, required=True).to_pylist()
    return [
        own if own in current or is_fictional(own) else census.get(str(other).upper(), own)
        for own, other in zip(stated, table.values(cadastral), strict=True)
    ]


def _years(table: Table, column: int | None) -> list[int]:
    def year(text: str) -> int:
        if not re.fullmatch(r"20\d\d", digits := whole_number(text)):
            raise ValueError("is not a tax year, such as 2023. Correct it.")
        return int(digits)

    file = table.header.sheet.file
    if column is not None:
        return table.parse(column, year, pa.int32(), required=True).to_pylist()
    if named := file.year_in_name():
        return [named] * len(table)
    raise file.error("it gives no tax year. Add the column `Anno di imposta`.")


def _cells(
    table: Table, people: list[int | None], amounts: list[int | None]
) -> tuple[np.ndarray, np.ndarray]:
    """Return people and euro by row and item, NaN where the file does not say."""
    for column in filter(None, amounts):  # a spreadsheet's formats for money
        plain = pc.replace_substring_regex(table.cells[column], r"\s*€\s*", "")
        table.cells[column] = pc.replace_substring_regex(plain, r"^\(?([\d.,]+)[)-]$", r"-\1")
    n, euro = np.full((2, len(table), len(_HEADINGS)), np.nan)
    for values, columns in ((n, people), (euro, amounts)):
        found = {place: column for place, column in enumerate(columns) if column is not None}
        wanted = list(found.values())
        cells = table.counts(wanted) if values is n else table.numbers(wanted, whole=True)
        values[:, list(found)] = np.rint(cells)
    euro[np.isnan(n)] = np.nan
    return n, euro


def _check_sums(table: Table, n: np.ndarray, euro: np.ndarray, people: list, amounts: list) -> None:
    remedy = "Correct it, or download the table again; leave a suppressed cell blank."
    shown, total = np.nansum(n[:, :_TOTAL], axis=1), n[:, _TOTAL]
    complete = ~np.isnan(n[:, :_TOTAL]).any(axis=1)
    for row in np.flatnonzero((shown > total) | (complete & (shown < total)))[:1]:
        raise table.error(
            row,
            people[_TOTAL],
            f"the total is {total[row]:,.0f}, and the classes hold {shown[row]:,.0f}. {remedy}",
        )
    summed = euro[:, :_TOTAL].sum(axis=1)
    for row in np.flatnonzero(np.abs(summed - euro[:, _TOTAL]) > 0.01 * np.abs(summed) + 8)[:1]:
        raise table.error(
            row,
            amounts[_TOTAL],
            f"the total is {euro[row, _TOTAL]:,.0f} euro, and the classes hold "
            f"{summed[row]:,.0f}. {remedy}",
        )
    limits = np.array([-np.inf, *INCOME_LIMITS, np.inf])
    count, amount = n[:, :_TOTAL], euro[:, :_TOTAL]
    mean = amount / np.maximum(count, 1)
    wrong = np.abs(euro) > _MOST_EURO
    wrong[:, :_TOTAL] |= np.where(
        count == 0, np.abs(amount) > 0, (mean < limits[:-1] - 1) | (mean > limits[1:] + 1)
    )
    for row, place in np.argwhere(wrong)[:1]:
        raise table.error(
            row,
            amounts[place],
            f"{counted(n[row, place], 'income')} of this kind cannot add up to "
            f"{euro[row, place]:,.0f} euro. {remedy}",
        )


def _distinct_rows(
    table: Table, column: int, keys: list[tuple], n: np.ndarray, euro: np.ndarray
) -> list[int]:
    first_rows: dict[tuple, int] = {}
    cells = np.hstack([n, euro])
    for row, name in enumerate(keys):
        first = first_rows.setdefault(name, row)
        if first != row and not np.array_equal(cells[first], cells[row], equal_nan=True):
            raise table.error(
                row, column, f"{name[0]} has other figures in {table.place(first)}. Keep one row."
            )
    return list(first_rows.values())


READER = Reader(
    lambda file: file.find_header(_is_header), read, tables={"tax_incomes": SCHEMA}, order=20
)
