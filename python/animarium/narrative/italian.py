"""A profile in Italian prose."""

from __future__ import annotations

from animarium.labels.country_names import find_country
from animarium.labels.vocabulary import MAX_AGE
from animarium.narrative.answers import MUNICIPAL_TRUST, institutions
from animarium.narrative.catalogue import catalogue
from animarium.narrative.person import Person
from animarium.narrative.profile import Profile, as_written, listed, sentence
from animarium.narrative.work import EMPLOYEE, OWN_ACCOUNT, PROFESSIONAL

# A man, a woman, several, several women. {n} is how many.
_KIN = {
    "coniuge": ("il marito", "la moglie", "{n} familiari", "{n} familiari"),
    "partner": ("il compagno", "la compagna", "{n} familiari", "{n} familiari"),
    "figlio": ("il figlio", "la figlia", "{n} figli", "{n} figlie"),
    "genitore": ("il padre", "la madre", "i genitori", "le madri"),
    "fratello": ("il fratello", "la sorella", "{n} fratelli", "{n} sorelle"),
    "nonno": ("il nonno", "la nonna", "i nonni", "le nonne"),
    "genitore_del_partner": ("il suocero", "la suocera", "i suoceri", "le suocere"),
    "partner_del_figlio": ("il genero", "la nuora", "{n} familiari", "{n} familiari"),
    "nipote": ("il nipote", "la nipote", "{n} nipoti", "{n} nipoti"),
    "parente": ("un parente", "una parente", "{n} parenti", "{n} parenti"),
    "non_parente": ("un coinquilino", "una coinquilina", "{n} coinquilini", "{n} coinquiline"),
}
_NUMBERS = dict(enumerate(("due", "tre", "quattro", "cinque", "sei", "sette", "otto", "nove"), 2))
_PARENTS = {
    "entrambi_stranieri": "da genitori nati all'estero",
    "madre_straniera_padre_italiano": "da madre nata all'estero e padre nato in Italia",
    "madre_italiana_padre_straniero": "da madre nata in Italia e padre nato all'estero",
}
_KINDS_OF_ZONE = {
    **dict.fromkeys(("quartiere", "rione", "municipio"), "nel"),
    **dict.fromkeys(("zona", "circoscrizione", "frazione", "municipalità"), "nella"),
}


def facts(profile: Profile) -> list[str]:
    """Who the person is, without the survey's answers."""
    parts = (_opening, _origin, _household, _occupation, _commute)
    return [sentence(text) for part in parts for text in part(profile)]


def biography(profile: Profile) -> str:
    return " ".join([*facts(profile), *map(sentence, [*_health(profile), *_opinions(profile)])])


def _o(person: Person) -> str:
    return "a" if person.female else "o"


def _years(age: int) -> str:
    special = {0: "meno di un anno", 1: "un anno", MAX_AGE: f"almeno {MAX_AGE} anni"}
    return special.get(age, f"{age} anni")


def _opening(profile: Profile) -> list[str]:
    person, age = profile.person, _years(profile.person.eta_anni)
    place = f"{'ad' if profile.town[:1] == 'A' else 'a'} {profile.town}"
    if profile.fictional:
        place += " (comune immaginario)"
    if address := profile.address:
        place += f", in {address[0].lower()}{address[1:]}"
    if profile.zone:
        zone = as_written(profile.zone)
        kind, _, rest = zone.partition(" ")
        preposition = _KINDS_OF_ZONE.get(kind.lower()) if rest else None
        place += f", {preposition} {kind.lower()} {rest}" if preposition else f", nella zona {zone}"
    if profile.name:
        return [
            profile.wording(
                "apertura",
                f"{profile.name} ha {age} e abita {place}",
                f"{profile.name}, {age}, abita {place}",
                f"{profile.name} ha {age} e risiede {place}",
            )
        ]
    stage = (person.eta_anni >= 12) + (person.eta_anni >= 20)
    nouns = ("una bambina", "una ragazza", "una donna"), ("un bambino", "un ragazzo", "un uomo")
    return [f"è {nouns[not person.female][stage]} di {age} e abita {place}"]


