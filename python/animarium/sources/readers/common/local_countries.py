"""What the readers of municipal tables of foreigners share: the raw table, and its cleaning."""

import re
from collections import Counter
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

import pyarrow as pa

from animarium.labels.country_names import ITALY, find_country
from animarium.sources.readers.common.raw_tables import text_fields
from animarium.sources.readers.common.reader import RawWriter, Reading, counted
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import key

NEIGHBOURHOOD_TIER, ZONE_TIER, SECTION_TIER = 1, 2, 3
USER_SOURCE = "utente_paesi"
NAMES_IN_A_NOTE = 12

TOTAL = re.compile(r"(sub|grand)?total.*|tot|somma|sum|all|tutt[ei].*")
RESIDUAL = re.compile(r"(altr[aeio]|other|resto|restanti).*")
NOWHERE = "senzafissadimora"

TABLES = {
    "local_countries": pa.schema(
        [
            *text_fields("comune", "luogo", "luogo_alias", "paese", "sesso", "parte"),
            ("tier", pa.int32()),
            ("anno", pa.int32()),
            ("n", pa.float64()),
        ]
    )
}


class Cell(NamedTuple):
    comune: str
    luogo: str  # a zone's name or code, or a section
    paese: str | None  # as written; None for the residual
    sesso: str | None
    anno: int | None = None


class Layout(NamedTuple):
    """A table as one comune publishes it. With `--comune`, another comune may use the layout."""

    source_id: str
    comune: str
    tier: int
    aliases: tuple[tuple[str, str], ...] = ()  # a place, and the code or name of its census zone

    def for_file(self, file: SourceFile) -> "Layout":
        given = file.options.comune or self.comune
        if given == self.comune:
            return self
        file.note(f"it has the layout of comune {self.comune}, and is read as one of {given}.")
        return Layout(USER_SOURCE, given, self.tier)


def write_cells(
    file: SourceFile,
    out: RawWriter,
    layout: Layout,
    counts: Iterable[tuple[Cell, float]],
    part: str | None = None,
) -> Reading:
    """Write the foreigners among `counts`. `part` names what a file of a series covers."""
    cells = _foreigners(counts)
    _check_names(file, cells)
    aliases = {key(place): zone for place, zone in layout.aliases}
    out.write(
        "local_countries",
        {
            **dict(zip(Cell._fields, map(list, zip(*cells, strict=True)), strict=True)),
            "luogo_alias": [aliases.get(key(cell.luogo)) for cell in cells],
            "parte": part,
            "tier": layout.tier,
            "n": list(cells.values()),
        },
    )
    year = max((cell.anno for cell in cells if cell.anno), default=None)
    latest = {cell: n for cell, n in cells.items() if cell.anno == year}
    places = len({(cell.comune, cell.luogo) for cell in latest})
    totals = (
        counted(sum(latest.values()), "foreigner"),
        counted(len({cell.paese for cell in latest} - {None}), "country", "countries"),
        counted(places, "section" if layout.tier == SECTION_TIER else "zone"),
    )
    summary = f"countries by place: {', '.join(totals)}" + (f" in {year}" if year else "")
    year = year or file.options.year
    return Reading(layout.source_id, summary, date(year, 12, 31) if year else None)


def _foreigners(counts: Iterable[tuple[Cell, float]]) -> dict[Cell, float]:
    cells: dict[Cell, float] = {}
    for cell, n in counts:
        name, place = key(cell.paese or ""), key(cell.luogo)
        if not n > 0 or TOTAL.fullmatch(name) or TOTAL.fullmatch(place) or place == NOWHERE:
            continue
        country = find_country(cell.paese or "")
        if country and country.iso == ITALY:
            continue
        if not country and RESIDUAL.fullmatch(name):
            cell = cell._replace(paese=None)
        cells[cell] = cells.get(cell, 0.0) + float(n)
    # A count of both sexes is a total where the sexes are also given apart.
    by_sex = {cell._replace(sesso=None) for cell in cells if cell.sesso}
    return {cell: n for cell, n in cells.items() if cell not in by_sex}


def _check_names(file: SourceFile, cells: dict[Cell, float]) -> None:
    unmatched: Counter[str] = Counter()
    for cell, n in cells.items():
        if cell.paese and not find_country(cell.paese):
            unmatched[cell.paese] += round(n)
    names = sorted(unmatched, key=lambda name: (-unmatched[name], name))
    listing = "; ".join(names[:NAMES_IN_A_NOTE]) + ("; ..." if names[NAMES_IN_A_NOTE:] else "")
    remedy = "Write a country's ISO code, or its Italian or English name."
    if not any(cell.paese and cell.paese not in unmatched for cell in cells):
        found = f" (it has {listing})" if names else ""
        raise file.error(f"no row counts the citizens of a foreign country{found}. {remedy}")
    if names:
        people = counted(unmatched.total(), "person", "people")
        file.note(f"names that match no country count as `other` ({people}): {listing}. {remedy}")
