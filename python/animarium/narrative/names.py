"""Given names and surnames, for a whole household at once so that they agree."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from animarium.labels.country_names import ITALY, find_country
from animarium.narrative.catalogue import catalogue
from animarium.narrative.chance import Urn, uniform
from animarium.narrative.name_lists import Name, NameLists, feminine, tradition
from animarium.narrative.person import Person

_STATELESS = "999"
_FOREIGN_FATHER = ("entrambi_stranieri", "madre_italiana_padre_straniero")
# Above this age, the parents born abroad of someone Italian from birth were mostly Italians too.
_OLDEST_OF_IMMIGRANT_STOCK = 45
# The chance of an Italian given name beside a foreign surname.
_ITALIAN_GIVEN_NAME = {
    "italiano_nativo": 0.7,
    "italiano_rientrato": 0.5,
    "naturalizzato_g2": 0.3,
    "straniero_g2": 0.2,
}
_RELATIVE_SHARES_SURNAME = 0.5
_TRIES_FOR_A_FREE_NAME = 12


class FullName(NamedTuple):
    given: Name
    surname: Name


class _Surname(NamedTuple):
    name: Name  # as a man bears it
    country: str


def household_names(
    household: Sequence[Person], lists: NameLists, year: int
) -> dict[str, FullName]:
    """Name each member, by uid. A person outside households is a household of one."""
    members = sorted(household, key=lambda person: (-person.eta_anni, person.uid))
    surnames = _surnames(members, lists)
    names: dict[str, FullName] = {}
    taken: set[str] = set()
    for person in members:
        surname, lineage = surnames[person.uid]
        if person.female:
            surname = surname._replace(text=feminine(surname.text, lineage))
        country = _given_name_country(person, members, lineage)
        urn = lists.given_names(country, person.sesso, year - person.eta_anni)
        for attempt in range(_TRIES_FOR_A_FREE_NAME):
            given = urn.draw(person.uid, f"nome/{attempt}")
            if given.text not in taken and given.text[:5] != surname.text[:5]:
                break
        taken.add(given.text)
        names[person.uid] = FullName(given, surname)
    return names


def _surnames(members: list[Person], lists: NameLists) -> dict[str, _Surname]:
    """Pass surnames down: from the reference person's father, to them, to the children."""
    surnames = {}
    for person in members:
        country = _own_country(person, members)
        surnames[person.uid] = _Surname(
            lists.surnames(country).draw(person.uid, "cognome"), country
        )

    def having(roles: str) -> list[Person]:
        return [person for role in roles for person in members if person.ruolo == role]

    if len(members) == 1 or not having("R"):
        return surnames
    reference = having("R")[0]
    if grandfather := next((parent for parent in having("G") if not parent.female), None):
        surnames[reference.uid] = surnames[grandfather.uid]

    parents = sorted(having("RP"), key=lambda parent: parent.female)
    if [(parent.sesso, parent.married) for parent in parents] == [("M", True), ("F", True)]:
        his, hers = (surnames[parent.uid] for parent in parents)
        if his.country == hers.country and tradition(his.country).get("wife_takes_surname"):
            surnames[parents[1].uid] = his
    for child in having("F"):
        surnames[child.uid] = surnames[parents[0].uid]
    for relative in having("A"):
        kin = surnames[relative.uid].country == surnames[reference.uid].country
        if kin and uniform(relative.uid, "cognome/parente") < _RELATIVE_SHARES_SURNAME:
            surnames[relative.uid] = surnames[reference.uid]
    return surnames


def _own_country(person: Person, members: list[Person]) -> str:
    """The country of the surname that a person has when no parent in the household gives one."""
    naturalised = (person.background or "").startswith("naturalizzato")
    foreign_father = (
        person.origine_genitori in _FOREIGN_FATHER and person.eta_anni <= _OLDEST_OF_IMMIGRANT_STOCK
    )
    if person.foreign or naturalised or foreign_father:
        return _country_abroad(person, members)
    return ITALY


def _given_name_country(person: Person, members: list[Person], lineage: str) -> str:
    if not person.foreign and (lineage == ITALY or _own_country(person, members) == ITALY):
        return ITALY
    if uniform(person.uid, "nome/italiano") < _ITALIAN_GIVEN_NAME.get(person.background or "", 0):
        return ITALY
    return _country_abroad(person, members)


def _country_abroad(person: Person, members: list[Person]) -> str:
    """One's citizenship; failing that a relative's; failing that one drawn for the household.

    The last lends a name and nothing else: the record still says that the country is unknown.
    """
    relatives = [] if person.ruolo == "N" else [other for other in members if other.ruolo != "N"]
    for candidate in (person, *relatives):
        country = find_country(candidate.paese) if candidate.foreign and candidate.paese else None
        if country and country.iso != _STATELESS:
            return country.iso
    foreigner = next((other for other in (person, *relatives) if other.foreign), None)
    mix = (foreigner.area or "any") if foreigner else "italian_citizen"
    return _unknown_country(mix).draw(person.id_nucleo or person.uid, "nome/paese")


@cache
def _unknown_country(mix: str) -> Urn[str]:
    mixes = catalogue("traditions")["unknown_country"]
    return Urn(mixes.get(mix, mixes["UE"] | mixes["EXTRA_UE"]).items())
