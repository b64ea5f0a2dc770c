"""Which names a country and a cohort use: a registered repertoire, else the embedded default."""

from __future__ import annotations

import importlib
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from animarium.labels.country_names import ITALY
from animarium.narrative.catalogue import catalogue
from animarium.narrative.chance import Urn

EMBEDDED = "embedded"
# Names given to the babies of one year suit those born this close to it, and jar on the old.
_FASHION_YEARS = 20
# A list of all living residents has no cohorts: names that we know from other cohorts count less.
_OUT_OF_FASHION = 0.05
_REGIONAL_WEIGHT = 1.5


class RegisteredName(NamedTuple):
    source_id: str
    country: str
    sesso: str | None  # None for a surname
    name: str
    weight: float
    birth_year: int | None  # set when the list is of the babies of one year


class Name(NamedTuple):
    text: str
    source_id: str


class NameLists:
    def __init__(self, region: str | None, registered: Iterable[RegisteredName] = ()) -> None:
        self._region = region
        self._registered: dict[tuple[str, str | None], list[RegisteredName]] = defaultdict(list)
        for row in registered:
            self._registered[row.country, row.sesso].append(row)
        self.given_names = cache(self._given_names)
        self.surnames = cache(self._surnames)

    def _given_names(self, country: str, sesso: str, born: int) -> Urn[Name]:
        rows = self._registered[country, sesso]
        everyone = [row for row in rows if row.birth_year is None]
        babies = [row for row in rows if row.birth_year and born >= row.birth_year - _FASHION_YEARS]
        if country != ITALY:
            return _urn(babies or everyone) or _embedded_urn(_abroad(country, sesso))
        cohorts = catalogue("italian_names")["given"]
        cohort = _ranked(cohorts[max(year for year in cohorts if year <= max(born, 1900))][sesso])
        dated = {name for lists in cohorts.values() for name in _ranked(lists[sesso])} - set(cohort)
        everyone = [
            row._replace(weight=row.weight * _OUT_OF_FASHION) if row.name in dated else row
            for row in everyone
        ]
        return _urn(everyone or babies) or _embedded_urn(cohort)

    def _surnames(self, country: str) -> Urn[Name]:
        rows = self._registered[country, None]
        if country == ITALY:  # a comune's register also lists its foreign residents
            rows = [row for row in rows if row.name not in _foreign_surnames()]
        if registered := _urn(rows):
            return registered
        if country != ITALY:
            return _embedded_urn(_abroad(country, "surnames"))
        lists = catalogue("italian_names")
        weights = _ranked(lists["surnames"])
        for regions, surnames in lists["regional_surnames"].items():
            if self._region in regions.split():
                for surname, weight in _ranked(surnames).items():
                    weights[surname] = weights.get(surname, 0) + _REGIONAL_WEIGHT * weight
        return _embedded_urn(weights)


@cache
def tradition(country: str) -> Mapping[str, Any]:
    traditions = catalogue("traditions")["traditions"]
    listed = (entry for entry in traditions if country in entry["countries"].split())
    return next(listed, None) or next(entry for entry in traditions if entry.get("default"))


def feminine(surname: str, country: str) -> str:
    for ending, replacement in tradition(country).get("feminine", {}).items():
        if surname.endswith(ending):
            return surname.removesuffix(ending) + replacement
    return surname


@cache
def _foreign_surnames() -> set[str]:
    lists = (entry.get("surnames") for entry in catalogue("traditions")["traditions"])
    return {surname for names in filter(None, lists) for surname in _ranked(names)}


def _abroad(country: str, kind: str) -> Mapping[str, float]:
    entry = tradition(country)
    if "faker" not in entry:
        return _ranked(entry[kind])
    # Only the lists are read: Faker's own generator would tie one draw to the next.
    provider = importlib.import_module(f"faker.providers.person.{entry['faker']}").Provider
    attribute = {"M": "first_names_male", "F": "first_names_female", "surnames": "last_names"}[kind]
    names = getattr(provider, attribute)
    weights = names if isinstance(names, Mapping) else dict.fromkeys(names, 1.0)
    return dict(sorted(weights.items()))


def _ranked(names: str) -> dict[str, float]:
    return {name: 10 / (rank + 10) for rank, name in enumerate(names.split(", "))}


def _urn(rows: list[RegisteredName]) -> Urn[Name]:
    return Urn((Name(row.name, row.source_id), row.weight) for row in rows)


def _embedded_urn(weights: Mapping[str, float]) -> Urn[Name]:
    return Urn((Name(name, EMBEDDED), weight) for name, weight in weights.items())
