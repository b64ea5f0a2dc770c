"""Two tables of the 2011 census: detailed titles of study, and sector by position at work.

Each is a zip of `|`-separated files with no header, so a table is known by its name.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date

import pyarrow as pa

from animarium.labels.vocabulary import MAX_AGE
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import Table

_TEXT = pa.string()
TABLES = {
    "titles_2011": pa.schema(
        {
            "territorio": _TEXT,
            "istruzione": _TEXT,
            "sesso": _TEXT,
            "eta_min": pa.int32(),
            "eta_max": pa.int32(),
            "titolo": _TEXT,
            "titolo_en": _TEXT,
            "n": pa.float64(),
        }
    ),
    "work_2011": pa.schema(
        {"territorio": _TEXT, "sesso": _TEXT, "ateco": _TEXT, "posizione": _TEXT, "n": pa.float64()}
    ),
}

CENSUS_DAY = date(2011, 10, 9)
_TITLES, _WORK, _TITLE_TREE = "dica_titstudio", "dica_caratt_attl", "dimtitolo_studio_cens"
_SEXES = {"1": "M", "2": "F"}
_TERRITORY, _SEX = 0, 2
_AGE, _TITLE, _TITLE_COUNT = 3, 4, 6
_POSITION, _ATECO, _WORK_COUNT = 7, 10, 14
# The other dimensions of the work table, each with its total code.
_WORK_TOTALS = {
    1: "EMPLP",
    3: "Y_GE15",
    4: "99",
    5: "ALL",
    6: "99",
    8: "ALL",
    9: "9",
    11: "9",
    12: "TOTAL",
}
# By the start of a title's padded code; the first match wins.
_CLASSES = {
    "010": "elementare",
    "020": "media",
    "030": "diploma",
    "040": "diploma",
    "05061": "laurea_o_its",
    "050": "post_laurea",
    "060": "laurea_o_its",
    "071": "laurea_o_its",
    "072": "post_laurea",
}
# The tree names a degree by its subject alone; its level is in the code.
_DEGREES = {
    "050": ("diploma accademico", "academic diploma"),
    "060": ("diploma universitario", "university diploma"),
    "071": ("laurea triennale", "bachelor's degree"),
    "072": ("laurea magistrale", "master's degree"),
}
_LABELLED_COPY = re.compile(r"-data-(en|it)\b")


def _recognises(file: SourceFile) -> bool:
    name = file.name.lower()
    return (
        file.suffix == ".csv"
        and name.startswith((_TITLES, _WORK))
        and not (file.member and _LABELLED_COPY.search(name))
        and b"|" in file.start
    )


def read(file: SourceFile, out: RawWriter) -> Reading:
    if _LABELLED_COPY.search(file.name.lower()):
        raise file.error("this is the copy with labels, which is not read. Import the whole zip.")
    if file.name.lower().startswith(_TITLES):
        source, what, cells = "cens2011_titolo_studio", "titles of study", _read_titles(file, out)
    else:
        source, what, cells = "cens2011_caratt_attl", "sector by position", _read_work(file, out)
    if not cells:
        raise file.error(f"it has no cell of {what} by sex. Download ISTAT's zip again.")
    return Reading(source, f"2011 census, {what}: {counted(cells, 'cell')}", CENSUS_DAY)


def _blocks(file: SourceFile, columns: list[int]) -> Iterator[Table]:
    sheet = next((sheet for sheet in file.sheets if sheet.separator == "|"), None)
    if sheet is None or len(sheet.headerless().names) <= max(columns):
        raise file.error(
            f"its lines should have at least {max(columns) + 1} fields, separated by |. "
            "Import ISTAT's zip unchanged."
        )
    return sheet.headerless().stream(columns, bare_quotes=True)


def _read_titles(file: SourceFile, out: RawWriter) -> int:
    leaves, cells = _leaf_titles(file), 0
    for block in _blocks(file, [_TERRITORY, _SEX, _AGE, _TITLE, _TITLE_COUNT]):
        known = block.parse(_TITLE, lambda code: _padded(code) in leaves, pa.bool_())
        wanted = known.fill_null(False).to_numpy(zero_copy_only=False)
        block = block.filter(wanted & block.matches(_SEX, "^[12]$") & ~block.is_empty(_TITLE_COUNT))
        titles = [leaves[_padded(code)] for code in block.values(_TITLE)]
        out.write(
            "titles_2011",
            {
                "territorio": block.text(_TERRITORY),
                "sesso": block.parse(_SEX, _SEXES.get),
                "eta_min": block.parse(
                    _AGE, lambda code: _ages(code)[0], pa.int32(), required=True
                ),
                "eta_max": block.parse(_AGE, lambda code: _ages(code)[1], pa.int32()),
                "istruzione": [title[0] for title in titles],
                "titolo": [title[1] for title in titles],
                "titolo_en": [title[2] for title in titles],
                "n": block.numbers([_TITLE_COUNT], grouping=False)[:, 0],
            },
        )
        cells += len(block)
    return cells


def _leaf_titles(file: SourceFile) -> dict[str, tuple[str, str, str]]:
    """Return class, Italian and English label by code. A parent would count its people twice."""
    members = file.members() if file.member else []
    tree = next((other for other in members if other.name.lower().startswith(_TITLE_TREE)), None)
    if tree is None:
        raise file.error(
            "the titles' names are in METADATA/DimTITOLO_STUDIO_CENS-data.csv. "
            "Import ISTAT's whole zip, which holds both files."
        )
    rows = [
        row
        for block in _blocks(tree, [0, 1, 2, 3])
        for row in zip(*map(block.values, range(4)), strict=True)
    ]
    labels = {code: (italian, english or italian) for code, english, italian, _ in rows}
    parents = {parent for code, *_, parent in rows if parent != code}  # a root is its own parent
    return {
        _padded(code): (level, *_title(code, labels[code], labels.get(parent)))
        for code, _, italian, parent in rows
        if code and italian and code not in parents and (level := _class_of(code))
    }


def _title(code: str, label: tuple[str, str], parent: tuple[str, str] | None) -> tuple[str, str]:
    """Return a leaf's name in Italian and English, with the level that a degree's leaf omits."""
    if (degree := _DEGREES.get(_padded(code)[:3])) is None:
        return label
    if parent and re.match(r"(?i)altr[aeio]\b", label[0]):  # "other degrees of the group"
        label = parent
    italian, english = label
    if re.match(r"(?i)laurea|diploma", italian):
        return label
    link = "del" if italian.lower().startswith("gruppo") else "in"
    return f"{degree[0]} {link} {italian}", f"{degree[1]} in {english}"


def _padded(code: str) -> str:
    """Restore the leading zeros: a school's code has six digits, and a degree's nine."""
    return code.zfill(6 if len(code) <= 6 else 9)


def _class_of(code: str) -> str | None:
    padded = _padded(code)
    return next((level for start, level in _CLASSES.items() if padded.startswith(start)), None)


def _ages(code: str) -> tuple[int, int]:
    if code == "TOTAL":
        return 0, MAX_AGE
    if open_class := re.fullmatch(r"Y_GE(\d+)", code):
        return int(open_class[1]), MAX_AGE
    if closed := re.fullmatch(r"Y(\d+)(?:-(\d+))?", code):
        return int(closed[1]), int(closed[2] or closed[1])
    raise ValueError("is not an age class such as Y15-19. Import ISTAT's zip unchanged.")


def _read_work(file: SourceFile, out: RawWriter) -> int:
    patterns = _WORK_TOTALS | {
        _SEX: "[12]",
        _ATECO: "[A-U]",
        _POSITION: "9|41|15|18|19|42",
        _WORK_COUNT: ".+",
    }
    cells = 0
    for block in _blocks(file, [_TERRITORY, *patterns]):
        for column, pattern in patterns.items():
            block = block.filter(block.matches(column, f"^({pattern})$"))
        out.write(
            "work_2011",
            {
                "territorio": block.text(_TERRITORY),
                "sesso": block.parse(_SEX, _SEXES.get),
                "ateco": block.text(_ATECO),
                "posizione": block.text(_POSITION),
                "n": block.numbers([_WORK_COUNT], grouping=False)[:, 0],
            },
        )
        cells += len(block)
    return cells


READER = Reader(_recognises, read, TABLES, order=10, alone=True)
