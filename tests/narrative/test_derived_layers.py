import itertools
from collections import Counter

import pytest

from animarium.labels.country_names import countries
from animarium.narrative.catalogue import catalogue
from animarium.narrative.name_lists import NameLists, RegisteredName
from animarium.narrative.names import household_names
from animarium.narrative.person import Person
from animarium.narrative.titles import title_of
from animarium.narrative.work import work_of

YEAR = 2023
LISTS = NameLists("08")


def family(number, **common):
    members = [("R", "F", 44), ("P", "M", 46), ("F", "F", 12), ("F", "F", 9), ("G", "M", 75)]
    return [
        Person(
            f"{number}-{place}",
            sex,
            age,
            stato_civile="coniugato_unito" if role in "RP" else "celibe_nubile",
            id_nucleo=str(number),
            ruolo=role,
            **common,
        )
        for place, (role, sex, age) in enumerate(members)
    ]


def named(household, lists=LISTS):
    names = household_names(household, lists, YEAR)
    return [(names[p.uid].given.text, names[p.uid].surname.text) for p in household]


def test_surnames_pass_from_fathers_and_italian_spouses_keep_their_own():
    alike = 0
    for number in range(200):
        mother, father, *daughters, grandfather = names = named(family(number, cittadinanza="ITL"))
        assert {surname for _, surname in daughters} == {father[1]}
        assert mother[1] == grandfather[1]
        assert len({given for given, _ in names}) == 5
        alike += mother[1] == father[1]
    assert alike < 10


def test_a_lone_mothers_children_take_her_surname():
    mother, _, daughter, *_ = family(1)
    assert len({surname for _, surname in named([mother, daughter])}) == 1


def test_women_bear_the_feminine_form_where_there_is_one():
    for number in range(20):
        mother, father, daughter, *_ = named(family(number, cittadinanza="FRG", paese="Russia"))
        assert mother[1] == daughter[1] == father[1] + "a"


def test_the_order_of_members_does_not_matter():
    household = family(3, cittadinanza="FRG", area="EXTRA_UE")
    assert named(household) == named(household[::-1])[::-1]


def test_every_country_has_names_in_latin_script():
    listed = [
        code
        for entry in catalogue("traditions")["traditions"]
        for code in entry["countries"].split()
    ]
    assert len(listed) == len(set(listed)) and set(listed) <= {c.iso for c in countries()}
    for country in countries():
        urns = [
            LISTS.surnames(country.iso),
            *(LISTS.given_names(country.iso, s, 1980) for s in "MF"),
        ]
        assert all(len(urn.values) >= 5 for urn in urns), country
        letters = {letter for urn in urns for name in urn.values for letter in name.text}
        assert all(ord(c) < 0x370 or 0x1E00 <= ord(c) <= 0x2019 for c in letters), country


def test_given_names_follow_sex_cohort_and_origin():
    def given(age, **attributes):
        return {named([Person(str(n), "F", age, **attributes)])[0][0] for n in range(300)}

    assert "Giuseppina" in given(85) - given(5) and "Aurora" in given(5) - given(85)
    chinese = {"cittadinanza": "FRG", "paese": "Cina"}
    assert "Sofia" in given(5, background="straniero_g2", **chinese)
    assert given(5, background="straniero_immigrato", **chinese).isdisjoint(given(5))


def test_new_surnames_leave_the_given_names_as_they_were():
    other = NameLists("08", [RegisteredName("mine", "IT", None, "Zeta", 1, None)])
    before, after = named(family(5)), named(family(5), other)
    assert [given for given, _ in before] == [given for given, _ in after]
    assert {surname for _, surname in after} == {"Zeta"}


@pytest.mark.parametrize("level", ["elementare", "media", "diploma", "laurea_o_its", "post_laurea"])
def test_every_cohort_has_a_title_of_its_own_time(level):
    backgrounds = ("italiano_nativo", "straniero_immigrato")
    for age, sex, background, n in itertools.product(range(9, 101), "MF", backgrounds, range(2)):
        person = Person(f"{age}-{n}", sex, age, istruzione=level, background=background)
        title = title_of(person, YEAR).it
        assert age < 46 or not (
            "triennale" in title or "ITS" in title or "laurea magistrale" in title
        )
        assert age > 40 or title != "diploma magistrale"
    assert title_of(Person("a", "F", 30, istruzione="nessun_titolo"), YEAR) is None


def test_sector_and_position_are_drawn_together():
    workers = [Person(str(n), "MF"[n % 2], 40, condizione="occupato") for n in range(1500)]
    pairs = Counter(work_of(worker)[:2] for worker in workers)
    assert {position for sector, position in pairs if sector == "O"} == {"dipendente"}
    assert pairs["G", "lavoratore in proprio"] > 30
    assert work_of(Person("a", "F", 70, condizione="percettore_pensioni")) is None


def test_doctors_work_in_health():
    graduates = [
        Person(str(n), "F", 45, istruzione="post_laurea", condizione="occupato") for n in range(600)
    ]
    sectors = [work_of(p).ateco for p in graduates if "medicina" in title_of(p, YEAR).it]
    assert sectors.count("Q") > 0.8 * len(sectors) > 20
