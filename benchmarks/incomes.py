"""Incomes against what the model was not told.

Usage: python benchmarks/incomes.py DATA HOME

DATA is a folder with MEF's table by comune for 2023 and its national table by age. HOME is a
workspace with incomes.
"""

import sys
import tempfile
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from animarium.labels.vocabulary import read_seed
from animarium.rings.households.model import Parameters
from animarium.rings.incomes.step import CLASSES, class_totals
from animarium.sources.landing.parsed import parse
from animarium.sources.tabular.options import Options


def hidden_classes(data: Path) -> None:
    """Blank the two top classes of comuni that publish them, and infer them again."""
    parameters = Parameters.from_rows(read_seed("income_parameters"))
    with tempfile.TemporaryDirectory() as scratch:
        path = next(data.glob("*_base_comunale_CSV_2023.csv"))
        cells = pd.read_parquet(parse(Path(scratch), path, "0", Options()).parquet("tax_incomes"))
    wrong = hidden = comuni = 0
    for _, rows in list(cells.groupby("comune"))[::5]:
        true = rows.set_index("voce").n[list(CLASSES)].to_numpy()
        if not np.isnan(true).any() and true[-2:].min() > 0:
            rows = rows.copy()
            rows.loc[rows.voce.isin(CLASSES[-2:]), ["n", "euro"]] = np.nan
            found, _ = class_totals(pa.Table.from_pandas(rows), parameters)
            wrong, hidden = wrong + np.abs(found - true).sum() / 2, hidden + true[-2:].sum()
            comuni += 1
    print(f"Two classes hidden in {comuni} comuni: {wrong / hidden:.1%} of their people misplaced")


def by_age(data: Path, home: Path) -> None:
    national = pd.read_csv(next(data.glob("cla_anno*.csv")), sep=";", thousands=".").iloc[:, 1:5]
    _, people, euro = national.groupby(national.columns[0]).sum().to_numpy().T
    with duckdb.connect(str(home / "warehouse/animarium.duckdb"), read_only=True) as db:
        ours = db.sql("select * from incomes inner join population using (comune, uid)").df()
    mean = ours.reddito.mean()
    ages = ours.groupby(pd.cut(ours.eta_anni, [14, 24, 44, 64, 100])).reddito.mean() / mean
    print("Mean by age over the mean of all:", ages.round(2).tolist())
    print("  in Italy:", (euro / people / (euro.sum() / people.sum()))[1:].round(2).tolist())
    titles = ours[ours.condizione == "occupato"].groupby("istruzione").reddito.mean()
    print(f"Employed, master's over lower secondary: {titles.post_laurea / titles.media:.2f}")
    print(ours.groupby("condizione").reddito.agg(["size", "mean", "median"]).round())


if __name__ == "__main__":
    hidden_classes(Path(sys.argv[1]))
    by_age(Path(sys.argv[1]), Path(sys.argv[2]))
