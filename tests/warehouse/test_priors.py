"""The prior's curves, unbent, against real tables that they were not fitted to."""

import numpy as np
import pandas as pd
import pytest

from support import ROOT

AGES = np.arange(101)
STATUSES = {
    "celibe_nubile": "celibi|nubili",
    "coniugato_unito": "coniugat|unit. civilmente",
    "divorziato_sciolto": "divorziat|scioglimento",
    "vedovo": "vedov|decesso",
}
SEXES = [("M", "Maschi", "Males"), ("F", "Femmine", "Females")]


def curves(attribute, sex):
    rows = pd.read_csv(ROOT / "seeds/prior_curves.csv").fillna("")
    found = {}
    for row in rows[(rows.attribute == attribute) & rows.sesso.isin(["", sex])].itertuples():
        knots = np.array([knot.split(":") for knot in row.knots.split()], float)
        found[row.label] = found.get(row.label, 0) + np.interp(AGES, *knots.T)
    return pd.DataFrame(found)


def shares(attribute, sex):
    weights = curves(attribute, sex)
    return weights.div(weights.sum(axis=1), axis=0)


@pytest.fixture(scope="module")
def italy(shared_data):
    table = pd.read_csv(shared_data / "register/regioni.csv", skiprows=1)
    table["Età"] = pd.to_numeric(table["Età"], errors="coerce")
    return table.groupby("Età").sum(numeric_only=True).loc[AGES]


@pytest.mark.parametrize(("sex", "italian", "english"), SEXES)
def test_pyramid_marital_status_and_foreigners(italy, shared_data, sex, italian, english):
    people = italy[f"Totale {italian}"].to_numpy()
    pyramid = curves("eta", sex)[""].to_numpy()
    assert np.abs(pyramid / pyramid.sum() - people / people.sum()).sum() / 2 < 0.03

    prior = shares("stato_civile", sex)
    misplaced = sum(
        np.abs(italy.filter(regex=f"^{italian}.*({words})").sum(axis=1) - people * prior[status])
        for status, words in STATUSES.items()
    )
    assert misplaced[18:].sum() / 2 / people[18:].sum() < 0.04

    table = pd.read_csv(shared_data / "register/STRASA_2022_en_Provinces.csv", skiprows=1)
    foreigners = table.groupby("Age")[english].sum().loc[AGES].to_numpy()
    expected = people * shares("cittadinanza", sex)["FRG"].to_numpy()
    assert np.abs(expected - foreigners).sum() / foreigners.sum() < 0.15


@pytest.mark.parametrize(("sex", "first_age", "first_title"), [("M", 30, 91), ("F", 67, 96)])
def test_titles_on_a_real_pyramid(shared_data, sex, first_age, first_title):
    workbook = shared_data / "valle_aosta/R02_indicatori_2021_sezioni.xlsx"
    region = pd.read_excel(workbook, engine="calamine").sum(numeric_only=True)
    classes = np.minimum(AGES // 5, 15)
    pyramid = curves("eta", sex)[""].to_numpy()
    published = np.array([region[f"P{first_age + k}"] for k in range(16)])
    people = pyramid * (published / np.bincount(classes, pyramid))[classes]

    # The curves take their minimum ages from the structural zeros.
    weights = curves("istruzione", sex)
    weights["laurea"] = weights.pop("laurea_o_its") + weights.pop("post_laurea")
    weights = weights[["nessun_titolo", "elementare", "media", "diploma", "laurea"]].to_numpy()
    weights = weights * (AGES[:, None] >= [0, 9, 12, 16, 20])
    expected = people[9:] @ (weights / weights.sum(axis=1, keepdims=True))[9:]
    titles = np.array([region[f"P{first_title + k}"] for k in range(5)])
    assert np.abs(expected - titles).sum() / 2 / titles.sum() < 0.06
