"""Traits exchanged to suit the households: what may move, what follows, and a survey's odds."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from animarium import demo
from animarium.labels.vocabulary import LABELS, TRAITS
from animarium.rings.households.kinship import Members
from animarium.rings.households.odds import Odds, Term
from animarium.rings.households.survey_odds import estimate
from households.cases import SEEDS, Case, case_from, minors_without_adult, with_reference

STATED = ("sesso", *TRAITS, "area")
TERMS = Term.from_rows(SEEDS["household_odds"].to_pylist())
ABROAD = "non_applicabile"


@pytest.fixture(scope="module")
def truth():
    people = demo.truth("999001").to_pandas()
    return people[people.sezione.isin(people.sezione.unique()[::8])].reset_index(drop=True)


def cells(*rows, **shared):
    schema = dict.fromkeys((*STATED, "role", "origin"), pa.string())
    schema |= {"eta_min": pa.int32(), "eta_max": pa.int32(), "zona": pa.list_(pa.string())}
    return pa.Table.from_pylist([shared | row for row in rows], pa.schema(schema))


def counted(people, cell, by):
    chosen = people.eta_anni.between(cell["eta_min"], cell["eta_max"])
    for name in set(STATED) & set(cell):
        chosen &= people[name].isin(cell[name].split("|"))
    return people[chosen].groupby(by).size().to_dict() if by else chosen.sum()


@st.composite
def any_cell(draw):
    cell = {"eta_min": draw(st.integers(0, 40)), "eta_max": draw(st.integers(41, 100))}
    for name in draw(st.sets(st.sampled_from(STATED), min_size=1, max_size=3)):
        labels = draw(st.sets(st.sampled_from(LABELS[name]), min_size=1, max_size=3))
        cell[name] = "|".join(sorted(labels))
    return cell


@settings(max_examples=20, deadline=None, phases=[Phase.generate], derandomize=True, database=None)
@given(*3 * [st.lists(any_cell(), max_size=3)])
def test_no_published_count_moves_whatever_it_crosses(truth, by_section, by_zone, by_comune):
    case = case_from(truth)
    zones = sorted(truth.zona.unique())
    own = [*by_comune, *(cell | {"zona": [zone]} for cell in by_zone for zone in zones)]
    inputs = {
        "placed_columns": cells(*by_section),
        "constraint_cells": cells(*own, role="own", origin="set"),
    }
    people = case.form(inputs=inputs)
    for listed, by in ((by_section, "sezione"), (by_zone, "zona"), (by_comune, None)):
        for cell in listed:
            assert counted(people, cell, by) == counted(case.people, cell, by), cell
    for rule in SEEDS["impossible_cells"].to_pylist():
        cell = {"eta_min": 0, "eta_max": 100} | {k: v for k, v in rule.items() if v is not None}
        assert counted(people, cell, None) == 0, rule["rule"]


def test_the_odds_decide_who_works_and_not_how_many_at_each_age(truth):
    case = case_from(truth)
    before, after = case.people, case.form()
    assert (before.condizione != after.condizione).mean() > 0.2
    redrawn = before.groupby(["sesso", "eta_anni"]).sample(frac=1, replace=True, random_state=0)
    for trait in ("condizione", "istruzione"):
        drawn, ours, chance = (
            pd.concat([p.sesso, p.eta_anni // 5, p[trait]], axis=1).value_counts()
            for p in (before, after, redrawn)
        )
        moved, by_chance = (drawn.sub(t, fill_value=0).abs().sum() for t in (ours, chance))
        assert moved < 1.1 * by_chance


def family(*members, sizes):
    columns = ["sesso", "eta_anni", "cittadinanza", "background", "origine_genitori"]
    return Case(pd.DataFrame(members, columns=columns), {"1": sizes})


MIXED = (
    ("M", 42, "ITL", "italiano_nativo", "entrambi_italiani"),
    ("F", 39, "FRG", "straniero_immigrato", ABROAD),
    ("M", 9, "ITL", "italiano_nativo", "entrambi_italiani"),
    ("M", 6, "ITL", "italiano_nativo", "entrambi_stranieri"),
)
FOREIGN_MOTHER = "madre_straniera_padre_italiano"
ORIGINS = {
    "constraint_cells": cells(
        *({"sesso": "M", "origine_genitori": label} for label in LABELS["origine_genitori"]),
        role="own",
        origin="census",
    )
}


def test_with_no_table_a_childs_origin_is_derived():
    people = family(*MIXED, sizes=[0, 0, 0, 1, 0, 0]).form()
    assert list(people.origine_genitori[2:]) == [FOREIGN_MOTHER] * 2


def test_with_a_table_it_is_taken_from_someone_who_has_left_home_or_else_not_at_all():
    lodger = ("M", 75, "ITL", "italiano_nativo", FOREIGN_MOTHER)
    people = family(*MIXED, lodger, sizes=[1, 0, 0, 1, 0, 0]).form(inputs=ORIGINS)
    assert list(people.origine_genitori == FOREIGN_MOTHER) == [False, False, False, True, False]


def test_a_family_is_from_one_area(truth):
    case = case_from(truth)
    foreign = case.people.area.notna()
    case.people.loc[foreign, "area"] = (
        case.people.area[foreign].sample(frac=1, random_state=0).array
    )
    children = with_reference(case.form(), "F").dropna(subset=["area", "area_r"])
    assert len(children) > 30 and (children.area == children.area_r).mean() > 0.95


@pytest.mark.parametrize(("last_age_of_class", "astray"), [(19, 0), (17, 1)])
def test_a_section_short_of_adults_borrows_a_year_of_age_if_its_table_allows(
    last_age_of_class, astray
):
    people = pd.DataFrame(
        {"sezione": list("1222"), "sesso": list("FMFF"), "eta_anni": [17, 50, 48, 18]}
    )
    case = Case(people, {"1": [1, 0, 0, 0, 0, 0], "2": [0, 0, 1, 0, 0, 0]})
    columns = cells({"sesso": "F", "eta_min": 15, "eta_max": last_age_of_class})
    formed = case.form(inputs={"placed_columns": columns})
    assert minors_without_adult(formed) == astray
    assert sorted(formed.eta_anni) == sorted(people.eta_anni)


def survey(couples, mothers_odds):
    """Couples of 40, half with a baby. Nothing but a baby bears on anyone's work."""
    rng = np.random.default_rng(0)
    home = np.concatenate([np.arange(couples), np.arange(couples), np.arange(couples // 2)])
    role = np.repeat([0, 1, 2], [couples, couples, couples // 2])
    odds = np.where((role == 1) & (home < couples // 2), 2 * mothers_odds, 2) * (role < 2)
    works = (rng.random(len(home)) < odds / (1 + odds)).astype(int)
    members = Members(home, role, np.where(role < 2, 40, 1), role % 2, role < 0, role < 2)
    return members, np.full(len(home), 2), works


@pytest.mark.parametrize("mothers_odds", [0.15, 1.0])
def test_a_large_survey_overrules_the_seed_and_a_small_one_does_not(mothers_odds):
    seeded = {term.term: term.odds for term in TERMS}
    large, small = (estimate(TERMS, *survey(size, mothers_odds)) for size in (6_000, 6))
    assert large["work.mother_0_2"] == pytest.approx(mothers_odds, rel=0.15)
    assert large["work.partners"] == pytest.approx(1, rel=0.15)
    assert small["work.mother_0_2"] == pytest.approx(seeded["work.mother_0_2"], rel=0.25)
    assert "work.son_at_home" not in large


def test_a_misspelt_word_in_the_seed_is_refused():
    term = Term("work.x", "standing", "womn", 18, 64, "occupato", "", "", 2.0)
    with pytest.raises(ValueError, match=r"work\.x: womn"):
        Odds([term], "standing").own_odds(np.zeros(1, int))
