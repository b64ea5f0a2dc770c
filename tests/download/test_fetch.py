"""What is asked of the server, and what ends up registered."""

import shutil
from collections import Counter

import duckdb
import pytest

from animarium.errors import UserError
from animarium.sources.download import fetch_all, fetch_missing, fetching, flows, plan, show_plan
from animarium.sources.download.failures import Refused
from animarium.sources.landing import audits
from animarium.sources.landing.importing import import_files
from animarium.sources.landing.landing import land
from animarium.sources.registry import registry
from download.istat_server import closed_port_url, zipped
from download.italy import ANNCSU, BULK_PATH, LIST, LIST_PATH, WORKBOOKS_PATH

EDUCATION = "DF_DCSS_ISTR_LAV_PEN_2_TV_1"
REGISTER = "22_289_DF_DCIS_POPRES1_26"


@pytest.fixture
def few_flows(monkeypatch):
    """Three flows stand for the twelve, where their number is beside the point."""
    monkeypatch.setattr(plan, "FLOWS", (flows.FLOWS[0], flows.FLOWS[2], flows.FLOWS[7]))
    monkeypatch.setattr(fetching, "FLOWS", plan.FLOWS)


def lacks(workspace, term):
    return set(audits.coverage(workspace, [term])[0]["lacks"].split(", "))


def raw(workspace, table, query):
    land(workspace)
    with duckdb.connect() as db:
        db.read_parquet(str(workspace.raw / table / "*.parquet")).create_view("rows")
        return db.execute(query).fetchall()


def test_names_bring_every_source_in_one_request_each(italy, workspace, capsys):
    assert fetch_all(workspace, ["prova di sopra", "7098"]) == ["007098", "007099"]
    unserved = {"survey", "commuting matrix"}  # the server's matrix has only Aosta
    assert lacks(workspace, "007099") == lacks(workspace, "007098") == unserved
    assert len(italy.asked("A.007098+007099.")) == len(italy.asked("/SDMXWS")) == 12
    assert max(Counter(request.path for request in italy.log).values()) == 1
    said = capsys.readouterr().err
    assert said.index("23 requests, about") < said.index("Counts by census section")
    assert "istat.it/microdati/aspetti-della-vita-quotidiana" in said
    assert all(file.origin["mirror"] for file in registry.load(workspace).files)
    assert "cens2011_caratt_attl" in {file.source_id for file in registry.load(workspace).files}
    assert not list((workspace.fonti / ".download").glob("*/*"))

    asked = len(italy.log)
    assert fetch_missing(workspace, ["Provà_di_Sopra"]) == ["007099"]
    assert len(italy.log) == asked


