"""The attributes and their labels, as `seeds/categories.csv` lists them."""

import csv

from animarium.workspace import project_dir

MAX_AGE = 100  # stands for 100 and over
FICTIONAL_REGION = "99"

RING1_ATTRIBUTES = (
    "zona",
    "sesso",
    "eta",
    "stato_civile",
    "cittadinanza",
    "istruzione",
    "condizione",
    "background",
    "origine_genitori",
)

AVQ_VARIABLES = (
    *("SALUTE", "CRONI", "FUMO", "MH", "BMI", "CPESO", "AMBIENTE", "FIDUCIA"),
    *(f"PUNTIFI{item}" for item in (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 13)),
    *("FIDMED", "FIDINF", "FORZE_ARMATE", "VOTOUSL"),
)


def _read_labels() -> dict[str, tuple[str, ...]]:
    labels: dict[str, tuple[str, ...]] = {}
    with (project_dir() / "seeds" / "categories.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            labels[row["attribute"]] = (*labels.get(row["attribute"], ()), row["label"])
    return labels


# A label's position is its code in every array.
LABELS = _read_labels()


def is_fictional(comune: str) -> bool:
    """Tell whether a code belongs to an invented town: no real province is numbered 9xx."""
    return comune.startswith("9")
