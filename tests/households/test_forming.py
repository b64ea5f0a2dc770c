"""The household step on its own: hard sections, properties of any section, and a known truth."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from animarium import demo
from animarium.rings.households import assembly
from households.cases import (
    MARRIED,
    SEEDS,
    Case,
    case_from,
    counts_of,
    minors_without_adult,
    sizes_of,
    with_reference,
)


def section(ages, classes):
    sexes = ["MF"[index % 2] for index in range(len(ages))]
    return Case(pd.DataFrame({"sesso": sexes, "eta_anni": ages}), {"1": classes})


def type_shares(people):
    return people[people.ruolo == "R"].tipo_nucleo.value_counts(normalize=True)


def assert_hard_rules(people):
    assert people.id_nucleo.isna().equals(people.ruolo.isna())
    assert people.id_nucleo.isna().equals(people.tipo_nucleo.isna())
    for name, home in people.groupby("id_nucleo"):
        roles = list(home.ruolo)
        assert roles.count("R") == 1 and roles.count("P") <= 1
        assert set(home.sezione) == {name.split("-")[0]}
        if "P" in roles:
            assert home[home.ruolo.isin(["R", "P"])].eta_anni.min() >= 16
        types = {
            (True, True): "coppia_con_figli",
            (True, False): "coppia_senza_figli",
            (False, True): "monogenitore",
            (False, False): "altro" if len(roles) > 1 else "unipersonale",
        }
        assert set(home.tipo_nucleo) == {types["P" in roles, "F" in roles]}
    for _, residents in people.groupby("sezione"):
        adults = residents[residents.eta_anni >= 18].id_nucleo.value_counts()
        assert not (minors_without_adult(residents) and (adults > 1).any())
    children = with_reference(people, "F")
    assert (children.eta_anni_r - children.eta_anni).between(15, 55).all()


@pytest.fixture(scope="module")
def truth():
    return demo.truth("999001").to_pandas().rename(columns={"tipo": "tipo_nucleo"})


@pytest.fixture(scope="module")
def town(truth):
    return case_from(truth)


@pytest.fixture(scope="module")
def formed(town):
    return town.form()


person = st.tuples(
    st.sampled_from("12"),
    st.sampled_from("MF"),
    st.integers(0, 100),
    st.sampled_from(["celibe_nubile", MARRIED, "divorziato_sciolto", "vedovo"]),
    st.sampled_from(["ITL", "FRG"]),
)
size_classes = st.lists(st.integers(0, 2), min_size=6, max_size=6)
any_counts = st.dictionaries(
    st.sampled_from(["couples", "married_couples", "lone_mothers", "in_institutions"]),
    st.integers(0, 12),
)


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(st.lists(person, min_size=1, max_size=70), size_classes, size_classes, any_counts)
def test_any_people_sizes_and_counts_keep_the_hard_rules(rows, first, second, counts):
    columns = ["sezione", "sesso", "eta_anni", "stato_civile", "cittadinanza"]
    case = Case(pd.DataFrame(rows, columns=columns), {"1": first, "2": second})
    people = case.form(counts)

    assert_hard_rules(people)
    for name, classes in case.sizes.items():
        residents = (people.sezione == name).sum()
        sizes = sizes_of(people).get(name, [0] * 6)
        assert sum(sizes) == min(sum(classes), residents)
        if np.dot(classes, range(1, 7)) <= residents:
            assert sizes == classes
    kept = columns[1:]
    assert people.value_counts(kept).to_dict() == case.people.value_counts(kept).to_dict()


def test_a_plain_family_is_read_as_one():
    people = section([44, 41, 12, 9], [0, 0, 0, 1, 0, 0]).form()
    assert sorted(people.ruolo[:2]) == ["P", "R"] and list(people.ruolo[2:]) == ["F", "F"]
    assert set(people.id_nucleo) == {"1-000001"}


def test_residents_of_a_section_without_households_keep_their_rows():
    people = section([30, 85, 90], [0] * 6).form()
    assert len(people) == 3 and people.id_nucleo.isna().all()


def test_with_more_households_than_adults_the_eldest_minors_head_them():
    case = section([40, 38, 17, 9, 6, 2], [1, 1, 1, 0, 0, 0])
    draws = [case.form(replicate=replicate) for replicate in range(1, 11)]
    for people in draws:
        assert people.eta_anni[people.ruolo == "R"].tolist() == [40, 38, 17]
    # In about one draw in forty a younger minor lives with the one of 17.
    assert sum(minors_without_adult(people) == 1 for people in draws) >= 9


@pytest.mark.parametrize(
    ("residents", "sizes"), [(8, [1, 2, 1, 0, 0, 0]), (5, [3, 1, 0, 0, 0, 0]), (2, [2] + [0] * 5)]
)
def test_sizes_that_the_residents_cannot_cover_shrink_from_the_largest(residents, sizes):
    people = section(range(30, 30 + residents), [1, 2, 0, 0, 1, 0]).form()
    assert sizes_of(people) == {"1": sizes}


@pytest.mark.parametrize("members", [40, 400])
def test_a_very_large_household_is_kept_when_the_census_has_no_institution(members):
    ages = np.random.default_rng(1).integers(0, 90, members)
    people = section(ages, [0, 0, 0, 0, 0, 1]).form({"in_institutions": 0})
    assert people.id_nucleo.value_counts(dropna=False).tolist() == [members]
    assert_hard_rules(people)


def test_a_borrowed_share_of_institutions_does_not_make_a_care_home_a_household():
    people = section([85] * 40, [0, 0, 0, 0, 0, 1]).form({"in_institutions": 0}, same_date=False)
    assert people.id_nucleo.count() == 12


def test_a_large_surplus_is_an_institution_and_a_small_one_a_large_family():
    family = [46, 43, 17, 15, 12, 8, 4]
    assert section(family, [0, 0, 0, 0, 0, 1]).form().id_nucleo.notna().all()
    people = section([*family, *[88] * 30], [0, 0, 0, 0, 0, 1]).form()
    assert people.id_nucleo.count() <= 8 and minors_without_adult(people) == 0


def test_a_town_of_thirty_meets_its_counts():
    truth = demo.truth(demo.Town("999101", "Trenta", 30, 2)).to_pandas()
    counts = counts_of(truth.rename(columns={"tipo": "tipo_nucleo"}))
    people = case_from(truth).form(counts)
    assert sizes_of(people) == sizes_of(truth) and counts_of(people) == counts


def test_a_section_of_ten_thousand_is_as_plausible_as_small_ones(truth):
    merged = truth[truth.sezione <= truth.sezione.sort_values().iloc[10_000]].assign(sezione="1")
    people = case_from(merged).form()
    assert sizes_of(people) == sizes_of(merged)
    assert minors_without_adult(people) == 0
    assert (type_shares(people) - type_shares(merged)).abs().sum() / 2 < 0.05


def test_the_embedded_model_alone_makes_families(truth, town, formed):
    assert sizes_of(formed) == town.sizes
    assert (type_shares(formed) - type_shares(truth)).abs().sum() / 2 < 0.05
    couples = with_reference(formed, "P")
    gaps = (couples.eta_anni - couples.eta_anni_r).abs()
    assert 1 <= gaps.median() <= 5 and (gaps > 20).mean() < 0.03
    assert (couples.cittadinanza == couples.cittadinanza_r).mean() > 0.92
    assert 0.002 < (couples.sesso == couples.sesso_r).mean() < 0.006
    counts = counts_of(formed)
    assert 0.85 < 2 * counts["married_couples"] / (formed.stato_civile == MARRIED).sum() < 0.97
    assert 3 < counts["lone_mothers"] / counts["lone_fathers"] < 7


def test_positions_follow_the_life_course(formed):
    def share(chosen, sexes, low, high):
        return chosen[formed.sesso.isin(list(sexes)) & formed.eta_anni.between(low, high)].mean()

    at_home, alone = formed.ruolo == "F", formed.tipo_nucleo == "unipersonale"
    assert share(at_home, "MF", 0, 17) > 0.98
    assert share(at_home, "MF", 18, 24) > 0.7 > 0.15 > share(at_home, "MF", 35, 44)
    assert share(at_home, "M", 25, 34) > share(at_home, "F", 25, 34)
    assert share(alone, "F", 75, 100) > 1.4 * share(alone, "M", 75, 100)
    outside = formed.id_nucleo.isna()
    assert share(outside, "F", 80, 100) > 5 * share(outside, "F", 30, 60)


@pytest.mark.parametrize("lone_parents", [1, 1.6])
def test_the_comunes_own_counts_are_met_exactly(truth, town, lone_parents):
    counts = counts_of(truth)
    for subject in ("lone_fathers", "lone_mothers"):
        more = round(counts[subject] * (lone_parents - 1))
        counts[subject] += more
        counts["couples"] -= more
        counts["married_couples"] -= more
    assert counts_of(town.form(counts)) == counts


def test_a_surveys_repertoire_shapes_the_composition(town, formed):
    flatmates = [
        row | {"households": 3_000 * row["share"] * (8 if row["form"] in ("man", "woman") else 1)}
        for row in SEEDS["household_forms"].to_pylist()
    ]
    surveyed = town.form(repertoire=flatmates)
    assert type_shares(surveyed)["altro"] > 1.5 * type_shares(formed)["altro"]


def test_threads_change_nothing_and_replicates_do(town, monkeypatch):
    monkeypatch.setattr(assembly, "CHUNK", 2_000)
    one = town.form(threads=1)
    assert one.equals(town.form(threads=4))
    assert not one.id_nucleo.equals(town.form(replicate=2).id_nucleo)


def test_the_strata_of_a_city_meet_its_counts_on_any_number_of_threads(truth, town, monkeypatch):
    monkeypatch.setattr(assembly, "STRATUM", len(truth) // 3)
    counts = counts_of(truth)
    one = town.form(counts, threads=1)
    assert counts_of(one) == counts
    assert one.equals(town.form(counts, threads=3))


def test_a_correction_does_not_pile_up_in_the_first_sections(truth, town, formed):
    counts = counts_of(formed)
    counts["couples"] -= 500
    counts["married_couples"] -= 500
    counts["lone_mothers"] += 500
    first_half = truth.sezione < truth.sezione.sort_values().iloc[len(truth) // 2]
    added = [
        counts_of(town.form(counts)[half])["lone_mothers"] - counts_of(formed[half])["lone_mothers"]
        for half in (first_half, ~first_half)
    ]
    assert min(added) > 175
