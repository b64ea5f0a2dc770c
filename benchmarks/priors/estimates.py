"""Estimate every comune's work, schooling and marital status from the places that publish them.

Commuters, taxpayers and households are counted everywhere. Each level is a regression on them,
plus an effect of the region or province, fitted to the published rates. A build has none of these
files, so `fit.py` then explains the estimates by what a build does know.
"""

from functools import cache
from itertools import chain
from pathlib import Path

import italy
import numpy as np
import pandas as pd
from scipy.special import logit, softmax

from animarium.labels.vocabulary import LABELS
from animarium.rings.people.levels import AGES

CLASSES = (0, 9, 15, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 75)
GRADUATES = ("laurea_o_its", "post_laurea")
MEASURES = {
    "employed": ("condizione", ("occupato",)),
    "graduates": ("istruzione", GRADUATES),
    "diploma or more": ("istruzione", ("diploma", *GRADUATES)),
    "no diploma": ("istruzione", ("nessun_titolo", "elementare", "media")),
    "diploma": ("istruzione", ("diploma",)),
    "lower secondary": ("istruzione", ("media",)),
    "no title": ("istruzione", ("nessun_titolo",)),
    "married": ("stato_civile", ("coniugato_unito",)),
    "divorced": ("stato_civile", ("divorziato_sciolto",)),
    "widowed": ("stato_civile", ("vedovo",)),
}
WITH_DOCTORS = 15.5 / 15.0  # ISTAT's releases count doctors of research apart: Italy, 2021
PREDICTORS = {
    "condizione": ("commuters", "employees", "well_off"),
    "istruzione": (
        "professionals",
        "well_off",
        "employees",
        "foreigners",
        "jobs",
        "size",
        "south",
        "inflow",
    ),
    "stato_civile": ("households", "size"),
}
EFFECTS = {"condizione": ("regione",), "istruzione": ("regione",)}
TOGETHER = {"condizione": 0.7, "istruzione": 0.995, "stato_civile": 0.5}
EFFECT_SPREAD = 0.12  # in log-odds, as are the two below
MISFIT = {"comune": 0.08, "area": 0.025}  # what the regression cannot be asked to explain


@cache
def rates():
    """Every published rate: area, year, measure, sesso, eta_min, eta_max, share."""
    table = pd.read_csv(Path(__file__).with_name("published.csv"), dtype={"area": str})
    table["share"] = table.per_cent / 100
    apart = table.measure == "graduates but doctors"
    table.loc[apart, "share"] *= WITH_DOCTORS
    table.loc[apart, "measure"] = "graduates"
    rows = [table.assign(source="published"), *_section_rates(), *_marital_rates()]
    rows += _embedded_rates()
    return pd.concat(rows, ignore_index=True).dropna(subset="share").fillna({"sesso": ""})


def _rows(source, year, measure, ages, share, sesso=""):
    low, high = ages
    fixed = {"year": year, "measure": measure, "sesso": sesso, "eta_min": low, "eta_max": high}
    return pd.DataFrame({"area": share.index, "share": share.values, "source": source, **fixed})


def _section_rates():
    t = italy.sections_2021()
    for sex, employed, first in (("M", t.P102, 33), ("F", t.P103, 70)):
        among = t[[f"P{first + k}" for k in range(10)]].sum(axis=1)
        yield _rows("sections", 2021, "employed", (15, 64), employed / among, sex)
    for measure, n in (("no title", t.P86), ("diploma", t.P89), ("graduates", t.P90)):
        yield _rows("sections", 2021, measure, (9, 100), n / t.P83)
    t = italy.molise_2011()
    for measure, n, among, ages in (
        ("employed", t.P61, t.aged_15_64, (15, 64)),
        ("graduates", t.P47, t.P46, (9, 100)),
        ("diploma", t.P48, t.P46, (9, 100)),
        ("married", t.P5 + t.P6, t.P1, (0, 100)),
        ("widowed", t.P7, t.P1, (0, 100)),
        ("divorced", t.P8, t.P1, (0, 100)),
    ):
        yield _rows("Molise", 2011, measure, ages, n / among)


