import csv
import zipfile

import pytest

import animarium
from animarium import UserError
from animarium.sources.landing.importing import import_files
from animarium.sources.registry import registry
from animarium.storage.workspace import Workspace

pytestmark = pytest.mark.filterwarnings("ignore::animarium.AnimariumWarning")

NATIVES = (
    "background = 'italiano_nativo' and componenti = 1 and origine_genitori = 'entrambi_italiani'"
)
DATA = "CSV - DATI SOLO CODICI - DATA ONLY CODES"
TITLE_TREE = """\
99|total|totale||1
40000|upper secondary|diploma|99|2
40101|nautical school|istituto nautico|40000|3
40102|weaving school|istituto tessile|40000|4
"""
# Invented counts, in the layout of ISTAT's files.
TITLES = """\
IT|POP|2|Y20-24|40101|2011|50|
IT|POP|2|Y_GE6|40101|2011|50|
IT|POP|2|Y_GE6|40102|2011|9000|
IT|POP|2|Y20-24|40000|2011|9000|
IT|POP|9|Y20-24|40102|2011|9000|
ITC4|POP|2|Y20-24|40102|2011|9000|
"""
WORK = """\
IT|EMPLP|2|Y_GE15|99|ALL|99|9|ALL|9|C|9|TOTAL|2011|9000|
999001|EMPLP|2|Y_GE15|99|ALL|99|19|ALL|9|B|9|TOTAL|2011|10|
999001|EMPLP|2|Y_GE15|99|ALL|99|99|ALL|9|B|9|TOTAL|2011|9000|
999001|EMPLP|2|Y_GE15|99|ALL|99|9|ALL|9|0010|9|TOTAL|2011|9000|
999001|EMPLP|2|Y_GE15|99|FRG|99|9|ALL|9|A|9|TOTAL|2011|9000|
"""


@pytest.fixture
def home(copy_of_towns):
    return Workspace(copy_of_towns().root)


def bring(home, name, content):
    path = home.root / name
    if isinstance(content, dict):
        with zipfile.ZipFile(path, "w") as archive:
            for member, data in content.items():
                archive.writestr(member, data)
    else:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return import_files(home, [path])[0].file.source_id


def sample(home, where, n=20):
    return animarium.sample("999001", n, regime="narrativo", where=where, home=home.root)


def column(records, *names):
    return [tuple(record[name] for name in names) for record in records]


def test_the_real_lists_by_country_serve_as_soon_as_they_are_imported(home, shared_data):
    before = sample(home, "paese = 'Romania' and ruolo = 'R'")
    imported = import_files(home, sorted((shared_data / "names").glob("*.csv")))
    assert [item.file.source_id for item in imported] == [
        "popular_names_nomi",
        "popular_names_cognomi",
    ]
    with (shared_data / "names/common-surnames-by-country.csv").open(encoding="utf-8-sig") as file:
        surnames = {row["Romanized Name"] for row in csv.DictReader(file)}
    after = sample(home, "paese = 'Romania' and ruolo = 'R'")
    assert all(
        r["cognome"] in surnames and r["repertori"]["cognome"] == "popular_names_cognomi"
        for r in after
    )
    assert column(after, "uid", "titolo", "settore") == column(before, "uid", "titolo", "settore")
    # Italy's list is of the babies of 2021.
    assert {r["repertori"]["nome"] for r in sample(home, f"{NATIVES} and eta_anni > 60")} == {
        "embedded"
    }
    children = sample(home, "eta_anni < 9 and origine_genitori = 'entrambi_italiani'")
    assert "popular_names_nomi" in {record["repertori"]["nome"] for record in children}


def test_a_comunes_lists(home):
    surnames = "COGNOME;NUMERO\nDELL'ORTO  ;1.200\n;40\nRARISSIMO;1\nCHEN;900\n"
    assert bring(home, "cognomi_residenti_2013.csv", surnames) == "firenze_cognomi_2013"
    given = "ID,NOME,OCCORRENZE,ANNO\n1,GIOSUE',30,2024\n2,TAZIO,500,2015\n"
    assert bring(home, "nomi.csv", given) == "modena_nomi_residenti"
    men = sample(home, f"{NATIVES} and sesso = 'M'")
    assert set(column(men, "nome", "cognome")) == {("Giosuè", "Dell'Orto")}

    entries = registry.load(home)
    entries.sources["firenze_cognomi_2013"]["usabile_per"] = ["verifica"]
    registry.save(home, entries)
    assert {record["repertori"]["cognome"] for record in sample(home, NATIVES)} == {"embedded"}


def test_the_users_own_list_in_any_encoding_and_the_later_wins(home):
    assert bring(home, "a.csv", "nome,sesso,n\nAlda,F,3\n") == "utente_nomi"
    bring(home, "b.csv", "Nome\tSesso\tN\r\nNoël\tf\t2\r\n".encode("utf-16"))
    assert {record["nome"] for record in sample(home, f"{NATIVES} and sesso = 'F'")} == {"Noël"}


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("n.csv", "nome,sesso,n\nAlda,X,3\n", r"n\.csv: line 2, column sesso"),
        ("n.csv", "cognome,paese,n\nLi,Atlantide,3\n", "line 2, column paese"),
        ("n.csv", "cognome,n\nRossi,molti\n", "line 2, column n"),
        ("n.csv", "nome,occorrenze\nAnna,3\nMario,3\n", "Add a column `sesso`"),
        ("DICA_TITSTUDIO-data.csv", TITLES, "whole zip"),
        ("DICA_CARATT_ATTL-data.csv", TITLES, "at least 15 fields"),
    ],
)
def test_a_faulty_file_is_refused_with_its_place(tmp_path, name, content, cause):
    with pytest.raises(UserError, match=cause):
        bring(Workspace(tmp_path), name, content)


def test_the_2011_tables_change_their_own_layer_and_no_other(home):
    where = "sesso = 'F' and istruzione = 'diploma' and condizione = 'occupato' and eta_anni < 35"
    where += " and background = 'italiano_nativo'"
    plain = sample(home, where)
    titles = {
        f"{DATA}/DICA_TITSTUDIO-data.csv": TITLES,
        "METADATA/DimTITOLO_STUDIO_CENS-data.csv": TITLE_TREE.encode("utf-16"),
    }
    assert bring(home, "titles.zip", titles) == "cens2011_titolo_studio"
    titled = sample(home, where)
    assert {(r["titolo"], r["certezza"]["titolo"]) for r in titled} == {("istituto nautico", "B")}
    assert column(titled, "nome", "cognome", "settore") == column(
        plain, "nome", "cognome", "settore"
    )

    assert (
        bring(home, "work.zip", {f"{DATA}/DICA_CARATT_ATTL-data.csv": WORK})
        == "cens2011_caratt_attl"
    )
    working = sample(home, where)
    assert set(column(working, "ateco", "posizione")) == {("B", "socio di cooperativa")}
    assert all(
        r["certezza"]["settore"] == "B" and "nautical school" in r["biografia"] for r in working
    )
    assert column(working, "nome", "cognome", "titolo") == column(
        titled, "nome", "cognome", "titolo"
    )
