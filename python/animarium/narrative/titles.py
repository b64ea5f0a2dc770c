"""The detailed title of study, within the class that the population gives."""

from __future__ import annotations

import csv
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from animarium.narrative.catalogue import FOLDER, catalogue
from animarium.narrative.chance import Urn
from animarium.narrative.person import Person

GRADUATES = ("laurea_o_its", "post_laurea")
_CENSUS_YEAR = 2011
# Those younger than this in 2011 take after the first cohort that had had time to finish.
_AGE_WHEN_EARNED = {
    "elementare": 11,
    "media": 15,
    "diploma": 20,
    "laurea_o_its": 25,
    "post_laurea": 30,
}


class Title(NamedTuple):
    it: str
    en: str
    measured: bool  # drawn from the 2011 census, not from the catalogue


class TitleCount(NamedTuple):
    istruzione: str
    sesso: str
    eta_min: int
    eta_max: int
    it: str
    en: str
    n: float


def field_of_study(person: Person) -> str | None:
    if person.istruzione not in GRADUATES:
        return None
    fields = catalogue("work")["fields"].items()
    return Urn((name, weights[person.female]) for name, weights in fields).draw(person.uid, "campo")


def title_of(person: Person, year: int, census: Sequence[TitleCount] = ()) -> Title | None:
    if person.istruzione not in _AGE_WHEN_EARNED:
        return None
    born = year - person.eta_anni
    # The census names Italian schools, which someone who came from abroad may not have attended.
    measured = None if person.immigrant else _from_census(person, born, census)
    return (measured or _from_catalogue(person, born)).draw(person.uid, "titolo")


def _from_census(person: Person, born: int, census: Sequence[TitleCount]) -> Urn[Title]:
    age = min(max(_CENSUS_YEAR - born, _AGE_WHEN_EARNED[str(person.istruzione)]), 100)
    rows = [
        row
        for row in census
        if (row.istruzione, row.sesso) == (person.istruzione, person.sesso)
        and row.eta_min <= age <= row.eta_max
        and row.n > 0
    ]
    # The table also has wider classes, and the total of all ages.
    narrowest = min((row.eta_max - row.eta_min for row in rows), default=0)
    return Urn(
        (Title(row.it, row.en, measured=True), row.n)
        for row in rows
        if row.eta_max - row.eta_min == narrowest
    )


def _from_catalogue(person: Person, born: int) -> Urn[Title]:
    field = field_of_study(person) or ""
    return Urn(
        (Title(row["it"], row["en"], measured=False), float(row[f"weight_{person.sesso.lower()}"]))
        for row in _catalogue()
        if (row["istruzione"], row["field"]) == (person.istruzione, field)
        and row["schooled"] in ("", "abroad" if person.immigrant else "italy")
        and int(row["born_from"] or born) <= born <= int(row["born_to"] or born)
    )


@cache
def _catalogue() -> list[dict[str, str]]:
    """The titles by class, cohort and sex; model-labelled, weights included."""
    with (FOLDER / "titles.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))
