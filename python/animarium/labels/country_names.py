"""The countries of `seeds/countries.csv`, and how a source's spelling is matched to them."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from animarium.labels.vocabulary import read_seed

ITALY = "IT"

_LONGEST_CODE = 3
_SHORT_FORMS = {
    "rep": "repubblica",
    "pop": "popolare",
    "dem": "democratica",
    "fed": "federazione",
    **dict.fromkeys(("s", "st", "san", "santa", "santo", "sao"), "saint"),
}
_LINKING_WORDS = {"d", "di", "del", "dell", "della", "e", "ed", "and", "of", "the"}
# What a name may add to a country's short one without naming another country.
_FORMS_OF_STATE = {
    *("repubblica", "federazione", "federale", "regno", "stato", "principato", "sultanato"),
    *("republic", "federation", "federal", "kingdom", "state", "principality", "isole", "islands"),
}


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


def name_words(name: str) -> list[str]:
    """Return a name's words, without case, accents and punctuation."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.findall(r"\w+", re.sub(r"\b(\w)\.(?=\w\b)", r"\1", plain))  # U.S.A. is one word


def name_key(name: str) -> str:
    """Reduce a name to its words in full, whatever their order."""
    words = name_words(name)
    if len(words) > 1:  # alone, AND and ST are codes
        words = [_SHORT_FORMS.get(word, word) for word in words if word not in _LINKING_WORDS]
    return " ".join(sorted(words))


@cache
def _by_key() -> dict[str, Country]:
    return {name_key(name): country for country in countries() for name in country.names if name}


def _sound(name: str) -> str:
    """Spell a name as it sounds, so that `Capoverde` and `Ukraina` find their countries."""
    letters = "".join(name_words(name)).translate(str.maketrans("kqjy", "ccii", "h"))
    return re.sub(r"(.)\1", r"\1", letters)


@cache
def _by_sound() -> dict[str, Country]:
    return {
        sound: country
        for country in countries()
        for name in (country.paese, country.paese_en, *country.aliases)
        if len(sound := _sound(name)) > _LONGEST_CODE
    }


def _by_short_name(name: str) -> Country | None:
    short = " ".join(word for word in name_key(name).split() if word not in _FORMS_OF_STATE)
    return _by_key().get(short) if len(short) > _LONGEST_CODE else None


@cache
def find_country(name: str) -> Country | None:
    """Return the country with this code, name or alias. A part of a name matches nothing.

    A note in brackets is read first as part of the name, since `Congo (Rep. Dem.)` is not
    `Congo`; then as another name, as in `Congo (ex Zaire)`; and last it is left out.
    """
    notes = re.findall(r"\((?:ex\b)?([^()]{4,})\)", name, flags=re.IGNORECASE)
    bare = re.sub(r"\(.*?\)", " ", name)
    for spelling in (name, *notes, bare):
        if country := _by_key().get(name_key(spelling)) or _by_sound().get(_sound(spelling)):
            return country
    return _by_short_name(name) or _by_short_name(bare)
