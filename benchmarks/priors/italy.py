"""What is known of every comune in 2021, read from the packaged census and ../shared/data."""

from functools import cache
from itertools import pairwise

import duckdb
import jinja2
import numpy as np
import pandas as pd

from animarium.labels.vocabulary import LABELS, read_seed
from animarium.rings.people.levels import AGES, Level, by_age
from animarium.sources.comuni import packaged
from animarium.sources.comuni.codes import region_of
from animarium.storage.workspace import project_dir

ROOT = project_dir()
DATA = ROOT.parent / "shared/data"
BANDS = (0, 5, 15, 20, 25, 30, 35, 45, 55, 65, 75, 101)
# A straight line in log size between each two. Larger cities are too few to show a trend.
SIZES = (30, 500, 2_000, 10_000, 50_000, 150_000)
TOWNS = {"size_min": 2_000, "size_max": 15_000}  # age says more of a town than of a village
SIZE_COLUMNS = [f"PF{number}" for number in range(3, 9)]


def coded(table, column):
    return table.set_index(table[column].map("{:06.0f}".format).rename("comune"))


@cache
def census():
    """Return the comuni, and their residents by sex and age."""
    rows = packaged.read(packaged.AGES).to_pandas()
    numbers, codes = pd.factorize(rows.comune, sort=True)
    people = np.zeros((len(codes), 2, len(AGES)))
    people[numbers, :, rows.age.astype(int)] = rows[["M", "F"]].fillna(0).to_numpy()
    comuni = pd.DataFrame(index=pd.Index(codes, name="comune"))
    comuni["provincia"], comuni["regione"] = codes.str[:3], codes.map(region_of)
    comuni["residenti"] = people.sum(axis=(1, 2))
    return comuni, people


@cache
def counts():
    """Households and foreigners, and the figures that stand in for work and schooling."""
    comuni, _ = census()
    table = comuni.copy()
    units = pd.read_excel(DATA / "comuni/ElencoUnitaAmministrative2021.xlsx", engine="calamine")
    table["households"] = coded(units, "PRO_COM").FAM21
    flow = pd.read_csv(DATA / "comuni/istat_29_316_FJAN.csv", dtype={"REF_AREA": str})
    table["foreigners"] = flow[flow.TIME_PERIOD == "2022-01-01"].set_index("REF_AREA").OBS_VALUE
    balance = pd.read_csv(DATA / "comuni/P3_2025_it_Comuni.csv", sep=";", skiprows=1, dtype=str)
    by_sex = balance.set_index("Codice comune").filter(like="1° gennaio").astype(float)
    table["women_of_foreigners"] = (by_sex.iloc[:, 1] + 5) / (by_sex.iloc[:, 2] + 10)
    flows = coded(pd.read_csv(DATA / "commuting/commuter-balance.csv"), "PRO_COM_T")
    table["commuters"] = flows.pendolari_interni + flows.pendolari_in_uscita
    table["jobs"] = flows.pendolari_interni + flows.pendolari_in_entrata
    name = "income/Redditi_e_principali_variabili_IRPEF_su_base_comunale_CSV_2022.csv"
    taxes = pd.read_csv(DATA / name, sep=";", index_col=False, encoding="latin-1")
    taxes = coded(taxes.dropna(subset="Codice Istat Comune"), "Codice Istat Comune")
    for column, pattern in {
        "employees": "dipendente",
        "professionals": "autonomo",
        "well_off": "(da 55000|da 75000|oltre)",
    }.items():
        table[column] = (
            taxes.filter(regex=f"{pattern}.*Frequenza").sum(axis=1).groupby(level=0).sum()
        )
    return table


@cache
def sections_2021():
    """The section columns, summed: the comuni of Valle d'Aosta, and Bologna."""
    valley = pd.read_excel(DATA / "valle_aosta/R02_indicatori_2021_sezioni.xlsx", engine="calamine")
    city = pd.read_csv(DATA / "bologna_precincts/dati_censimento_interpolati_bologna2021.csv")
    rows = pd.concat([valley, city.copy().assign(PROCOM=37006)]).filter(regex=r"^(PF?\d+|PROCOM)$")
    return coded(rows, "PROCOM").groupby(level=0).sum().round()