def _origin(profile: Profile) -> list[str]:
    person, o = profile.person, _o(profile.person)
    if person.background is None:
        return [_citizenship(person)] if person.foreign else []
    abroad = person.immigrant or person.background == "italiano_rientrato"
    born = f"è nat{o} all'estero" if abroad else f"è nat{o} in Italia"
    if person.foreign:
        return [f"{born} e {_citizenship(person)}".replace(" e è ", " ed è ")]
    if person.background.startswith("naturalizzato"):
        return [f"{born} e ha acquisito la cittadinanza italiana"]
    if parents := _PARENTS.get(person.origine_genitori or ""):
        return [f"italian{o} dalla nascita, {born} {parents}"]
    return [f"italian{o} dalla nascita, {born}"] if abroad else []


def _citizenship(person: Person) -> str:
    country = find_country(person.paese or "")
    if country is None:
        areas = {"UE": "di un altro paese dell'Unione europea", "EXTRA_UE": "di un paese extra-UE"}
        return (
            f"ha la cittadinanza {areas[person.area]}"
            if person.area
            else "ha cittadinanza straniera"
        )
    if country.paese == "Apolide":
        return "è apolide"
    if adjective := catalogue("citizenships").get(country.iso):
        return f"ha la cittadinanza {adjective}"
    return f"ha cittadinanza straniera ({' '.join(reversed(country.paese.split(', ')))})"


def _household(profile: Profile) -> list[str]:
    person, o = profile.person, _o(profile.person)
    status = {
        "celibe_nubile": "nubile" if person.female else "celibe",
        "coniugato_unito": f"sposat{o}",
        "divorziato_sciolto": f"divorziat{o}",
        "vedovo": f"vedov{o}",
    }.get(person.stato_civile or "")
    unmarried = person.stato_civile == "celibe_nubile"
    if profile.lives_with("coniuge") or (unmarried and person.eta_anni < 25):
        status = None

    if profile.housemates:
        kin = [_kin(*group) for group in profile.groups()]
        home = (
            f"vive con {listed(kin, 'e con' if any(' e ' in words for words in kin[:-1]) else 'e')}"
        )
    elif profile.housemates is not None:
        home = f"vive da sol{o}"
    elif profile.outside_households:
        home = (
            "non ha una fissa dimora"
            if profile.no_fixed_abode
            else "vive in una struttura collettiva"
        )
    else:
        return [f"è {status}"] if status else []
    if not status:
        return [home]
    if profile.lives_apart_from_spouse:
        return [f"è {status}, ma non abita con il coniuge: {home}"]
    return [profile.wording("famiglia", f"è {status} e {home}", f"{status}, {home}")]


def _kin(relation: str, people: list[Person]) -> str:
    if relation == "non_parente" and any(person.eta_anni < 18 for person in people):
        return f"{'una persona' if len(people) == 1 else 'persone'} di un'altra famiglia"
    women = sum(person.female for person in people)
    form = women if len(people) == 1 else 2 + (women == len(people))
    words = _KIN[relation][form].format(n=_NUMBERS.get(len(people), len(people)))
    if relation == "fratello" and 0 < women < len(people):
        words = (
            "un fratello e una sorella"
            if len(people) == 2
            else words.replace("fratelli", "tra fratelli e sorelle")
        )
    if relation != "figlio":
        return words
    ages = [person.eta_anni for person in people]
    if len(ages) == 1 or ages[-1] < 2:
        return f"{words} di {listed([_years(age) for age in ages], 'e')}"
    return f"{words} di {listed(ages, 'e')} anni"


