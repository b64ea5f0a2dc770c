import re
from dataclasses import replace

import pytest

from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.narrative import prompts
from animarium.narrative.answers import in_words
from animarium.narrative.commute import Commute
from animarium.narrative.contradictions import contradictions
from animarium.narrative.person import Person, housemates
from animarium.narrative.profile import Profile, as_written
from animarium.narrative.sampling import draw_agents
from animarium.narrative.selection import Design
from animarium.publish.queries.regimes import Regime
from animarium.storage.workspace import Workspace

WIDOW = Person(
    "w", "F", 71, "vedovo", "ITL", "media", "percettore_pensioni", "italiano_rientrato", ruolo="R"
)
SON = Person("s", "M", 40, "celibe_nubile", ruolo="F")
PROFILE = Profile(
    WIDOW,
    "Aosta",
    housemates=housemates(WIDOW, [WIDOW, SON]),
    answers={"FUMO": 3, "PUNTIFI10": 3, "PUNTIFI12": 9},
    name="Ada Favre",
    street="VIA DELLA CHIESA",
)


def test_italian_agrees_in_gender():
    hers = prompts.biography(PROFILE, "it")
    assert "ad Aosta, in via della Chiesa" in hers
    assert "Italiana dalla nascita, è nata all'estero." in hers
    assert re.search("[Vv]edova.* vive con il figlio di 40 anni", hers)
    his = prompts.biography(replace(PROFILE, person=WIDOW._replace(sesso="M"), housemates=[]), "it")
    assert "è nato all'estero" in his and re.search("[Vv]edovo.* vive da solo", his)


def test_relations_are_told_from_the_persons_side():
    son = replace(PROFILE, person=SON, housemates=housemates(SON, [WIDOW, SON]))
    assert "He has never married and lives with his mother." in prompts.biography(son, "en")
    assert "She is a widow and lives with her son (aged 40)." in prompts.biography(PROFILE, "en")


def test_zero_is_an_answer_and_every_variable_has_words():
    assert in_words("PUNTIFI10", 0, WIDOW, "en").startswith(
        "rates the municipal government 0 out of 10"
    )
    assert in_words("FIDUCIA", 1, WIDOW, "en") == "thinks that most people can be trusted"
    assert in_words("BMI", 4, WIDOW, "it") == "è obesa"
    for language in ("en", "it"):
        assert len({in_words(name, 2, WIDOW, language) for name in AVQ_VARIABLES}) == 23


@pytest.mark.parametrize(
    ("stored", "written"),
    [
        ("VIA XX SETTEMBRE", "Via XX Settembre"),
        ("PIAZZA DELL'UNITÀ D'ITALIA", "Piazza dell'Unità d'Italia"),
        ("Rue de la Tour", "Rue de la Tour"),
    ],
)
def test_streets_lose_their_capitals(stored, written):
    assert as_written(stored) == written


@pytest.mark.parametrize(
    "where", [None, "background <> 'italiano_nativo'", "ruolo in ('G', 'A', 'N') or ruolo is null"]
)
def test_template_biographies_are_clean_and_pass_the_check(towns, where):
    drawn = draw_agents(Workspace(towns.root), "999001", Regime.NARRATIVO, Design(100, where=where))
    for agent in drawn.agents:
        for language in ("en", "it"):
            prose = prompts.biography(agent.profile, language)
            assert not re.search(r"None|[_{}]|  |\.\.| [,.]| 1 anni| e è ", prose), prose
            assert contradictions(prose, agent.profile, language) == [], prose


@pytest.mark.parametrize(
    ("language", "prose", "flag"),
    [
        ("en", "Ada Rossi is 71.", "name"),
        ("en", "Ada Favre is 58.", "number 58"),
        ("en", "Ada Favre is a 40-year-old widow.", "another age"),
        ("en", "Ada Favre, 71, is retired. He never smoked.", "is a man"),
        ("en", "Ada Favre, 71, lives with her husband.", "is married"),
        ("en", "Ada Favre, 71, lives alone.", "lives alone"),
        ("en", "Ada Favre, 71, works in a bank.", "works"),
        ("en", "Ada Favre, 71, drives to the market.", "vehicle"),
        ("en", "Ada Favre, 71, was born in France.", "France"),
        ("it", "Ada Favre, 71 anni, è nato all'estero.", "is a man"),
        ("it", "Ada Favre, 71 anni, è laureata e non lavora.", "degree"),
        ("it", "Ada Favre, 71 anni, non lavora e fuma.", "smokes"),
    ],
)
def test_contradictions_are_flagged(language, prose, flag):
    assert any(flag in found for found in contradictions(prose, PROFILE, language))


@pytest.mark.parametrize(
    ("language", "prose"),
    [
        ("en", "At 71, Ada Favre no longer works. A widow, she shares a home with her son, 40."),
        (
            "it",
            "Ada Favre, vedova di 71 anni, non lavora più e abita in via della Chiesa col figlio.",
        ),
    ],
)
def test_a_faithful_rewording_is_not_flagged(language, prose):
    assert contradictions(prose, PROFILE, language) == []


WAYS = {
    "piedi": ("walks to work", "va al lavoro a piedi"),
    "bicicletta": ("cycles to work", "va al lavoro in bici"),
    "moto": ("takes a scooter", "prende il motorino"),
    "auto_conducente": ("drives to work", "guida fino al lavoro"),
    "bus_tram_metro": ("takes the bus", "prende il tram"),
    "treno": ("takes the train", "prende il treno"),
}


@pytest.mark.parametrize("mode", [*WAYS, "auto_passeggero", "altro"])
def test_prose_may_tell_the_commute_and_no_other(mode):
    worker = WIDOW._replace(condizione="occupato")
    profile = replace(PROFILE, person=worker, commute=Commute("lavoro", mode, leaves_town=True))
    for place, language in enumerate(("en", "it")):
        prose = prompts.biography(profile, language)
        assert ("goes to work in another town", "Va al lavoro in un altro comune")[place] in prose
        assert contradictions(prose, profile, language) == []
        staying = replace(profile, commute=Commute("lavoro", mode, leaves_town=False))
        assert "another town" in " ".join(contradictions(prose, staying, language))
        for other, words in WAYS.items():
            fits = other == mode or (mode, other) == ("treno", "bus_tram_metro")
            assert fits != bool(contradictions(f"Ada Favre {words[place]}.", profile, language))
    assert "Other journeys" in prompts.prompt(profile, "en")
