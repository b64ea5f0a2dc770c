"""Embedded Bologna, counted again from the Parquet and the CSV alone."""

import csv

import pyarrow.parquet as pq
import pytest

from animarium.labels.vocabulary import AVQ_VARIABLES, RING1_ATTRIBUTES
from support import ROOT

ATTRIBUTES = [name for name in RING1_ATTRIBUTES if name != "eta"]


@pytest.fixture(scope="module")
def parquet(towns):
    return pq.ParquetFile(towns.root / "warehouse/public/037006/pop.parquet")


def ages(text):
    low, _, high = text.replace("+", "-100").partition("-")
    return int(low), int(high or low)


def test_every_published_cell_is_met(parquet):
    people = parquet.read([*ATTRIBUTES, "eta_anni"]).to_pandas()
    assert len(people) == 390_098
    blocks = {}
    with (ROOT / "seeds/embedded/bologna.csv").open() as file:
        for cell in csv.DictReader(file):
            blocks.setdefault(cell["block"], []).append(cell)
    for cells in blocks.values():
        names = [name for name in ATTRIBUTES if cells[0][name]]
        counts = people.value_counts([*names, "eta_anni"]).reset_index()
        columns = {name: counts[name].to_numpy(str) for name in names}
        whole = all(float(cell["n"]).is_integer() for cell in cells)
        for cell in cells:
            inside = counts["eta_anni"].between(*ages(cell["eta"] or "0+")).to_numpy()
            for name in names:
                inside = inside & (sum(columns[name] == one for one in cell[name].split("|")) > 0)
            miss = abs(counts["count"].to_numpy()[inside].sum() - float(cell["n"]))
            assert miss <= (0 if whole else 2), cell


def test_the_public_file_is_laid_out_for_range_reads(parquet):
    assert parquet.schema_arrow.names == [
        *RING1_ATTRIBUTES,
        *("paese", "area", "eta_anni", "sezione"),
        *AVQ_VARIABLES,
        *("firma", "id", "lon", "lat"),
        *("motivo", "comune_destinazione", "mezzo", "fascia_distanza", "classe_reddito"),
    ]
    assert 20_000 <= parquet.metadata.row_group(0).num_rows <= 20_480
    assert parquet.metadata.row_group(0).column(0).compression == "ZSTD"
    table = parquet.read(["zona", "id", "sezione", "SALUTE"])
    assert table["zona"].to_pylist() == sorted(table["zona"].to_pylist())
    assert table["id"].to_pylist() == list(range(390_098))
    assert table["sezione"].null_count == table["SALUTE"].null_count == 390_098


def test_the_public_row_number_does_not_reveal_uid(towns):
    query = "select abs(corr(id_pubblico, uid[8:]::int)) from population where comune = '037006'"
    assert towns.value(query) < 0.01


def test_the_summary_says_how_to_get_the_rest(towns):
    assert "390,098 residents; 1,160 of 1,160 published cells met" in towns.log
    assert "`animarium build 037006`" in towns.log
    assert towns.log.count("FICTIONAL") == 2