@cache
def molise_2011():
    path = DATA / "census_2011/R14_indicatori_2011_sezioni.csv"
    rows = pd.read_csv(path, sep=";", encoding="cp1252").filter(regex=r"^(PF?\d+|PROCOM)$")
    table = coded(rows, "PROCOM").groupby(level=0).sum()
    return table.copy().assign(aged_15_64=table[[f"P{n}" for n in range(17, 27)]].sum(axis=1))


@cache
def household_sizes():
    """Residents and households of 1 to 6+ members, for every comune that publishes them here."""
    brescia = pd.read_csv(DATA / "families/famiglie_comuni.csv").query(
        "anno == 2021 and tavola == 'tutte' and num_memb != 'total'"
    )
    brescia = coded(brescia, "codice_istat").pivot(columns="num_memb", values="valore").fillna(0)
    brescia.columns = SIZE_COLUMNS
    brescia["P1"] = census()[0].residenti
    tables = {"Brescia": brescia, "2021": sections_2021(), "Molise": molise_2011()}
    table = pd.concat([t[["P1", *SIZE_COLUMNS]].assign(source=name) for name, t in tables.items()])
    return table.dropna()


@cache
def curves(attribute):
    """The national shares by sex, age and label, as a build reads them."""
    labels = LABELS[attribute]
    weights = np.zeros((2, len(AGES), len(labels)))
    for row in read_seed("prior_curves"):
        if row["attribute"] == attribute:
            sexes = [row["sesso"] in ("", sex) for sex in "MF"]
            weights[sexes, :, labels.index(row["label"])] += by_age(row["knots"])
    for row in read_seed("impossible_cells"):
        if row["eta_min"] and row[attribute]:
            ages = slice(int(row["eta_min"]), int(row["eta_max"]) + 1)
            weights[:, ages, np.isin(labels, row[attribute].split("|"))] = 0
    return weights / weights.sum(axis=-1, keepdims=True)


def levels(attribute):
    rows = [row for row in read_seed("prior_levels") if row["attribute"] == attribute]
    return [Level.of(row, LABELS[attribute]) for row in rows]


def national_share(attribute, level):
    """What the national curves give each comune for a level, and how many people it is about."""
    people = census()[1][:, level.among]
    among = people.sum(axis=1)
    counted = people @ curves(attribute)[level.among][:, level.counted].sum(axis=1)
    return counted / among.clip(min=1), among


def term_list():
    people = census()[1].sum(axis=0)
    terms = [{"term": "constant"}, {"term": "size", "size_min": SIZES[0], "size_max": SIZES[-1]}]
    for low, high in pairwise(SIZES):
        terms.append({"term": f"size {low}-{high}", "size_min": low, "size_max": high})
    for sex, by_year in zip("MF", people, strict=True):
        for low, end in pairwise(BANDS):
            share = round(by_year[low:end].sum() / people.sum(), 5)
            band = {"sesso": sex, "eta_min": low, "eta_max": end - 1, "national": share}
            terms.append({"term": f"{sex} {low}-{end - 1}", **band})
            terms.append({"term": f"{sex} {low}-{end - 1} by size", **band, **TOWNS})
    columns = ["term", "sesso", "eta_min", "eta_max", "national", "size_min", "size_max"]
    return pd.DataFrame(terms)[columns].convert_dtypes().set_index("term")


@cache
def terms():
    """Each comune's terms, by the SQL that a build runs."""
    comuni, people = census()
    bands = term_list().dropna(subset="sesso").drop_duplicates(["sesso", "eta_min"])
    cells = bands[["sesso", "eta_min", "eta_max"]].iloc[np.tile(range(len(bands)), len(comuni))]
    cells = cells.assign(comune=comuni.index.repeat(len(bands)), cell=range(len(cells)))
    with duckdb.connect() as db:
        by_band = np.add.reduceat(people, BANDS[:-1], axis=2).ravel()
        db.register("constraint_cells", cells.assign(n=by_band, is_base=True))
        db.register("comune_bases", comuni.reset_index())
        db.register("level_coefficients", term_list().reset_index().assign(area="IT"))
        model = jinja2.Template((ROOT / "models/constraints/people/place_terms.sql").read_text())
        rows = db.sql(model.render(ref=str, config=lambda **_: "")).df()
    return rows.pivot(index="comune", columns="term", values="value")[term_list().index]