def _marital_rates():
    provinces = pd.read_csv(italy.DATA / "register/province.csv", skiprows=1, dtype=str)
    nation = pd.read_csv(italy.DATA / "register/Popolazione residente 2022.csv", dtype=str)
    words = {"married": "coniugat|unit. civ", "divorced": "divorz|sciogl", "widowed": "vedov|deces"}
    for measure, pattern in words.items():
        for ages in ((0, 34), (35, 49), (50, 100)) if measure == "married" else ((0, 100),):
            for year, table, area in ((2019, provinces, "Codice provincia"), (2021, nation, None)):
                age = pd.to_numeric(table["Età"].str.extract(r"(\d+)")[0])
                rows = table[age.between(*ages)]
                sums = [
                    rows.filter(regex=f"(?i){columns}").astype(float).sum(axis=1)
                    for columns in (pattern, "totale (maschi|femmine)")
                ]
                n, among = (s.groupby(rows[area] if area else lambda _: "IT").sum() for s in sums)
                yield _rows("register", year, measure, ages, n / among)


def _embedded_rates():
    city = pd.read_csv(italy.ROOT / "seeds/embedded/bologna.csv").dropna(subset="eta")
    age = city.eta.str.extract(r"(\d+)")[0].astype(int)
    for measure, classes in {
        "employed": ((15, 24),),
        "graduates": ((25, 49), (50, 100)),
        "diploma or more": ((25, 49), (50, 100)),
        "married": ((0, 34), (35, 49), (50, 100)),
        "divorced": ((0, 100),),
        "widowed": ((0, 100),),
    }.items():
        attribute, labels = MEASURES[measure]
        for ages in classes:
            rows = city[(city.block == f"sesso_eta_{attribute}") & age.between(*ages)]
            share = rows.n[rows[attribute].isin(labels)].sum() / rows.n.sum()
            yield _rows("embedded", 2023, measure, ages, pd.Series({"037006": share}))


@cache
def members(area):
    comuni, _ = italy.census()
    codes = area.split("|")
    inside = comuni.index.isin(codes) | comuni.provincia.isin(codes) | comuni.regione.isin(codes)
    return np.flatnonzero(inside | (area == "IT"))


def universe(rate):
    sexes = [rate.sesso in ("", sex) for sex in "MF"]
    return np.outer(sexes, (rate.eta_min <= AGES) & (rate.eta_max >= AGES))


@cache
def predictors():
    """Logs of rates, each leaning on its province's where few are counted, or none."""
    table, people = italy.counts(), italy.census()[1].sum(axis=1)
    found = pd.DataFrame(index=table.index)
    working, adults = people[:, 15:65].sum(axis=1), people[:, 20:].sum(axis=1)
    for name in sorted({*chain(*PREDICTORS.values())} - {"size", "south", "inflow"}):
        counted = table[name].where(table[name] > 0)  # the tax tables leave small counts blank
        among = (
            working if name in ("commuters", "employees", "jobs") else adults
        ) * counted.notna()
        around = counted.groupby(table.provincia).transform("sum")
        around /= among.groupby(table.provincia).transform("sum")
        found[name] = np.log((counted.fillna(0) + 5) / (among + 5 / around))
    # Who works in Switzerland, San Marino or Monaco is in neither count.
    for name in ("commuters", "employees"):
        floor = found[name].groupby(table.provincia).transform("median") - 0.2
        found[name] = found[name].clip(lower=floor)
    found["size"] = np.log(table.residenti.clip(2_000, 400_000))
    found["south"] = (table.regione >= "13").astype(float)
    # Universities and their jobs draw young adults, who then outnumber the teenagers.
    found["inflow"] = np.log(
        (people[:, 25:35].sum(axis=1) + 110) / (people[:, 10:20].sum(axis=1) + 100)
    )
    found -= np.average(found, axis=0, weights=table.residenti)
    return found / np.sqrt(np.average(found**2, axis=0, weights=table.residenti))


