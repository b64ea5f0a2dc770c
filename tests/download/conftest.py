"""A small invented Italy, published on the stand-in server at ISTAT's own paths."""

import zipfile
from urllib.parse import urlsplit

import pytest

from animarium import demo
from animarium.sources.download.plan import TAX_TABLE
from animarium.sources.download.settings import BASE_URLS
from animarium.storage.workspace import Workspace
from download.istat_server import Istat, zipped
from download.italy import ANNCSU, LIST_PATH, TOWNS, WORKBOOKS_PATH, list_of_comuni, outlines_path

WORK_2011 = {
    "CSV - DATI SOLO CODICI - DATA ONLY CODES/DICA_CARATT_ATTL-data.csv": (
        "IT|EMPLP|1|Y_GE15|99|ALL|99|9|ALL|9|C|9|TOTAL|2011|120|\n"
        "IT|EMPLP|2|Y_GE15|99|ALL|99|9|ALL|9|C|9|TOTAL|2011|80|\n"
    ),
    "CSV - DATI CODICI E DESCRIZIONI - DATA AND DESCRIPTION/DICA_CARATT_ATTL-data-it.csv": (
        "IT|Italia|EMPLP|occupati|1|maschi|Y_GE15|15 anni e più|2011|2011|120|\n"
    ),
}
MATRICES = "/databrowser/DWL/PERMPOP/MATPEN"
MATRIX = "Prov_res\tProcom_res\tProv_lav\tProcom_lav\tPendolari\n007\t007003\t007\t007003\t9\n"
SCHOOLS = "/opendata/opendata/catalogo/elements1"
REGISTER = (
    "CODICESCUOLA,CODICECOMUNESCUOLA,DESCRIZIONETIPOLOGIAGRADOISTRUZIONESCUOLA\n"
    "AO1E003010,A326,SCUOLA PRIMARIA\n"
)


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    """The files by path, and the SDMX replies."""
    files, replies, workbooks = {LIST_PATH: list_of_comuni()}, [], {}
    taxes = []
    for region in sorted({town.region for town in TOWNS}):
        towns = [town for town in TOWNS if town.region == region]
        for path in demo.write_towns(towns, tmp_path_factory.mktemp(region), other_years=False):
            if path.suffix == ".xlsx":
                workbooks[f"Dati_regionali_2023/R{region}_L'una_2023_sezioni.xlsx"] = (
                    path.read_bytes()
                )
            elif path.name.endswith("_21.zip"):
                files[outlines_path(region)] = path.read_bytes()
            elif path.name.endswith("indirizzario.zip"):
                with zipfile.ZipFile(path) as archive:
                    addresses = archive.read(archive.namelist()[0])
                # The address register has taken up Sardinia's new codes; the census has not.
                addresses = addresses.replace(b";090099;", b";113099;")
                files[ANNCSU[region]] = zipped({"INDIR_20260703.csv": addresses})
            elif "redditi" in path.name:
                taxes.append(path.read_text(encoding="utf-8"))
            elif "_DF_" in path.name:
                replies.append(path.read_text(encoding="utf-8"))
    files[urlsplit(TAX_TABLE.request.url).path] = zipped({"redditi.csv": "".join(taxes)})
    files[WORKBOOKS_PATH] = zipped(workbooks)
    files["/databrowser/DWL/censtatv5db/Popolazione/DICA_CARATT_ATTL-data.zip"] = zipped(WORK_2011)
    files[f"{MATRICES}/matrix_pendoLAVORO_2021.zip"] = zipped({"matrix.txt": MATRIX})
    files[f"{SCHOOLS}/SCUANAAUTSTAT20242520250831.csv"] = REGISTER.encode()
    return files, replies


@pytest.fixture
def italy(published, tmp_path, monkeypatch):
    """The server, with every download of this test and its subprocesses sent to it."""
    files, replies = published
    with Istat() as server:
        server.files |= files
        for reply in replies:
            server.add_reply(reply)
        monkeypatch.setenv("ANIMARIUM_MIRROR", server.url)
        monkeypatch.setenv("ANIMARIUM_STATE_DIR", str(tmp_path / "state"))
        monkeypatch.setenv("ANIMARIUM_REQUEST_INTERVAL", "0")
        yield server


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    for variable in BASE_URLS:
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def workspace(tmp_path):
    return Workspace(tmp_path / "home")
