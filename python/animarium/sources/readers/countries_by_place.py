"""Foreigners with a row for each place and country: the plain table, Bologna's and Forlì's."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial

import numpy as np
import pyarrow as pa

from animarium.sources.comuni.codes import comune_of_zone, identifier
from animarium.sources.readers.common.local_countries import (
    NEIGHBOURHOOD_TIER,
    SECTION_TIER,
    TABLES,
    USER_SOURCE,
    ZONE_TIER,
    Cell,
    Layout,
    write_cells,
)
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading
from animarium.sources.readers.common.section_keys import (
    has_id_column,
    id_column,
    section_keys,
    settle_comuni,
    stated_comuni,
)
from animarium.sources.readers.common.tidy_columns import counts_italians_and_foreigners
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.parquet import parquet_header
from animarium.sources.tabular.table import Header, Table, key

# Bologna has both `stato_cittadinanza`, the country, and `cittadinanza`, its continent.
COUNTRY_COLUMNS = (
    *("paese", "country", "stato_cittadinanza", "stato di cittadinanza", "paese di cittadinanza"),
    *("stato", "nazione", "nazionalità", "citizenship", "cittadinanza"),
)
ZONE_COLUMNS = ("zona", "zone", "nome_zona", "codice_zona")
NEIGHBOURHOOD_COLUMNS = ("quartiere", "circoscrizione", "municipio", "neighbourhood", "district")
COUNT_COLUMNS = ("n", "count", "residenti", "stranieri", "num", "numero", "valore", "totale")
SEX_COLUMNS = {"M": ("M", "maschi", "males"), "F": ("F", "femmine", "females")}
SEXES = {
    **dict.fromkeys(("m", "1", "maschio", "maschi", "male", "males", "uomini"), "M"),
    **dict.fromkeys(("f", "2", "femmina", "femmine", "female", "females", "donne"), "F"),
    **dict.fromkeys(("t", "9", "totale", "total", "tot", "mf"), None),
}

BOLOGNA = Layout("bologna_cittadinanza_zone", "037006", ZONE_TIER)
_FORLI_CENTRE = ("Cotogni", "Ravaldino", "San Pietro", "Porta San Pietro", "Schiavonia San Biagio")
FORLI = Layout(
    "forli_cittadinanza_quartieri",
    "040012",
    NEIGHBOURHOOD_TIER,
    tuple((name, "Centro Storico") for name in _FORLI_CENTRE),
)


def _is_header(file: SourceFile, header: Header) -> bool:
    zones = (*ZONE_COLUMNS, *NEIGHBOURHOOD_COLUMNS, *filter(None, [file.options.zone_column]))
    has_place = header.has_any(*zones) or has_id_column(file, header)
    has_count = header.has_any(*COUNT_COLUMNS, "sesso", "sex", *SEX_COLUMNS["F"])
    if not (header.has_any(*COUNTRY_COLUMNS) and has_place and has_count) or header.has("block"):
        return False
    return not counts_italians_and_foreigners(header, header.require(*COUNTRY_COLUMNS))


def _header(file: SourceFile) -> Header | None:
    if header := parquet_header(file):
        return header if _is_header(file, header) else None
    return file.find_header(partial(_is_header, file))


def _sex(text: str) -> str | None:
    code = key(identifier(text))
    if code not in SEXES:
        raise ValueError("is not a sex. Write M or F, or leave the cell empty for both.")
    return SEXES[code]


def _year(text: str) -> int:
    if re.fullmatch(r"[34]\d{4}", text):  # a date, as a spreadsheet's count of days
        return (date(1899, 12, 30) + timedelta(int(text))).year
    if found := re.search(r"(?<!\d)(19|20)\d\d", text):
        return int(found[0])
    raise ValueError("has no year. Write it with four digits.")


def _counts_by_sex(table: Table) -> Iterator[tuple[int, str | None, float]]:
    """Yield each count with its row and sex, whether the sexes are in rows or in columns."""
    header = table.header
    if all(header.has_any(*names) for names in SEX_COLUMNS.values()):
        counts = table.counts([header.require(*names) for names in SEX_COLUMNS.values()])
        for row, pair in enumerate(counts):
            yield from ((row, sex, n) for sex, n in zip(SEX_COLUMNS, pair, strict=True))
    else:
        sexes = table.parse(header.find("sesso", "sex", "genere", "gender"), _sex).to_pylist()
        counts = table.counts([header.require(*COUNT_COLUMNS)])[:, 0]
        if (empty := np.isnan(counts)).any():
            first = table.place(int(empty.argmax()))
            header.sheet.file.note(f"an empty count is read as zero, as in {first}.")
        yield from zip(range(len(table)), sexes, counts, strict=True)


def _place_column(file: SourceFile, header: Header) -> tuple[int, int]:
    """Return the column of the finest place, and its tier."""
    named = file.options.zone_column
    if named and header.has(named):
        return header.require(named), ZONE_TIER
    if has_id_column(file, header):
        return id_column(file, header), SECTION_TIER
    if header.has_any(*ZONE_COLUMNS):
        return header.require(*ZONE_COLUMNS), ZONE_TIER
    return header.require(*NEIGHBOURHOOD_COLUMNS), NEIGHBOURHOOD_TIER


def _published_layout(header: Header) -> Layout | None:
    if header.has("anno", "zona", "stato_cittadinanza", "residenti"):
        return BOLOGNA
    return FORLI if header.has("QUARTIERE", "STATO", "F", "M") else None


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = _header(file)
    assert header is not None
    country, (place, tier) = header.require(*COUNTRY_COLUMNS), _place_column(file, header)
    table = header.read().without_totals(place, country)
    layout = _published_layout(header)
    if layout and not stated_comuni(table):
        layout = layout.for_file(file)
        table = table.filter(~table.is_empty(place))
        places, comuni = table.parse(place, identifier).to_pylist(), [layout.comune] * len(table)
    else:
        layout = Layout(USER_SOURCE, "", tier)
        if tier == SECTION_TIER:
            keys = section_keys(file, table, place)
            places, comuni = keys.sections, keys.comuni
        else:
            places = table.parse(place, identifier, required=True).to_pylist()
            comuni = settle_comuni(file, stated_comuni(table) or list(map(comune_of_zone, places)))

    countries = table.parse(country, identifier).to_pylist()
    year = header.find("anno", "year")
    years = table.parse(year, _year, pa.int32(), required=year is not None).to_pylist()
    counts = (
        (Cell(comuni[row], places[row], countries[row], sex, years[row]), n)
        for row, sex, n in _counts_by_sex(table)
    )
    return write_cells(file, out, layout, counts)


READER = Reader(_header, read, TABLES, order=30)
