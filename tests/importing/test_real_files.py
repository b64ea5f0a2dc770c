"""The files that ISTAT and others publish, read to their known totals."""

import csv

import pytest
import shapely

from animarium.errors import UserError
from importing.samples import rows

PRECINCTS = {"comune": "037006", "id_column": "SEZIONE"}

SOURCES = {
    "valle_aosta/R02_*": "74 comuni, 1,968 sections, 123,360 residents, 60,468 households",
    "bologna_precincts/dati_*2021*": "437 sections, 387,842 residents, 207,926 households",
    "bologna_precincts/*.shp": "437 sections",
    "bologna_precincts/*_zu.csv": "436 sections, 18 zones",
    "napoli/*.shp": "5,726 sections (column SEZ21_ID) in 1 comune, 921,142 residents",
    "napoli/ASC1*": "level 1: 14 zones",
    "napoli/ASC2*": "level 2: 30 zones",
    "lamezia/anncsu*": "22,757 addresses",
    "lamezia/*.geojson": "317 sections",
    "register/regioni.csv": "20 regioni, 59,641,488 residents",
    "register/province.csv": "107 province, 59,641,488 residents",
    "register/POSAS*": "58,934,177 residents",
    "register/Popolazione residente*": "1 italia, 59,030,133 residents",
    "register/Popolazione straniera*": "1 italia, 5,253,658 foreigners",
    "register/STRASA*": "5,030,716 foreigners",
    "lists/Elenco-comuni*": "7,901 comuni",
    "lists/unit*": "7,894 comuni",
    "lists/Elenco-codici*": "225 entries",
}
OTHERS = {
    "valle_aosta/TRACCIATO*": "legend of ISTAT's section workbook",
    "lamezia/stradario*": "street file",
    "avq/*.pdf": "PDF document",
    "avq/*.html": "web page",
    "sdmx/*Dimension*": "SDMX code list",
    "sdmx/*.xml": "SDMX message in XML",
    "sdmx/dataflows*": "catalogue of SDMX flows",
    "sdmx/datastructures*": "list of SDMX structures",
    "sdmx/istat.parquet": "codes that SDMX flows allow",
    "sdmx/istat_ipi*": "reply of the flow 115_333",
    "README.md": "plain text",
}


@pytest.fixture
def take(desk, shared_data):
    def take(pattern):
        options = PRECINCTS if "precincts" in pattern else {}
        return desk.take(min(shared_data.glob(pattern)), **options)[0].parsed

    return take


@pytest.mark.parametrize("pattern", SOURCES)
def test_a_source_is_read_to_its_total(take, pattern):
    parsed = take(pattern)
    assert SOURCES[pattern] in parsed.summary
    unnamed = ["it names no territory"] if "Popolazione" in pattern else []
    assert [note.partition(".")[0] for note in parsed.notes] == unnamed


@pytest.mark.parametrize("pattern", OTHERS)
def test_any_other_file_is_described(take, pattern):
    with pytest.raises(UserError, match=f"seems to be .*{OTHERS[pattern]}"):
        take(pattern)


def test_precincts_their_outlines_and_their_zones_share_ids(take):
    counts, outlines, zones = (
        {row["sezione"] for row in rows(take(f"bologna_precincts/{pattern}"))}
        for pattern in ("dati_*2021*", "*.shp", "*_zu.csv")
    )
    assert counts == outlines
    assert counts - zones == {"430"}


def test_the_addresses_of_lamezia_fall_in_its_sections(take):
    outlines = shapely.from_wkb([row["wkb"] for row in rows(take("lamezia/*.geojson"))])
    points = shapely.points([(row["lon"], row["lat"]) for row in rows(take("lamezia/anncsu*"))])
    inside, _ = shapely.STRtree(outlines).query(points, "within")
    assert len(set(inside)) > 0.98 * len(points)


@pytest.mark.parametrize("pattern", ["lists/Elenco-comuni*", "lists/unit*"])
def test_names_that_look_like_missing_values_stay(take, pattern):
    comuni = {row["nome"]: list(row.values()) for row in rows(take(pattern))}
    assert comuni["None"] == ["001168", "None", "01", "Torino", "TO", "F931"]
    assert (comuni["Napoli"][4], comuni["Agliè"][0]) == ("NA", "001001")


def test_the_four_replies_give_the_cells_that_they_spell(take, shared_data):
    published = {
        "ref_area": ["REF_AREA"],
        "year": ["TIME_PERIOD"],
        "indicator": ["INDICATOR", "DATA_TYPE"],
        "sex": ["SEX", "GENDER"],
        "age": ["AGE", "AGE_NOCLASS"],
        "marital_status": ["MARITAL_STATUS"],
        "citizenship": ["CITIZENSHIP"],
        "education": ["EDU_ATTAIN"],
        "activity": ["CUR_ACT_STAT"],
        "status": ["OBS_STATUS"],
    }
    cells = 0
    for path in shared_data.glob("sdmx/*.head.csv"):
        lines = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
        for row, line in zip(rows(take(f"sdmx/{path.name}")), lines, strict=True):
            assert row["flow"] == path.name.removesuffix(".head.csv")
            assert (row["value"], row["other_dimensions_total"]) == (float(line["OBS_VALUE"]), True)
            for column, names in published.items():
                assert str(row[column] or "") == "".join(line.get(name, "") for name in names)
            cells += 1
    assert cells == 440
