"""What a comune's Parquet files hold: attributes, labels, orders, counts and layers."""

from __future__ import annotations

import csv
import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from animarium.labels.vocabulary import LABELS, MAX_AGE, RING1_ATTRIBUTES, read_seed
from animarium.publish.release.documents import Document

# No seed lists their categories, so they come in the order of labels.csv.
_COMMUTE_ATTRIBUTES = ("motivo", "mezzo", "fascia_distanza")
ATTRIBUTES = (
    *(*RING1_ATTRIBUTES, "area", "paese", "eta_anni", "sezione"),
    *(*_COMMUTE_ATTRIBUTES, "classe_reddito"),
)
# The trust question that every wave asks of everyone from 14 up.
_TYPICAL_QUESTION = "PUNTIFI10"


def describe_population(folder: Path, zone_names: Mapping[str, str | None]) -> Document:
    """Describe the files themselves, so that the manifest cannot disagree with them."""
    # Counting the codes spares making a string for every resident.
    with pq.ParquetFile(folder / "pop.parquet", read_dictionary=ATTRIBUTES) as file:
        people = file.read([*ATTRIBUTES, "firma", _TYPICAL_QUESTION, "lon"], use_threads=False)
    with pq.ParquetFile(folder / "nuclei.parquet") as file:
        household = file.read(["nucleo"], use_threads=False)["nucleo"]
    return {
        "strati": {
            "zone": _has_values(people["zona"]),
            "sezioni": _has_values(people["sezione"]),
            "punti": _has_values(people["lon"]),
            "nuclei": _has_values(household),
            "risposte": _has_values(people["firma"]),
            "paesi": _has_values(people["paese"]),
        },
        "neff": _effective_sample(people),
        "attributi": [
            _attribute(name, people[name], zone_names)
            for name in ATTRIBUTES
            if _has_values(people[name])
        ],
    }


def _has_values(column: pa.ChunkedArray) -> bool:
    return bool(column.null_count < len(column))


def _effective_sample(people: pa.Table) -> Document | None:
    """Return Kish's effective size, for which those who share their answers are one respondent."""
    signatures = people["firma"].filter(pc.is_valid(people[_TYPICAL_QUESTION])).drop_null()
    if not len(signatures):
        return None
    uses = np.unique(signatures.to_numpy(), return_counts=True)[1]
    n_eff = len(signatures) ** 2 / int((uses**2).sum())
    return {"var": _TYPICAL_QUESTION, "n": len(signatures), "n_eff": round(n_eff, 1)}


def _attribute(
    name: str, column: pa.ChunkedArray, zone_names: Mapping[str, str | None]
) -> Document:
    counts = {row["values"]: row["counts"] for row in pc.value_counts(column).to_pylist()}
    missing = counts.pop(None, 0)
    values: Sequence[str | int]
    if name == "eta_anni":
        values = range(MAX_AGE + 1)
    elif name == "paese":
        values = sorted(counts, key=lambda country: (-counts[country], country))
    elif name in _COMMUTE_ATTRIBUTES:
        values = [value for attribute, value in _labels() if attribute == name and value]
    else:
        values = LABELS.get(name) or sorted(counts, key=_natural_order)

    def category(value: str | int) -> Document:
        zone_name = zone_names.get(str(value)) if name == "zona" else None
        labels = {"etichetta": zone_name} if zone_name else _labels().get((name, str(value)), {})
        return {"v": value, **labels, "n": counts.get(value, 0)}

    return {
        "nome": name,
        **_labels().get((name, ""), {"etichetta": name, "label": name}),
        "modalita": [category(value) for value in values],
        "mancanti": missing,
    }


def _natural_order(code: str | int) -> tuple[str, str]:
    """Put zone 2 before zone 10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), str(code)), str(code)


@cache
def _labels() -> dict[tuple[str, str], Document]:
    """Return the Italian and English words for each attribute (value '') and category."""
    with Path(__file__).with_name("labels.csv").open(encoding="utf-8") as file:
        labels = {
            (row["attribute"], row["value"]): {"etichetta": row["it"], "label": row["en"]}
            for row in csv.DictReader(file)
        }
    for row in read_seed("countries"):
        labels["paese", row["paese"]] = {"label": row["paese_en"]}
    return labels
