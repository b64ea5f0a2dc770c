"""The attributes and their labels, as the seeds list them."""

import csv

from animarium.storage.workspace import project_dir

MAX_AGE = 100  # stands for 100 and over
FICTIONAL_REGION = "99"
NO_ZONE = "(senza zona)"  # sections that the look-up lacks; as in macros/sql/labels.sql


def read_seed(name: str) -> list[dict[str, str]]:
    with (project_dir() / "seeds" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def _read_labels() -> dict[str, tuple[str, ...]]:
    labels: dict[str, tuple[str, ...]] = {}
    for row in read_seed("categories"):
        labels[row["attribute"]] = (*labels.get(row["attribute"], ()), row["label"])
    return labels


_TRAITS = read_seed("traits")
# What ring 1 adds to zone, sex and age: in the order of the columns, and in that of the prior.
TRAITS = tuple(row["attribute"] for row in _TRAITS)
CHAINED_TRAITS = tuple(row["attribute"] for row in sorted(_TRAITS, key=lambda r: int(r["chain"])))
RING1_ATTRIBUTES = ("zona", "sesso", "eta", *TRAITS)
# A label's position is its code in every array.
LABELS = _read_labels()
# The youngest age in each class of `eta`.
AGE_BIN_STARTS = tuple(int(label.rstrip("+").split("-")[0]) for label in LABELS["eta"])
# The most euro in each class of `classe_reddito` but the last.
INCOME_LIMITS = tuple(
    int(label.rstrip("+").split("-")[0]) for label in LABELS["classe_reddito"][1:]
)
AVQ_VARIABLES = tuple(row["variable"] for row in read_seed("avq_variables"))


def is_fictional(comune: str) -> bool:
    """Tell whether a code belongs to an invented town: no real province is numbered 9xx."""
    return comune.startswith("9")
