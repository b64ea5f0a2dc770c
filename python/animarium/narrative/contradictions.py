"""Flagging prose that contradicts a record, or asserts what no record knows.

The check matches words and numbers. It catches the usual slips, and proves nothing when silent.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from animarium.labels.country_names import countries
from animarium.narrative import prompts
from animarium.narrative.catalogue import catalogue
from animarium.narrative.profile import Profile, as_written
from animarium.narrative.titles import GRADUATES

_NEGATION = re.compile(r"\b(not|never|no|nor|neither|without|non|mai|né|senza)\b|n['\u2019]t\b")
_CLAUSE_END = re.compile(r"[.,;:!?]|\b(?:and|but|e|ed|ma)\b")
_AGE = re.compile(r"(\d+)(?:[- ]years?[- ]old|enne\b| anni\b)|\baged (\d+)")
_SCORE = re.compile(r"(\d+) ?(?:out of|su|/) ?10\b")


class _Claim(NamedTuple):
    what: str
    en: str
    it: str
    holds: Callable[[Profile], object]


def _is(attribute: str, *labels: str) -> Callable[[Profile], bool]:
    return lambda profile: getattr(profile.person, attribute) in labels


def _lives_with(*relations: str) -> Callable[[Profile], bool]:
    return lambda profile: profile.lives_with(*relations)


def _answered(variable: str, *codes: int) -> Callable[[Profile], bool]:
    return lambda profile: profile.answers.get(variable) in codes


def _travels(*modes: str) -> Callable[[Profile], object]:
    return lambda profile: profile.commute and profile.commute.mezzo in modes


def _gendered(female: bool) -> _Claim:
    noun = (
        "una (?:donna|ragazza|bambina|signora)" if female else "un (?:uomo|ragazzo|bambino|signore)"
    )
    ending = "a" if female else "o"
    return _Claim(
        "is a woman" if female else "is a man",
        r"(?:^|(?<=[.;] ))she|is a woman" if female else r"(?:^|(?<=[.;] ))he|is a man",
        rf"è {noun}|è (?:nat|sposat|vedov|divorziat|pensionat){ending}|vive da sol{ending}",
        lambda profile: profile.person.female == female,
    )


_CLAIMS = (
    _gendered(female=True),
    _gendered(female=False),
    _Claim(
        "is married",
        r"married|(?:his|her) (?:wife|husband|spouse)",
        r"sposat[oa]|coniugat[oa]|(?:la|sua) moglie|(?:il|suo) marito",
        _is("stato_civile", "coniugato_unito"),
    ),
    _Claim("is widowed", r"widow(?:er|ed)?", r"vedov[oa]", _is("stato_civile", "vedovo")),
    _Claim("is divorced", r"divorced", r"divorziat[oa]", _is("stato_civile", "divorziato_sciolto")),
    _Claim(
        "has never married",
        r"never married|unmarried",
        r"celibe|nubile|mai sposat[oa]",
        _is("stato_civile", "celibe_nubile"),
    ),
    _Claim(
        "lives alone",
        r"(?:lives|living) (?:alone|on (?:his|her) own)",
        r"(?:vive|abita) (?:da )?sol[oa](?! con)",
        lambda profile: profile.housemates == [],
    ),
    _Claim(
        "lives with a partner",
        r"with (?:his|her) (?:wife|husband|partner)",
        r"con (?:la|sua|la sua|il|suo|il suo) (?:moglie|marito|compagn[oa])",
        _lives_with("coniuge", "partner"),
    ),
    _Claim(
        "has children",
        r"(?:sons?|daughters?)(?!-in| of)|children|kids",
        r"figli[oae]?(?! di [a-z]+ (?:nat|stranier|italian))",
        _lives_with("figlio"),
    ),
    _Claim("works", r"works|is (?:self-)?employed", r"lavora", _is("condizione", "occupato")),
    _Claim(
        "is retired",
        r"retired|pensioner",
        r"in pensione|pensionat[oa]",
        _is("condizione", "percettore_pensioni"),
    ),
    _Claim(
        "is looking for work",
        r"unemployed|looking for (?:work|a job)",
        r"disoccupat[oa]|cerca (?:di )?lavoro",
        _is("condizione", "in_cerca"),
    ),
    _Claim(
        "is a student",
        r"student|is studying",
        r"studente(?:ssa)?|studia",
        _is("condizione", "studente", "non_applicabile"),
    ),
    _Claim("has a degree", r"degree", r"laurea|laureat[oa]", _is("istruzione", *GRADUATES)),
    _Claim(
        "is an Italian citizen",
        r"italian citizen(?:ship)?",
        r"cittadin(?:o|a|anza) italian[oa]",
        _is("cittadinanza", "ITL"),
    ),
    _Claim("smokes", r"smokes", r"fuma", _answered("FUMO", 1)),
    _Claim(
        "is in good health",
        r"(?:good|excellent) health",
        r"(?:buona|ottima) salute",
        _answered("SALUTE", 1, 2),
    ),
    _Claim(
        "is in poor health",
        r"poor health",
        r"(?:cattiva|pessima) salute",
        _answered("SALUTE", 4, 5),
    ),
    _Claim("commutes", r"commut(?:es|er|ing)", r"pendolare", lambda profile: profile.commute),
    _Claim(
        "travels to another town",
        r"(?:another|a nearby|a neighbou?ring) (?:town|municipality)",
        r"un altro comune|comune vicino",
        lambda profile: profile.commute and profile.commute.leaves_town,
    ),
    _Claim("drives a vehicle", r"drives|driving", r"guida(?:ndo)?", _travels("auto_conducente")),
    _Claim(
        "travels by car",
        r"car",
        r"automobile|in (?:auto|macchina)",
        _travels("auto_conducente", "auto_passeggero"),
    ),
    _Claim("takes the train", r"(?:by|the) train", r"(?:in|il) treno", _travels("treno")),
    _Claim(
        "takes public transport",
        r"(?:by|the) (?:bus|tram|metro)|public transport",
        r"autobus|corriera|tram|metropolitana|mezzi pubblici",
        _travels("bus_tram_metro", "treno"),
    ),
    _Claim("cycles", r"bicycle|bike|cycles", r"bici(?:cletta)?", _travels("bicicletta")),
    _Claim("rides a motorbike", r"motorbike|scooter", r"moto(?:rino)?|scooter", _travels("moto")),
    _Claim("walks to work or study", r"on foot|walks to", r"a piedi", _travels("piedi")),
    _Claim(
        "has an income or a faith that the profile does not give",
        r"earns|salary|euros?|church|mosque",
        r"guadagna|stipendio|euro|chiesa|moschea",
        lambda profile: False,
    ),
)


def contradictions(prose: str, profile: Profile, language: str) -> list[str]:
    """Return what the prose says that the profile does not support, in English."""
    text = " ".join(prose.casefold().split())
    found = []
    if profile.name and profile.name.casefold() not in text:
        found.append("leaves out or changes the name")
    reference = prompts.biography(profile, language).casefold()
    title = profile.title and getattr(profile.title, language)
    # A street may be called Via della Chiesa, or Via XX Settembre 1870.
    zone = profile.zone and as_written(profile.zone)
    for label in filter(None, (profile.name, profile.address, zone, profile.town, title)):
        label_pattern = rf"(?<!\w){re.escape(label.casefold())}(?!\w)"
        text, reference = (re.sub(label_pattern, "_", words) for words in (text, reference))
    found += _wrong_numbers(text, reference)
    for claim in _CLAIMS:
        if not claim.holds(profile) and _asserts(text, getattr(claim, language)):
            found.append(f"says that the person {claim.what}")
    return found + _wrong_countries(text, reference, language)


def _asserts(text: str, pattern: str) -> bool:
    return any(
        not _NEGATION.search(_CLAUSE_END.split(text[: match.start()])[-1])
        for match in re.finditer(rf"\b(?:{pattern})\b", text)
    )


def _wrong_numbers(text: str, reference: str) -> list[str]:
    known = set(re.findall(r"\d+", reference))
    found = [
        f"states the number {n}" for n in dict.fromkeys(re.findall(r"\d+", text)) if n not in known
    ]
    own_age = re.search(r"\d+", reference.split(".")[0])
    ages = ["".join(groups) for groups in _AGE.findall(text)]
    if own_age and ages and own_age[0] not in re.findall(r"\d+", text):
        found.append("gives another age")
    scores = (
        set(re.findall(r"\d+", reference[match.start() :]))
        if (match := _SCORE.search(reference))
        else set()
    )
    return found + [f"gives a score of {n}" for n in _SCORE.findall(text) if n in known - scores]


def _wrong_countries(text: str, reference: str, language: str) -> list[str]:
    adjectives = catalogue("citizenships")
    found = []
    for country in countries():
        name = (country.paese if language == "it" else country.paese_en).casefold()
        if (
            country.iso == "IT"
            or name in reference
            or adjectives.get(country.iso, name) in reference
        ):
            continue
        cues = rf"\b(?:in|from|of|dal|dalla|del|della) (?:the )?{re.escape(name)}\b"
        if re.search(cues, text) or f"cittadinanza {adjectives.get(country.iso, name)}" in text:
            found.append(f"ties the person to {country.paese_en}")
    return found
