"""Survey answers as words."""

from __future__ import annotations

from collections.abc import Mapping

from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.narrative.catalogue import catalogue
from animarium.narrative.person import Person

MUNICIPAL_TRUST = "PUNTIFI10"


def institutions() -> Mapping[str, Mapping[str, str]]:
    """The variables that score trust from 0 to 10, with whom they are about in each language."""
    return catalogue("answers")["institutions"]


def answers_of(person: Person, row: Mapping[str, float | None]) -> dict[str, int]:
    """Return the answers that a person has, and is old enough to have been asked for."""
    youngest = catalogue("answers")["youngest"]
    return {
        variable: round(value)
        for variable in AVQ_VARIABLES
        if (value := row.get(variable)) is not None
        and person.eta_anni >= youngest.get(variable, youngest["default"])
    }


def in_words(variable: str, value: int, person: Person, language: str) -> str:
    """Return a phrase with no subject, such as `has never smoked`."""
    phrases = catalogue("answers")
    if variable in institutions():
        return phrases["trust"][language].format(
            institution=institutions()[variable][language], n=value
        )
    if variable in phrases["scores"]:
        return phrases["scores"][variable][language].format(n=value)
    choice = phrases["choices"][variable][language][value - 1]
    return choice.format(o="a" if person.female else "o", his="her" if person.female else "his")