def estimate(attribute, rates):
    """Return each comune's shift in the log-odds of each of an attribute's levels."""
    comuni, people = italy.census()
    levels, nation = italy.levels(attribute), people.sum(axis=0)

    def by_class(values):
        sums = np.add.reduceat(values * nation[..., None], CLASSES, axis=1)
        return sums / np.add.reduceat(nation, CLASSES, axis=1)[..., None]

    base = np.log(by_class(italy.curves(attribute)).clip(min=1e-30))
    tilts = np.array([by_class(level.tilt) for level in levels])
    people = np.add.reduceat(people, CLASSES, axis=2)
    areas = [pd.get_dummies(comuni[c]) for c in EFFECTS.get(attribute, ("regione", "provincia"))]
    known = predictors()[list(PREDICTORS[attribute])]
    # The last columns are for a rate of another date: a yearly drift, and the step since 2011.
    design = np.column_stack([np.ones(len(comuni)), known, *areas, np.zeros((len(comuni), 2))])
    spread = np.full(design.shape[1], EFFECT_SPREAD)
    spread[[0, -2, -1]], spread[1 : 1 + known.shape[1]] = (1, 0.1, 1), 0.3
    # The young and the old, or men and women, answer a predictor alike; less so a place.
    is_slope = np.isin(np.arange(len(spread)), 1 + np.flatnonzero(known.columns != "south"))
    alike = np.array([[_kind(a) == _kind(b) for a in levels] for b in levels])
    penalty = sum(
        np.kron(
            np.linalg.inv(together * alike + (1 - together) * np.eye(len(levels))),
            np.diag(columns / spread**2),
        )
        for together, columns in ((TOGETHER[attribute], is_slope), (0.7, ~is_slope))
    )

    rates = rates[[MEASURES[measure][0] == attribute for measure in rates.measure]]
    rates = rates[[len(members(area)) > 0 for area in rates.area]]
    small = np.array([len(area) == 6 for area in rates.area])
    # The many villages of one region say little more than a few of them do.
    crowd = rates.groupby(["source", "measure"]).share.transform("size").to_numpy()
    crowd = np.where(small & (rates.source != "published"), np.sqrt(crowd / 10).clip(min=1), 1)
    beta = np.zeros((len(levels), design.shape[1]))
    for _ in range(5):
        normal, gradient = penalty.copy(), -penalty @ beta.ravel()
        for (area, year), group in rates.assign(crowd=crowd).groupby(["area", "year"]):
            inside = members(area)
            rows = design[inside]
            rows[:, -2:] = (0, 1) if year == 2011 else (year - 2021, 0)
            shares = softmax(base + np.tensordot(rows @ beta.T, tilts, 1), axis=-1)
            for rate in group.itertuples():
                counted = np.isin(LABELS[attribute], MEASURES[rate.measure][1])
                n = people[inside] * universe(rate)[:, CLASSES]
                chance = shares[..., counted].sum(axis=-1)
                found, total = (n * chance).sum() / n.sum(), n.sum()
                pull = (n[..., None] * shares * (counted - chance[..., None])).reshape(len(n), -1)
                slope = ((tilts.reshape(len(levels), -1) @ pull.T) @ rows).ravel() / total
                binomial = found * (1 - found)
                misfit = MISFIT["comune" if len(area) == 6 else "area"] * binomial
                weight = 1 / (misfit**2 + binomial / total)
                weight /= rate.crowd if total < 20_000 else 1
                normal += weight * np.outer(slope, slope)
                gradient += weight * slope * (rate.share - found)
        beta += np.linalg.solve(normal, gradient).reshape(beta.shape)

    shares = softmax(base + np.tensordot(design @ beta.T, tilts, 1), axis=-1)
    shifts = {}
    for level in levels:
        n = people * level.among[:, CLASSES] + 1e-9 * level.among[:, CLASSES]
        odds = [
            logit((n * p[..., level.counted].sum(axis=-1)).sum(axis=(1, 2)) / n.sum(axis=(1, 2)))
            for p in (shares, np.exp(base))
        ]
        shifts[level.name] = odds[0] - odds[1]
    return pd.DataFrame(shifts, index=comuni.index)


def _kind(level):
    return level.name.split("_")[0]
