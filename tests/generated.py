"""The files that are generated from the project. `make renew` runs this to rewrite them."""

import hashlib
import tempfile
from pathlib import Path

import yaml

from support import ROOT, Home

DICTIONARY = ROOT / "docs/reference/data-dictionary.md"
VILLAGE_HASH = ROOT / "tests/warehouse/village.sha256"
INTRODUCTION = """# Data dictionary

The tables of the schema `main`, generated from the YAML in `models/marts/`. Every table has
`comune`, ISTAT's six-digit code as text. Codes are always text, and absent is NULL.
`seeds/categories.csv` lists the labels.

In `warehouse/public/<code>/`, `pop.parquet` has the columns of `population` that
`models/exports/public_residents.sql` allows. There `id` is the row number, and `lon` and `lat` are
the random point. `nuclei.parquet` has `id`, `nucleo` and `ruolo`, in the same order.
"""


def described_models(pattern="models/**/*.yml"):
    files = (yaml.safe_load(path.read_text()) for path in sorted(ROOT.glob(pattern)))
    return {model["name"]: model for file in files for model in file.get("models", [])}


def one_line(text):
    return " ".join(text.split()).replace("|", "\\|")


def dictionary():
    parts = [INTRODUCTION]
    for name, model in sorted(described_models("models/marts/*.yml").items()):
        rows = "".join(
            f"| `{column['name']}` | {one_line(column['description'])} |\n"
            for column in model["columns"]
            if column["name"] != "comune"
        )
        heading = f"## {name}\n\n{one_line(model['description'])}\n"
        parts.append(f"{heading}\n| Column | Meaning |\n|---|---|\n{rows}")
    return "\n".join(parts)


def content_hash(home):
    """Hash what the residents are, not how a file format stores them."""
    rows = home.sql(
        "from population join household_members using (comune, uid) "
        "where comune = '999002' order by uid"
    )
    return hashlib.sha256(repr(rows).encode()).hexdigest() + "\n"


if __name__ == "__main__":
    DICTIONARY.write_text(dictionary())
    with tempfile.TemporaryDirectory() as folder:
        village = Home(Path(folder))
        village.animarium("build", "999002", "--offline")
        VILLAGE_HASH.write_text(content_hash(village))
