"""A profile in English prose."""

from __future__ import annotations

import re

from animarium.labels.country_names import find_country
from animarium.labels.vocabulary import MAX_AGE
from animarium.narrative.answers import MUNICIPAL_TRUST, institutions
from animarium.narrative.person import Person
from animarium.narrative.profile import Profile, as_written, listed, sentence
from animarium.narrative.work import EMPLOYEE, OWN_ACCOUNT, PROFESSIONAL

# A man, a woman, several men, several women, both. {n} is how many.
_KIN = {
    "coniuge": ("{his} husband", "{his} wife", *["{n} relatives"] * 3),
    "partner": ("{his} partner", "{his} partner", *["{n} relatives"] * 3),
    "figlio": ("{his} son", "{his} daughter", "{n} sons", "{n} daughters", "{n} children"),
    "genitore": ("{his} father", "{his} mother", *["{his} parents"] * 3),
    "fratello": ("{his} brother", "{his} sister", "{n} brothers", "{n} sisters", "{n} siblings"),
    "nonno": ("{his} grandfather", "{his} grandmother", *["{his} grandparents"] * 3),
    "genitore_del_partner": ("{his} father-in-law", "{his} mother-in-law", *["{his} in-laws"] * 3),
    "partner_del_figlio": ("{his} son-in-law", "{his} daughter-in-law", *["{n} relatives"] * 3),
    "nipote": ("a grandson", "a granddaughter", *["{n} grandchildren"] * 3),
    "parente": ("a relative", "a relative", *["{n} relatives"] * 3),
    "non_parente": ("a housemate", "a housemate", *["{n} housemates"] * 3),
}
_NUMBERS = dict(enumerate(("two", "three", "four", "five", "six", "seven", "eight", "nine"), 2))
_PARENTS = {
    "entrambi_stranieri": "to parents born abroad",
    "madre_straniera_padre_italiano": "to a mother born abroad and a father born in Italy",
    "madre_italiana_padre_straniero": "to a mother born in Italy and a father born abroad",
}
_TAKES_THE = re.compile(r"United|Republic|Islands|Philippines|Netherlands|Bahamas|Maldives|Gambia")
_POSITIONS = {
    EMPLOYEE: "works as an employee",
    PROFESSIONAL: "works as a business owner or independent professional",
    OWN_ACCOUNT: "is self-employed",
    "coadiuvante familiare": "helps in a family business",
    "socio di cooperativa": "works as a member of a cooperative",
    "parasubordinato": "works on a freelance contract",
}


def facts(profile: Profile) -> list[str]:
    """Who the person is, without the survey's answers."""
    parts = (_opening, _origin, _household, _occupation, _commute)
    return [sentence(text) for part in parts for text in part(profile)]


def biography(profile: Profile) -> str:
    return " ".join([*facts(profile), *map(sentence, [*_health(profile), *_opinions(profile)])])


def _pronouns(profile: Profile) -> tuple[str, str]:
    return ("she", "her") if profile.person.female else ("he", "his")


def _age(age: int) -> str:
    return {0: "under one", MAX_AGE: f"{MAX_AGE} or more"}.get(age, str(age))


def _opening(profile: Profile) -> list[str]:
    person = profile.person
    place = f"in {profile.town}"
    if profile.zone:
        place = f"in the {as_written(profile.zone)} area of {profile.town}"
    if profile.fictional:
        place += " (a fictional town)"
    if profile.address:
        place = f"{'at' if profile.civic_number else 'on'} {profile.address}, {place}"
    age = _age(person.eta_anni)
    if profile.name:
        return [
            profile.wording(
                "apertura",
                f"{profile.name} is {age} and lives {place}",
                f"{profile.name}, {age}, lives {place}",
                f"{profile.name}, aged {age}, lives {place}",
            )
        ]
    noun = (("boy", "man"), ("girl", "woman"))[person.female][person.eta_anni >= 18]
    return [f"{_pronouns(profile)[0]} is a {noun} aged {age} who lives {place}"]


def _origin(profile: Profile) -> list[str]:
    person, (he, _) = profile.person, _pronouns(profile)
    if person.background is None:
        return [f"{he} {_citizenship(person)}"] if person.foreign else []
    abroad = person.immigrant or person.background == "italiano_rientrato"
    born = "born abroad" if abroad else "born in Italy"
    if person.foreign:
        return [f"{born}, {he} {_citizenship(person)}"]
    if person.background.startswith("naturalizzato"):
        return [f"{born}, {he} has since become an Italian citizen"]
    if parents := _PARENTS.get(person.origine_genitori or ""):
        return [f"Italian from birth, {he} was {born} {parents}"]
    return [f"Italian from birth, {he} was {born}"] if abroad else []


def _citizenship(person: Person) -> str:
    country = find_country(person.paese or "")
    if country is None:
        areas = {"UE": "another EU country", "EXTRA_UE": "a country outside the EU"}
        return f"is a citizen of {areas[person.area]}" if person.area else "is a foreign citizen"
    if country.paese == "Apolide":
        return "is stateless"
    return (
        f"is a citizen of {'the ' if _TAKES_THE.search(country.paese_en) else ''}{country.paese_en}"
    )


