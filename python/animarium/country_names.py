"""The countries of `seeds/countries.csv`, and how a source's spelling is matched to them."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from animarium.vocabulary import read_seed

ITALY = "IT"

_SHORT_FORMS = {
    "rep": "repubblica",
    "pop": "popolare",
    "dem": "democratica",
    "fed": "federazione",
    "st": "saint",
}
_LINKING_WORDS = {"d", "di", "del", "dell", "della", "e", "ed", "and", "of", "the"}


class Country(NamedTuple):
    iso: str  # alpha-2; `999` for the stateless
    iso3: str
    codice_istat: str
    codice_sdmx: str  # as the census tables write it
    paese: str
    paese_en: str
    ue: bool
    aliases: tuple[str, ...]

    @property
    def names(self) -> tuple[str, ...]:
        codes = (self.iso, self.iso3, self.codice_istat, self.codice_sdmx)
        return (*codes, self.paese, self.paese_en, *self.aliases)


@cache
def countries() -> tuple[Country, ...]:
    return tuple(
        Country(
            row["iso"],
            row["iso3"],
            row["codice_istat"],
            row["codice_sdmx"],
            row["paese"],
            row["paese_en"],
            row["ue"] == "true",
            tuple(filter(None, row["aliases"].split("|"))),
        )
        for row in read_seed("countries")
    )


def name_key(name: str) -> str:
    """Reduce a name to its words, whatever their order, case, accents and punctuation."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    words = re.findall(r"\w+", re.sub(r"\b(\w)\.", r"\1", plain))  # U.S.A. is one word
    if len(words) > 1:  # alone, AND and ST are codes
        words = [_SHORT_FORMS.get(word, word) for word in words if word not in _LINKING_WORDS]
    return " ".join(sorted(words))


@cache
def _by_key() -> dict[str, Country]:
    return {name_key(name): country for country in countries() for name in country.names if name}


@cache
def find_country(name: str) -> Country | None:
    """Return the country with this code, name or alias. A part of a name matches nothing.

    A note in brackets is read first as part of the name, since `Congo (Rep. Dem.)` is not
    `Congo`; then as another name, as in `Congo (ex Zaire)`; and last it is left out.
    """
    notes = re.findall(r"\((?:ex\b)?([^()]{4,})\)", name, flags=re.IGNORECASE)
    for spelling in (name, *notes, re.sub(r"\(.*?\)", " ", name)):
        if country := _by_key().get(name_key(spelling)):
            return country
    return None
