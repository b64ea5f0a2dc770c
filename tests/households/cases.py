"""Inputs for the household step alone, and the figures by which its result is judged."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from animarium.labels.vocabulary import LABELS
from animarium.rings.households.step import add_households
from animarium.rings.job import Job, Residents
from support import ROOT

BLANK_IS_NULL = pyarrow.csv.ConvertOptions(strings_can_be_null=True)
SEEDS = {
    name: pyarrow.csv.read_csv(ROOT / "seeds" / f"{name}.csv", convert_options=BLANK_IS_NULL)
    for name in ("household_forms", "household_parameters", "household_odds", "impossible_cells")
}
DEFAULTS = {
    "sezione": "1",
    "stato_civile": "celibe_nubile",
    "cittadinanza": "ITL",
    "istruzione": "media",
    "condizione": "altra_condizione",
    "background": "italiano_nativo",
    "origine_genitori": "entrambi_italiani",
    "zona": None,
    "area": None,
}
MARRIED = "coniugato_unito"


@dataclass
class Case:
    people: pd.DataFrame  # sesso and eta_anni, and any of DEFAULTS
    sizes: dict  # section -> households of 1 to 6+ members

    def form(self, counts=None, *, same_date=True, repertoire=(), inputs=None, **job):
        people = pd.DataFrame(DEFAULTS, index=self.people.index).assign(**self.people)
        labels = {**LABELS, "sezione": sorted({*people.sezione, *self.sizes})}
        labels["zona"] = sorted(people.zona.dropna().unique())
        residents = Residents(codes={"eta_anni": people.eta_anni.to_numpy(np.int8)})
        for name in ("sesso", *DEFAULTS):
            codes = pd.Index(labels[name]).get_indexer(people[name])
            residents.set_coded(name, codes, labels[name])
        rows = {
            "household_sizes": [
                {"sezione": section} | {f"size_{n + 1}": count for n, count in enumerate(classes)}
                for section, classes in self.sizes.items()
            ],
            "household_counts": [
                {"subject": subject, "target": target, "same_date": same_date}
                for subject, target in (counts or {}).items()
            ],
            "household_repertoire": list(repertoire),
            "placed_columns": [],
            "constraint_cells": [],
            "survey_members": [],
        }
        tables = SEEDS | {name: pa.Table.from_pylist(table) for name, table in rows.items()}
        add_households(Job("999001", tables | (inputs or {}), **job), residents)
        for name in {"id_nucleo", "ruolo", "tipo_nucleo", *DEFAULTS} & {*residents.codes}:
            people[name] = np.array([*residents.labels[name], None])[residents.codes[name]]
        return people.assign(eta_anni=residents.codes["eta_anni"])


def sizes_of(people):
    members = people.groupby(["sezione", "id_nucleo"]).size().clip(upper=6)
    return {
        section: np.bincount(sizes, minlength=7)[1:].tolist()
        for section, sizes in members.groupby("sezione")
    }


def case_from(truth):
    """Keep a town's people and sizes; shuffle the statuses, which no section table gives."""
    people = truth[["sesso", "eta_anni", *DEFAULTS]].copy()
    rng = np.random.default_rng(0)
    people["stato_civile"] = people.groupby(["sesso", "eta_anni"]).stato_civile.transform(
        lambda statuses: rng.permutation(statuses.to_numpy())
    )
    return Case(people, sizes_of(truth))


def with_reference(people, role):
    """Those in a role, each beside their reference person's columns, which end in `_r`."""
    heads = people[people.ruolo == "R"]
    return people[people.ruolo == role].merge(heads, on="id_nucleo", suffixes=("", "_r"))


def counts_of(people):
    couples = with_reference(people, "P")
    lone = people[(people.ruolo == "R") & (people.tipo_nucleo == "monogenitore")]
    married = (couples.stato_civile == MARRIED) & (couples.stato_civile_r == MARRIED)
    return {
        "couples": len(couples),
        "married_couples": int(married.sum()),
        "lone_fathers": int((lone.sesso == "M").sum()),
        "lone_mothers": int((lone.sesso == "F").sum()),
        "in_institutions": int(people.id_nucleo.isna().sum()),
    }


def minors_without_adult(people):
    eldest = people.groupby("id_nucleo").eta_anni.transform("max")
    return int(((people.eta_anni < 18) & ~(eldest >= 18)).sum())
