import json

import pytest
from typer.testing import CliRunner

from animarium.cli import create_app
from animarium.sources.landing.importing import import_files
from animarium.sources.registry import registry
from animarium.sources.registry.attributions import attributions_text
from animarium.storage.workspace import Workspace

REPLY = (
    "DATAFLOW,FREQ,REF_AREA,DATA_TYPE,SEX,AGE,MARITAL_STATUS,TIME_PERIOD,OBS_VALUE\n"
    "IT1:22_289_DF_DCIS_POPRES1_26(1.0),A,007099,JAN,1,Y40,2,2024,57\n"
)


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    workspace = Workspace(tmp_path / "home")
    monkeypatch.setenv("ANIMARIUM_HOME", str(workspace.root))
    (tmp_path / "reply.csv").write_text(REPLY)
    import_files(workspace, [tmp_path / "reply.csv"])
    return workspace


def sources(*arguments, code=0):
    result = CliRunner().invoke(create_app(), ["sources", *arguments], catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result.stdout


def rows(*arguments, key="source", code=0):
    return {row[key]: row for row in json.loads(sources(*arguments, "--format", "json", code=code))}


def amend(workspace, source_id, **fields):
    entries = registry.load(workspace)
    entries.sources[source_id].update(fields)
    registry.save(workspace, entries)


def test_the_listing_counts_files(workspace):
    assert [row["source"] for row in rows().values() if row["files"]] == [
        "istat_anag_sesso_eta_statociv"
    ]


def test_the_users_own_files_are_listed_apart(workspace, tmp_path):
    for age in range(41, 45):
        (tmp_path / f"{age}.csv").write_text(REPLY.replace("Y40", f"Y{age}"))
        import_files(workspace, [tmp_path / f"{age}.csv"])
    entries = registry.load(workspace)
    entries.files[-1].origin = {"url": "http://127.0.0.1/44.csv"}
    registry.save(workspace, entries)
    _, imported, downloaded = sources("--mine").splitlines()
    assert imported.endswith("43.csv, 42.csv, 41.csv and 1 more")
    assert downloaded.split()[:3] == ["istat_anag_sesso_eta_statociv", "1", "downloaded"]
    assert [line.split()[0] for line in sources().splitlines()[1:]] == list(rows())


def test_an_empty_workspace_is_told_how_to_add_a_file(tmp_path, monkeypatch):
    monkeypatch.setenv("ANIMARIUM_HOME", str(tmp_path))
    assert "`animarium import FILE`" in sources("--mine")
    assert json.loads(sources("--mine", "--format", "json")) == []


def test_verify_tells_missing_from_different(workspace):
    (copy,) = workspace.fonti.rglob("reply.csv")
    assert "1 intact" in sources("verify")
    copy.write_text(REPLY.replace("57", "58"))
    assert "1 different" in sources("verify", code=1)
    copy.unlink()
    assert "1 missing" in sources("verify")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"non_usabile_per": ["indirizzi"]}, "both usabile_per and non_usabile_per"),
        ({"derivato_da": ["nothing"]}, "'nothing', which has no entry"),
    ],
)
def test_verify_finds_a_senseless_entry(workspace, fields, message):
    amend(workspace, "anncsu_indirizzario", **fields)
    assert message in sources("verify", code=1)


def test_coverage_follows_the_files(workspace):
    found = rows("coverage", key="comune")
    assert list(found) == ["007099", "037006", "999001", "999002"]
    assert found["007099"]["has"] == "register"
    assert found["007099"]["lacks"].startswith("sections, citizenship")
    assert "fictional" in found["999001"]["has"]
    assert "007099" not in sources("coverage", "Bologna")


def test_coverage_has_the_built_comuni_with_their_commuters_and_schools(workspace, tmp_path):
    (workspace.public / "065100").mkdir(parents=True)
    assert "commuting matrix, schools" in rows("coverage", key="comune")["065100"]["lacks"]
    (tmp_path / "matrix.csv").write_text("Procom_res,Procom_lav,Pendolari\n065100,065116,35\n")
    (tmp_path / "schools.csv").write_text(
        "ANNOSCOLASTICO,CODICESCUOLA,INDIRIZZOSCUOLA,CODICECOMUNESCUOLA,"
        "DESCRIZIONETIPOLOGIAGRADOISTRUZIONESCUOLA\n202425,SAEE00001X,Via Po,H703,SCUOLA PRIMARIA\n"
    )
    import_files(workspace, [tmp_path / "matrix.csv", tmp_path / "schools.csv"])
    found = rows("coverage", key="comune")
    assert found["065100"]["has"] == "commuting matrix, schools, packaged census"
    assert "commuting matrix, schools" in found["037006"]["lacks"]


def test_licences_say_what_may_be_passed_on(workspace):
    found = rows("licences")
    assert found["istat_sezioni_2023"]["redistribute"] == "yes"
    assert found["parma_microdati_residenti"]["redistribute"] == "no"
    assert found["eu_silc_puf_1"]["redistribute"] == "no"
    assert found["utente_sezioni"]["redistribute"] == "unknown"
    assert "presumed" in found["forli_cittadinanza_quartieri"]["licence"]
    amend(workspace, "utente_sezioni", licenza="CC-BY-SA")
    assert rows("licences")["utente_sezioni"]["terms"] == "give credit, and share alike"


def test_credit_goes_to_the_sources_used_and_to_their_own(workspace):
    amend(workspace, "utente_zone", attribuzione="<b>Ufficio\nstatistica</b>", licenza="ODbL")
    text = attributions_text(workspace, ["avq_medie_nazionali", "utente_zone", "prior", None])
    assert "`avq_microdati`" in text
    assert "## &lt;b&gt;Ufficio statistica&lt;/b&gt;\n\nLicence: ODbL." in text
    assert "anncsu" not in text
