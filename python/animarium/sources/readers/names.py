"""Repertoires of given names and surnames: by country, of a comune, or the user's own."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import Any

import numpy as np
import pyarrow as pa

from animarium.labels.country_names import ITALY, find_country
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import Header, Table, key

SCHEMA = pa.schema(
    {
        "paese": pa.string(),  # ISO code
        "sesso": pa.string(),  # NULL for a surname
        "nome": pa.string(),
        "peso": pa.float64(),
        "anno_nascita": pa.int32(),  # set when the list is of the babies of one year
    }
)

_COUNT = ("occorrenze", "n", "numero", "frequenza", "residenti", "totale", "conteggio", "count")
_SEXES = dict.fromkeys(("m", "1", "maschio", "maschi", "male"), "M") | dict.fromkeys(
    ("f", "2", "femmina", "femmine", "female"), "F"
)
# A rarer surname in a real register could point at a real family.
_FEWEST_BEARERS = 10

Weights = dict[tuple[str, str | None, str, int | None], float]


def _by_country(header: Header) -> bool:
    return header.has("Country", "Romanized Name")


def _is_header(header: Header) -> bool:
    # A table with both columns is a list of people, not a repertoire.
    surnames = header.has("cognome") and not header.has("nome")
    given = (
        header.has("nome") and not header.has("cognome") and header.has_any("sesso", "occorrenze")
    )
    return _by_country(header) or ((surnames or given) and header.has_any(*_COUNT))


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = file.header(_is_header)
    table = header.read().without_totals()
    if _by_country(header):
        source = "popular_names_nomi" if header.has("Gender") else "popular_names_cognomi"
        weights = _international(table)
    else:
        source = _local_source(file, header)
        weights = _local(table, _FEWEST_BEARERS if source.startswith("firenze") else 0)
    if not weights:
        raise file.error("no row has both a name and a count above zero. Check its columns.")
    countries, sexes, names, years = zip(*weights, strict=True)
    columns = (countries, sexes, names, list(weights.values()), years)
    out.write("names", dict(zip(SCHEMA.names, columns, strict=True)))
    kind = "given name" if sexes[0] else "surname"
    return Reading(
        source,
        f"repertoire: {counted(len(set(names)), kind)} of "
        f"{counted(len(set(countries)), 'country', 'countries')}",
    )


def _international(table: Table) -> Weights:
    """Take one spelling of each name. The files' counts are too patchy to weigh by."""
    header = table.header
    countries = table.parse(header.require("Country"), _iso_code, required=True).to_pylist()
    names = table.values(header.require("Romanized Name"))
    groups = table.values(header.find("Name Group", "Romanized Name"))
    gender = header.find("Gender")
    sexes = table.parse(gender, _sex, required=gender is not None).to_pylist()
    years = table.parse(header.find("Year"), _year, pa.int32()).to_pylist()
    populations, notes = (table.values(header.find(name)) for name in ("Population", "Note"))
    weights: Weights = {}
    seen = set()
    for row, name in enumerate(names):
        if name and (group := (countries[row], sexes[row], groups[row])) not in seen:
            seen.add(group)
            all_ages = re.search("general|census", f"{populations[row]} {notes[row]}".lower())
            weights[countries[row], sexes[row], name, None if all_ages else years[row]] = 1.0
    return weights


def _local_source(file: SourceFile, header: Header) -> str:
    if header.has("nome", "occorrenze", "anno"):
        return "modena_nomi_residenti"
    year = file.year_in_name()
    if header.has("cognome") and year in (2012, 2013) and "cognomi" in key(file.name):
        return f"firenze_cognomi_{year}"
    return "utente_nomi"


def _local(table: Table, fewest: int) -> Weights:
    header = table.header
    column = header.require("cognome", "nome")
    table = table.without_totals(column)
    table = table.filter(~table.is_empty(column))
    years = table.parse(header.find("anno"), _year, pa.int32()).to_pylist()
    if any(years):
        table = table.filter(np.array(years) == max(filter(None, years)))
    count = header.require(*_COUNT)
    counts = table.counts([count])[:, 0]
    if np.isnan(counts).any():
        raise table.error(int(np.isnan(counts).argmax()), count, "the count is empty. Fill it in.")
    names = table.parse(column, _capitalised).to_pylist()
    countries = table.parse(header.find("paese"), _country).fill_null(ITALY).to_pylist()
    sexes = [None] * len(names) if header.has("cognome") else _sexes(table, names)
    weights: Weights = defaultdict(float)
    for country, sex, name, n in zip(countries, sexes, names, counts, strict=True):
        weights[country, sex, name, None] += n
    return {name: n for name, n in weights.items() if n > 0 and n >= fewest}


def _sexes(table: Table, names: list[str]) -> list[Any]:
    if (column := table.header.find("sesso")) is not None:
        return table.parse(column, _sex, required=True).to_pylist()
    # Modena publishes a file for each sex, and only the file's title says which.
    feminine = sum(name.endswith("a") for name in names) / max(len(names), 1)
    if 0.3 < feminine < 0.7:
        raise table.header.sheet.file.error(
            "it seems to mix men's and women's names. Add a column `sesso`, with M or F."
        )
    return ["F" if feminine > 0.5 else "M"] * len(names)


def _capitalised(name: str) -> str:
    name = " ".join(name.split())
    if not (name.isupper() or name.islower()):
        return name
    # Registers write a final accent as an apostrophe: NICOLO'.
    accents = dict(zip("aeiou", "àèìòù", strict=True))
    return re.sub(r"(?<=\w{2})([aeiou])'$", lambda vowel: accents[vowel[1]], name.title())


def _sex(text: str) -> str:
    if key(text) not in _SEXES:
        raise ValueError("is not a sex. Write M or F.")
    return _SEXES[key(text)]


def _year(text: str) -> int:
    if not (year := re.fullmatch(r"([12])[.,' ]?(\d{3})([.,]0+)?", text)):
        raise ValueError("is not a year. Write four digits.")
    return int(year[1] + year[2])


def _iso_code(text: str) -> str:
    """Unlike `_country`, accept the codes of territories, which the lists also have."""
    return key(text).upper() if len(key(text)) == 2 else _country(text)


def _country(text: str) -> str:
    if (country := find_country(text)) is None:
        raise ValueError("is not a country. Write its Italian or English name, or its ISO code.")
    return country.iso


READER = Reader(lambda file: file.find_header(_is_header), read, {"names": SCHEMA}, order=60)
