"""A resident as the derived layers see one, and what housemates are to each other."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

# A: drawn under the comune's own counts. B: measured, but elsewhere or at another date. C: imputed.
Certainty = Literal["A", "B", "C"]
MARRIED = "coniugato_unito"


class Person(NamedTuple):
    """The fields are columns of the persona regime."""

    uid: str
    sesso: str
    eta_anni: int
    stato_civile: str | None = None
    cittadinanza: str | None = None
    istruzione: str | None = None
    condizione: str | None = None
    background: str | None = None
    origine_genitori: str | None = None
    paese: str | None = None
    area: str | None = None
    id_nucleo: str | None = None
    ruolo: str | None = None

    @property
    def female(self) -> bool:
        return self.sesso == "F"

    @property
    def foreign(self) -> bool:
        return self.cittadinanza == "FRG"

    @property
    def immigrant(self) -> bool:
        return self.background in ("straniero_immigrato", "naturalizzato_immigrato")

    @property
    def married(self) -> bool:
        return self.stato_civile == MARRIED


PERSON_COLUMNS = ", ".join(Person._fields)


class Housemate(NamedTuple):
    relation: str
    person: Person


# In the order in which prose lists them.
RELATIONS = (
    "coniuge",
    "partner",
    "figlio",
    "genitore",
    "fratello",
    "nonno",
    "genitore_del_partner",
    "partner_del_figlio",
    "nipote",
    "parente",
    "non_parente",
)

# One's own role, then the other's. Roles are relative to the reference person, R.
_RELATION_OF_ROLES = {
    "RP": "partner",
    "PR": "partner",
    "RF": "figlio",
    "PF": "figlio",
    "GR": "figlio",
    "FR": "genitore",
    "FP": "genitore",
    "RG": "genitore",
    "FF": "fratello",
    "FG": "nonno",
    "GF": "nipote",
    "PG": "genitore_del_partner",
    "GP": "partner_del_figlio",
}


def housemates(person: Person, household: Sequence[Person]) -> list[Housemate]:
    others = [Housemate(_relation(person, other), other) for other in household if other != person]
    return sorted(
        others,
        key=lambda mate: (RELATIONS.index(mate.relation), -mate.person.eta_anni, mate.person.uid),
    )


def _relation(person: Person, other: Person) -> str:
    roles = f"{person.ruolo}{other.ruolo}"
    if "N" in (person.ruolo, other.ruolo):
        return "non_parente"
    relation = _RELATION_OF_ROLES.get(roles, "parente")
    couple = relation == "partner" or (roles == "GG" and person.sesso != other.sesso)
    return "coniuge" if couple and person.married and other.married else relation
