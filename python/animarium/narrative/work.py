"""The sector and the position of the employed, drawn as one pair."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from animarium.narrative.catalogue import catalogue
from animarium.narrative.chance import Urn
from animarium.narrative.person import Person
from animarium.narrative.titles import GRADUATES, field_of_study

EMPLOYEE = "dipendente"
PROFESSIONAL = "imprenditore o libero professionista"
OWN_ACCOUNT = "lavoratore in proprio"

_OWN_FIELD = 6.0
_HEALTH_FIELD = 80.0  # nurses and doctors seldom work at anything else
_SELF_EMPLOYED_WHEN_YOUNG = 0.15
_SELF_EMPLOYED_WHEN_OLD = 12.0


class Work(NamedTuple):
    ateco: str
    position: str
    measured: bool  # drawn from the 2011 census, not from the catalogue

    @property
    def sector(self) -> Mapping[str, Any]:
        return catalogue("work")["sectors"][self.ateco]


class WorkCount(NamedTuple):
    sesso: str
    ateco: str
    position_code: str
    n: float


def work_of(person: Person, census: Sequence[WorkCount] = ()) -> Work | None:
    if person.condizione != "occupato":
        return None
    positions = {entry["code"]: name for name, entry in catalogue("work")["positions"].items()}
    measured = Urn(
        (Work(row.ateco, positions[row.position_code], measured=True), row.n)
        for row in census
        if row.sesso == person.sesso
    )
    return (measured or Urn(_from_catalogue(person))).draw(person.uid, "lavoro")


def _from_catalogue(person: Person) -> Iterator[tuple[Work, float]]:
    lists = catalogue("work")
    field = field_of_study(person)
    level = 2 if person.istruzione in GRADUATES else int(person.istruzione == "diploma")
    for ateco, sector in lists["sectors"].items():
        weight = sector["weights"][person.female] * sector["by_title"][level]
        if person.foreign:
            weight *= sector.get("foreign", 1)
        if field in sector.get("fields", ()):
            weight *= _HEALTH_FIELD if field == "health" else _OWN_FIELD
        shares = lists["position_weights"][sector["kind"]]
        for position, share in zip(lists["positions"], shares, strict=True):
            yield Work(ateco, position, False), weight * share * _age_factor(person, position)


def _age_factor(person: Person, position: str) -> float:
    if position not in (PROFESSIONAL, OWN_ACCOUNT):
        return 1.0
    if person.eta_anni < 20:
        return 0.0
    if person.eta_anni < 27:
        return _SELF_EMPLOYED_WHEN_YOUNG
    return _SELF_EMPLOYED_WHEN_OLD if person.eta_anni > 67 else 1.0