def _household(profile: Profile) -> list[str]:
    person, (he, his) = profile.person, _pronouns(profile)
    status = {
        "celibe_nubile": "has never married",
        "coniugato_unito": "is married",
        "divorziato_sciolto": "is divorced",
        "vedovo": "is a widow" if person.female else "is a widower",
    }.get(person.stato_civile or "")
    unmarried = person.stato_civile == "celibe_nubile"
    if profile.lives_with("coniuge") or (unmarried and person.eta_anni < 25):
        status = None

    if profile.housemates:
        kin = [_kin(relation, people, his) for relation, people in profile.groups()]
        home = f"lives with {listed(kin, 'and')}"
    elif profile.housemates is not None:
        home = profile.wording("famiglia", "lives alone", f"lives on {his} own")
    elif profile.outside_households:
        home = "has no fixed abode" if profile.no_fixed_abode else "lives in a communal residence"
    else:
        return [f"{he} {status}"] if status else []
    if profile.lives_apart_from_spouse:
        return [f"married but living apart from {his} spouse, {he} {home}"]
    return [f"{he} {status} and {home}" if status else f"{he} {home}"]


def _kin(relation: str, people: list[Person], his: str) -> str:
    if relation == "non_parente" and any(person.eta_anni < 18 for person in people):
        return f"{'a person' if len(people) == 1 else 'people'} of another family"
    sexes = {person.female for person in people}
    form = 4 if len(sexes) == 2 else people[0].female + 2 * (len(people) > 1)
    words = _KIN[relation][form].format(his=his, n=_NUMBERS.get(len(people), len(people)))
    if relation != "figlio":
        return words
    return f"{words} (aged {listed([_age(person.eta_anni) for person in people], 'and')})"


def _occupation(profile: Profile) -> list[str]:
    person, (he, _) = profile.person, _pronouns(profile)
    if person.eta_anni < 15:
        return [f"{he} goes to school"] if person.eta_anni >= 6 and not profile.commute else []
    parts = [text for text in (_schooling(profile), _activity(profile)) if text]
    if not parts:
        return []
    return [f"{he} {(', and ' if ' and ' in ''.join(parts) else ' and ').join(parts)}"]


def _commute(profile: Profile) -> list[str]:
    if profile.commute is None:
        return []
    trip = profile.commute.in_words(profile.person.eta_anni, "en")
    return [f"{_pronouns(profile)[0]} goes {trip}"]


def _schooling(profile: Profile) -> str | None:
    if profile.title is None:
        return "has no school qualification" if profile.person.istruzione else None
    title = profile.title.en
    if profile.title.measured:
        return f"holds the qualification “{title}”"
    if title == "primary education":
        return "finished primary school"
    return (
        f"{profile.wording('titolo', 'has', 'holds')} {'an' if title[0] in 'aeio' else 'a'} {title}"
    )


def _activity(profile: Profile) -> str | None:
    if work := profile.work:
        return f"{_POSITIONS[work.position]} in {work.sector['en']}"
    if profile.outside_households and profile.person.condizione == "casalinga":
        return "does not work"
    age = profile.person.eta_anni
    return {
        "in_cerca": "is looking for work",
        "studente": "is still studying",
        "casalinga": profile.wording("lavoro", "looks after the home", "is a homemaker"),
        "percettore_pensioni": "is retired" if age >= 58 else "lives on a pension or other income",
        "altra_condizione": "does not work" if age >= 65 else "neither works nor looks for work",
    }.get(profile.person.condizione or "")


def _health(profile: Profile) -> list[str]:
    health, answers = profile.says("SALUTE", "en"), profile.answers
    parts = [health] if health else []
    if answers.get("CRONI") == 2 and answers.get("SALUTE", 3) < 3:
        parts = [f"{health} despite a chronic illness"]
    elif answers.get("CRONI") == 2:
        parts.append(str(profile.says("CRONI", "en")))
    if profile.person.eta_anni >= 18 and (smoking := profile.says("FUMO", "en")):
        parts.append(smoking)
    return [f"{_pronouns(profile)[0]} {listed(parts, 'and')}"] if parts else []


def _opinions(profile: Profile) -> list[str]:
    he, his = _pronouns(profile)
    topic = profile.wording("opinione", "FIDUCIA", "FIDUCIA", "AMBIENTE")
    texts = [f"{he} {text}"] if (text := profile.says(topic, "en")) else []
    if extremes := profile.trust_extremes():
        most, least = (institutions()[variable]["en"] for variable in extremes)
        high, low = (profile.answers[variable] for variable in extremes)
        if high == low:
            return [*texts, f"{he} rates every institution {high} out of 10 for trust"]
        trust = profile.wording(
            "fiducia",
            f"{his} trust is highest in {most} ({high} out of 10) and lowest in {least} ({low})",
            f"asked about trust, {he} gives {high} out of 10 to {most} and {low} to {least}",
        )
        if MUNICIPAL_TRUST in profile.answers and MUNICIPAL_TRUST not in extremes:
            trust += f"; the municipal government gets {profile.answers[MUNICIPAL_TRUST]}"
        texts.append(trust)
    return texts
