import os
import subprocess
import sys
import zipfile

import duckdb
import geopandas
import pandas as pd
import pytest
import shapely

from animarium import demo
from animarium.demo.formats.flows import FLOWS
from support import Home


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("towns")
    demo.write_embedded("999001", folder)
    return folder


@pytest.fixture(scope="module")
def truth():
    return demo.truth("999001").to_pandas()


def reply(folder, flow):
    (path,) = folder.glob(f"*{flow}.csv")
    table = pd.read_csv(path, dtype=str, keep_default_na=False)
    return table.astype({"OBS_VALUE": float, "TIME_PERIOD": int})


def test_another_process_writes_the_same_bytes_without_vector_instructions(folder, tmp_path):
    script = (
        "from animarium import demo\nfor c in ('999002', '999001'): demo.write_embedded(c, '.')"
    )
    plain = {"NPY_DISABLE_CPU_FEATURES": "X86_V3 X86_V4", "TZ": "Asia/Tokyo"}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=os.environ | plain, check=True)
    for path in folder.iterdir():
        assert path.read_bytes() == (tmp_path / path.name).read_bytes(), path.name


def test_replies_have_the_real_dimensions_and_codes(folder, shared_data):
    sdmx = shared_data / "sdmx"
    structure_of = pd.read_csv(sdmx / "dataflows_IT1.csv", index_col="id").dsd
    structures = pd.read_csv(sdmx / "datastructures_IT1.csv").sort_values("position")
    for flow in FLOWS:
        table = reply(folder, flow.id)
        order = structures[structures.dsd == structure_of[flow.id]].dimension.unique().tolist()
        assert list(table)[1 : len(order) + 2] == [*order, "TIME_PERIOD"]
        allowed = duckdb.execute(
            "select dimension_id, list(code_id) from read_parquet(?)"
            " where df_id = ? and dimension_id != 'REF_AREA' group by all",
            [str(sdmx / "istat.parquet"), flow.id],
        ).fetchall()
        assert allowed
        for dimension, codes in allowed:
            assert set(table[dimension]) <= set(codes), (flow.id, dimension)


def test_headers_are_those_of_the_real_files(folder, shared_data):
    def header(content):
        return content.splitlines()[0].removeprefix(b"\xef\xbb\xbf")

    extracts = list((shared_data / "sdmx").glob("*.head.csv"))
    assert len(extracts) == 4
    for real in extracts:
        ours = folder / f"999001_{real.name.replace('.head', '')}"
        assert header(ours.read_bytes()) == header(real.read_bytes())
    with zipfile.ZipFile(folder / "999001_indirizzario.zip") as archive:
        (real,) = (shared_data / "lamezia").glob("anncsu*")
        assert header(archive.read(archive.namelist()[0])) == header(real.read_bytes())
    columns = list(pd.read_excel(folder / "999001_R99_2023_sezioni.xlsx", engine="calamine"))
    (real,) = (shared_data / "valle_aosta").glob("R02*")
    older = list(pd.read_excel(real, engine="calamine", nrows=1))
    assert (len(columns), [name for name in columns if name in older]) == (138, older)


def test_the_condition_reply_counts_the_truth_with_the_real_traps(folder, truth):
    table = reply(folder, "PEN_2_TV_3")
    assert set(table[table.TIME_PERIOD == 2024].CUR_ACT_STAT) == {"99"}
    assert table.OBS_VALUE.min() > 0
    women = table[(table.GENDER == "F") & (table.AGE_NOCLASS == "Y25-49")]
    cells = women.pivot(index="CUR_ACT_STAT", columns="TIME_PERIOD", values="OBS_VALUE")
    true = truth[(truth.sesso == "F") & truth.eta_anni.between(25, 49)].condizione.value_counts()
    assert cells[2023]["1"] == true["occupato"] != cells[2022]["1"]
    assert 0 < abs(cells[2023]["4"] - true["casalinga"]) < 0.4
    assert cells[2023]["22"] + cells[2023]["23"] == pytest.approx(true.sum(), abs=1e-6)


def test_the_register_is_dated_the_day_after_the_census(folder, truth):
    table = reply(folder, "POPRES1_26").query("TIME_PERIOD == 2024 and SEX == '2'")
    cells = table.set_index(["AGE", "MARITAL_STATUS"]).OBS_VALUE
    widows = truth.query("sesso == 'F' and stato_civile == 'vedovo'")
    assert cells["Y80", "4"] == (widows.eta_anni == 80).sum()
    assert cells["Y16", "4"] == 0
    assert ("Y15", "2") not in cells


def test_the_workbook_counts_the_truth(folder, truth):
    sections = pd.read_excel(folder / "999001_R99_2023_sezioni.xlsx", engine="calamine")
    sections.index = sections.SEZ21_ID.astype(str)
    for column, who in {
        "P1": "eta_anni >= 0",
        "P69": "sesso == 'F' and 10 <= eta_anni <= 14",
        "P95": "sesso == 'M' and istruzione in ('laurea_o_its', 'post_laurea')",
        "IT12": "sesso == 'F' and paese == 'Italia' and condizione == 'occupato' and eta_anni < 65",
        "ST4": "cittadinanza == 'FRG' and 30 <= eta_anni <= 54",
        "ST17": "sesso == 'M' and area == 'UE'",
        "EM3": "background == 'naturalizzato_g2'",
        "PF8": "ruolo == 'R' and componenti >= 6",
    }.items():
        counted = sections[column][sections[column] > 0].to_dict()
        assert counted == truth.query(who).sezione.value_counts().to_dict(), column
    assert (sections.P1 == 0).any()
    assert ((sections.P1 > 0) & (sections.PF1 == 0)).any()
    assert sections.P1["9990018888881"] > 0


def test_true_homes_lie_in_their_sections_out_at_sea(folder, truth):
    shapes = geopandas.read_file(f"{folder}/999001_R99_21.zip!SHP/R99_21_WGS84.shp")
    assert shapes.crs.to_epsg() == 32632
    homes = truth.dropna(subset="lon")
    polygons = shapes.to_crs(4326).set_index("SEZ21_ID").geometry[homes.sezione.astype(int)]
    assert shapely.contains_xy(polygons.to_numpy(), homes.lon, homes.lat).all()
    assert (homes.lon.between(10.3, 13.4) & homes.lat.between(39, 40.5)).all()


def test_several_towns_share_files_and_stay_as_they_are_alone(tmp_path):
    towns = demo.region(3, 900)
    together = demo.write_towns(towns, tmp_path / "all", other_years=False)
    assert len(together) == len(demo.write_towns(towns[1:2], tmp_path / "one", other_years=False))
    shared, alone = (reply(tmp_path / name, "SETA_1") for name in ("all", "one"))
    assert shared.REF_AREA.nunique() == 3
    assert shared[towns[1].code == shared.REF_AREA].reset_index(drop=True).equals(alone)


def test_import_recognises_every_file_of_a_region(tmp_path):
    towns = [demo.Town("900001", "Uno", 900, 2_000, 2), demo.Town("901001", "Due", 300, 3)]
    paths = demo.write_towns(towns, tmp_path / "files", other_years=False)
    output = Home(tmp_path / "home").animarium("import", *paths).output
    assert any(path.name.endswith("sezioni.csv") for path in paths)
    assert output.count("imported as citta_fittizie") == len(paths)
    assert "2,003 sections, 1,200 residents" in output