@pytest.mark.usefixtures("few_flows")
class TestWithFewFlows:
    def test_matrices_and_the_registers_of_the_region_come_once(self, italy, workspace):
        fetch_missing(workspace, ["007098"])
        held = {file.source_id for file in registry.load(workspace).files}
        assert {"istat_pendolari_lavoro", "mim_scuole"} <= held
        assert (len(italy.asked("SCUANAAUT")), len(italy.asked("SCUANAGRAFE"))) == (2, 0)
        fetch_all(workspace, ["007099"])
        assert len(italy.asked("pendoLAVORO")) == len(italy.asked("SCUANAAUTSTAT")) == 1

    def test_another_region_reuses_the_national_archive(self, italy, workspace):
        fetch_missing(workspace, ["007098"])
        assert raw(workspace, "sections", "select max(comune) from rows") == [("007099",)]
        fetch_missing(workspace, ["Prova Sarda"])
        assert "sections" not in lacks(workspace, "Prova Sarda")
        assert len(italy.asked(WORKBOOKS_PATH)) == len(italy.asked(LIST_PATH)) == 1

    @pytest.mark.parametrize("term", ["113099", "090099"])
    def test_a_recoded_comune_joins_under_its_census_code(self, italy, workspace, term):
        assert fetch_missing(workspace, [term]) == ["090099"]
        assert not italy.asked("113099")
        for table in ("sections", "addresses"):
            assert raw(workspace, table, "select distinct comune from rows") == [("090099",)]
        # The tax table is of the whole country.
        own = [file for file in land(workspace) if "tax_incomes" not in file.tables]
        assert {code for file in own for code in file.comuni} == {"090099"}

    def test_a_comune_without_rows_is_asked_for_once(self, italy, workspace, capsys):
        for _ in range(2):
            assert fetch_missing(workspace, ["00709*"]) == ["007098", "007099"]
        assert [request.status for request in italy.asked(REGISTER)] == [200, 404]
        assert "007097 Prova Nuova (AO). They are left out" in capsys.readouterr().err
        with pytest.raises(UserError, match="no table of residents by sex and age for 007097"):
            fetch_missing(workspace, ["Prova Nuova"])
        with pytest.raises(UserError, match=REGISTER):
            fetch_all(workspace, ["Prova Nuova"], again=True)
        assert [request.status for request in italy.asked(REGISTER)] == [200, 404, 404]
        assert len(italy.asked(ANNCSU["02"])) == 1

    def test_a_failed_main_table_is_an_error_of_fetch_and_not_of_build(self, italy, workspace):
        italy.fail(EDUCATION, *["header only"] * 3, *[500] * 3)
        with pytest.raises(UserError, match=f"{EDUCATION}.*007099"):
            fetch_all(workspace, ["007099"])
        assert fetch_missing(workspace, ["007099"]) == ["007099"]
        assert {"education", "background"} & lacks(workspace, "007099") == {"education"}
        fetch_all(workspace, ["007099"])
        assert "education" not in lacks(workspace, "007099")

    def test_a_request_that_is_too_large_is_halved(self, italy, workspace):
        italy.most_comuni = 1
        fetch_all(workspace, ["007098", "007099"])
        assert [request.status for request in italy.asked(REGISTER)] == [413, 200, 200]

    def test_a_bad_code_does_not_cost_the_others_their_tables(self, italy, workspace):
        italy.bad_codes = {"007097"}
        assert fetch_missing(workspace, ["00709*"]) == ["007098", "007099"]
        assert not {"register", "education", "background"} & lacks(workspace, "007099")

    def test_a_ban_stops_the_run_and_keeps_what_came(self, italy, workspace):
        italy.fail(EDUCATION, 429)
        for _ in range(2):
            with pytest.raises(Refused, match="--offline"):
                fetch_missing(workspace, ["007099"])
        assert EDUCATION in italy.log[-1].path
        assert len(italy.asked(EDUCATION)) == 1
        assert not {"sections", "register"} & lacks(workspace, "007099")

    def test_another_publishers_refusal_is_only_a_warning(self, italy, workspace, capsys):
        italy.fail("anncsu", 403)
        assert fetch_all(workspace, ["007099"]) == ["007099"]
        assert "anncsu.open.agenziaentrate.gov.it at 127.0.0.1" in capsys.readouterr().err
        assert italy.log.index(italy.asked("DICA_")[0]) > italy.log.index(italy.asked("anncsu")[0])

    def test_an_archive_without_the_region_says_so(self, italy, workspace, capsys):
        italy.files[WORKBOOKS_PATH] = zipped({"R01_Piemonte_2023_sezioni.xlsx": "?"})
        assert fetch_missing(workspace, ["007099"]) == ["007099"]
        assert "has no workbook R02_*.xlsx" in capsys.readouterr().err

    def test_an_unreadable_file_is_not_registered_nor_asked_for_by_every_build(
        self, italy, workspace, capsys
    ):
        italy.files[ANNCSU["02"]] = zipped({"notes.csv": "a;b\n1;2\n"})
        for _ in range(2):
            fetch_missing(workspace, ["007099"])
        assert "could not be read" in capsys.readouterr().err
        assert "addresses" in lacks(workspace, "007099")
        assert len(italy.asked("anncsu")) == 1

    def test_a_copy_with_only_the_registry_gets_its_files_back(self, italy, workspace):
        fetch_missing(workspace, ["007098", "007099"])
        for folder in workspace.fonti.glob("istat_*"):
            shutil.rmtree(folder)
        assert fetch_missing(workspace, ["007099"]) == ["007099"]
        troubled = {code for file in land(workspace) if file.problem for code in file.comuni}
        assert troubled == {"007098"}

    def test_a_dataset_page_leads_to_its_table(self, italy, workspace):
        italy.files["/dataset/stranieri-per-circoscrizione"] = b'<a href="/files/t.csv">CSV</a>'
        italy.files["/files/t.csv"] = (
            "Nazionalità;Città storica;Ovest;Sud;Nordest\nAlbania;5;6;7;8\nGhana;1;2;3;4\n"
        ).encode("latin-1")
        assert fetch_missing(workspace, ["Reggio Emilia"]) == ["035033"]
        assert "local countries" in audits.coverage(workspace, ["035033"])[0]["has"]