def _occupation(profile: Profile) -> list[str]:
    person = profile.person
    if person.eta_anni < 15:
        return ["va a scuola"] if person.eta_anni >= 6 and not profile.commute else []
    schooling, activity = _schooling(profile), _activity(profile)
    if not schooling or not activity:
        return [text for text in (schooling, activity) if text]
    if person.condizione == "studente":
        return [f"{schooling} e {'studia' if profile.title is None else 'prosegue gli studi'}"]
    joined = f"{schooling} {'ed' if activity[0] == 'è' else 'e'} {activity}"
    return [joined if joined.count(" e ") < 2 else f"{schooling}; {activity}"]


def _commute(profile: Profile) -> list[str]:
    commute = profile.commute
    return [f"va {commute.in_words(profile.person.eta_anni, 'it')}"] if commute else []


def _schooling(profile: Profile) -> str | None:
    if profile.title is None:
        return "non ha titoli di studio" if profile.person.istruzione else None
    title = profile.title.it
    if profile.title.measured:
        return f"ha il titolo di studio «{title}»"
    if title == "istruzione primaria":
        return "ha finito la scuola primaria"
    article = {"licenza": "la", "laurea": "una", "qualifica": "una"}.get(title.split()[0], "un")
    return f"{profile.wording('titolo', 'ha', 'ha', 'ha conseguito')} {article} {title}"


def _activity(profile: Profile) -> str | None:
    person, o = profile.person, _o(profile.person)
    if work := profile.work:
        owner = "imprenditrice o libera" if person.female else "imprenditore o libero"
        how = {
            EMPLOYEE: "lavora come dipendente",
            PROFESSIONAL: f"lavora come {owner} professionista",
            OWN_ACCOUNT: "lavora in proprio",
            "coadiuvante familiare": "aiuta in un'attività di famiglia",
            "socio di cooperativa": f"lavora come soci{o} di una cooperativa",
            "parasubordinato": "lavora con un contratto di collaborazione",
        }
        return f"{how[work.position]} {work.sector['at']}"
    if profile.outside_households and person.condizione == "casalinga":
        return "non lavora"
    retired = "è in pensione" if person.eta_anni >= 58 else "vive di una pensione o di una rendita"
    return {
        "in_cerca": profile.wording("lavoro", "cerca lavoro", "è in cerca di lavoro"),
        "studente": "studia",
        "casalinga": profile.wording("lavoro", "si occupa della casa", f"è casaling{o}"),
        "percettore_pensioni": retired,
        "altra_condizione": "non lavora" if person.eta_anni >= 65 else "non lavora né cerca lavoro",
    }.get(person.condizione or "")


def _health(profile: Profile) -> list[str]:
    health, answers = profile.says("SALUTE", "it"), profile.answers
    parts = [health] if health else []
    if answers.get("CRONI") == 2:
        chronic = str(profile.says("CRONI", "it"))
        parts = (
            [f"{health}, pur avendo una malattia cronica"]
            if answers.get("SALUTE", 3) < 3
            else [*parts, chronic]
        )
    if profile.person.eta_anni >= 18 and (smoking := profile.says("FUMO", "it")):
        parts.append(smoking)
    if not parts:
        return []
    return [f"{parts[0]}, e {parts[1]}" if "," in parts[0] and parts[1:] else listed(parts, "e")]


def _opinions(profile: Profile) -> list[str]:
    topic = profile.wording("opinione", "FIDUCIA", "FIDUCIA", "AMBIENTE")
    texts = [text] if (text := profile.says(topic, "it")) else []
    if extremes := profile.trust_extremes():
        most, least = (institutions()[variable]["it"] for variable in extremes)
        high, low = (profile.answers[variable] for variable in extremes)
        if high == low:
            return [*texts, f"dà a tutte le istituzioni lo stesso voto di fiducia, {high} su 10"]
        trust = profile.wording(
            "fiducia",
            f"la sua fiducia va più {most} ({high} su 10) che {least} ({low})",
            f"in fatto di fiducia, dà {high} su 10 {most} e {low} {least}",
        )
        if MUNICIPAL_TRUST in profile.answers and MUNICIPAL_TRUST not in extremes:
            trust += f"; al governo comunale dà {profile.answers[MUNICIPAL_TRUST]}"
        texts.append(trust)
    return texts