def bulk_file(italy):
    """Rewrite the published education table in the bulk file's layout."""
    names = {
        "ITTER107": "REF_AREA",
        "TIPO_DATO_CENS_POP": "INDICATOR",
        "SEXISTAT1": "GENDER",
        "ETA1": "AGE_NOCLASS",
        "CITTADINANZA": "CITIZENSHIP",
        "TITOLO_STUDIO": "EDU_ATTAIN",
        "FORZE_LAV": "CUR_ACT_STAT",
        "PROV_DEST_Z": "LOC_DEST",
        "MOTIVOPS1": "REAS_COMMUTING",
        "TIME": "TIME_PERIOD",
    }
    lines = [[*(name for old in names for name in (old, f"Label of {old[:2]}")), "Value"]]
    for row in italy.rows[EDUCATION]:
        cells = dict(zip(italy.headers[EDUCATION], row, strict=True))
        lines.append(
            [*(x for new in names.values() for x in (cells[new], "-")), cells["OBS_VALUE"]]
        )
    text = "".join("|".join(f'"{cell}"' for cell in line) + "\r\n" for line in lines)
    return zipped({"full dataset.csv": text.encode("utf-8-sig")})


@pytest.mark.usefixtures("few_flows")
@pytest.mark.parametrize("published_in_bulk", [True, False])
def test_a_cheaper_bulk_file_is_used_and_keyed_requests_back_it_up(
    italy, workspace, monkeypatch, published_in_bulk
):
    monkeypatch.setattr(plan, "BULK_MEGABYTES", {flows.EDUCATION_AND_WORK: 0})
    monkeypatch.setattr(plan, "BULK_SCAN_SECONDS", 0)
    if published_in_bulk:
        italy.files[BULK_PATH] = bulk_file(italy)
    fetch_all(workspace, ["007099"])
    assert len(italy.asked(BULK_PATH)) == 1
    assert bool(italy.asked(EDUCATION)) != published_in_bulk
    expected = sum(row[2] == "007099" for row in italy.rows[EDUCATION])
    query = f"select ref_area, count(*) from rows where flow = '{EDUCATION}' group by 1"
    assert raw(workspace, "sdmx", query) == [("007099", expected)]


def test_many_comuni_are_planned_through_the_bulk_files(
    italy, workspace, shared_data, capsys, monkeypatch
):
    monkeypatch.delenv("ANIMARIUM_REQUEST_INTERVAL")
    import_files(workspace, [shared_data / "lists" / "unit_territoriali.csv"])
    show_plan(workspace, ["Modena"])
    assert "full dataset" not in capsys.readouterr().out
    show_plan(workspace, ["001*"])
    planned = capsys.readouterr().out
    assert planned.count("full dataset") == 2
    assert EDUCATION not in planned
    assert not italy.log


def test_a_service_that_is_down_is_left_alone(italy, workspace, capsys):
    italy.fail("/SDMXWS", *[500] * 100)
    assert fetch_missing(workspace, ["007099"]) == ["007099"]
    assert len(italy.asked("/SDMXWS")) == 9
    assert "9 more are left" in capsys.readouterr().err


def test_a_misspelt_name_costs_only_the_list(italy, workspace):
    with pytest.raises(UserError, match="Did you mean: 007099 Provà di Sopra"):
        fetch_missing(workspace, ["Prova di Sopa"])
    assert [request.path for request in italy.log] == [LIST_PATH]


def test_the_current_list_replaces_a_downloaded_csv(italy, workspace, tmp_path):
    old = tmp_path / "Elenco-comuni-italiani.csv"
    old.write_text(LIST.replace("Provà di Sopra", "Prova Vecchia"), encoding="cp1252")
    import_files(workspace, [old], origin={"url": "https://www.istat.it/" + old.name})
    for _ in range(2):
        with pytest.raises(UserError, match="007099 Provà di Sopra"):
            fetch_missing(workspace, ["Prova di Sopa"])
    assert [request.path for request in italy.log] == [LIST_PATH]


def test_fictional_towns_need_no_network(italy, workspace):
    assert fetch_missing(workspace, ["999*", "Pieve Inventata"]) == ["999001", "999002"]
    with pytest.raises(UserError, match="no fictional town 999003"):
        fetch_missing(workspace, ["999003"])
    assert not italy.log


def test_without_a_network_only_a_comune_with_a_base_goes_on(italy, workspace, monkeypatch, capsys):
    monkeypatch.setenv("ANIMARIUM_MIRROR", closed_port_url())
    assert fetch_missing(workspace, ["Bologna"]) == ["037006"]
    assert "Warning: Cannot reach 127.0.0.1" in capsys.readouterr().err
    assert fetch_missing(workspace, ["Modena"]) == ["036023"]
    for terms in (["Prova Nuova"], ["Bologna", "Misiliscemi"]):
        with pytest.raises(UserError, match=r"no network.*animarium import"):
            fetch_missing(workspace, terms)
    with pytest.raises(UserError, match="no network"):
        fetch_all(workspace, ["Bologna"])


def test_a_name_without_its_quotes_costs_no_request(italy, workspace):
    with pytest.raises(UserError, match="in quotes: 'Lampedusa e Linosa'"):
        fetch_all(workspace, ["Lampedusa", "e", "Linosa"])
    assert not italy.log
