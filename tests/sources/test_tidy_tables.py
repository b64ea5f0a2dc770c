"""A comune's own tables, as it publishes them."""

import pandas as pd
import pytest

from animarium.errors import UserError
from sources import own_tables as own
from support import Home

BOLOGNA = "037006"
CLEAN = (
    "Zona;Sesso;Età;Residenti\nCentro;M;0-17;10\nCentro;F;0-17;12\nCentro;M;18+;40\nCentro;F;18+;45"
)


def read(tmp_path, content, name="table.csv", **options):
    found = own.give(Home(tmp_path / "home"), name, content, comune="065100", **options)
    (table,) = found.parsed.tables
    rows = pd.read_parquet(found.parsed.parquet(table)).drop(columns="file_id")
    return rows.dropna(axis=1, how="all"), found.parsed


@pytest.mark.parametrize(
    "content",
    [
        "Quartiere;Classe di età;Maschi;Femmine;Totale\nCentro;fino a 17;10;12;22\n"
        "Centro;18 e oltre;40;45;85\nCentro;Totale;50;57;107",
        "ZONA,GENERE,FASCIA_ETA,Nato a,N\n"
        "Centro,Maschio,00_17,qui,4\nCentro,Maschio,00_17,altrove,6\n"
        "Centro,Maschio,00_17,Totale,10\nCENTRO.,Femmina,00_17,qui,12\n"
        "Centro,Maschio,18 anni e più,qui,40\nCentro,Femmina,18 anni e più,qui,45",
        "Residenti per zona\n\n" + CLEAN + "\nTotale;;;107\nFonte: anagrafe",
    ],
)
def test_each_layout_gives_the_same_cells(tmp_path, content):
    pd.testing.assert_frame_equal(*(ordered(read(tmp_path, t)[0]) for t in (CLEAN, content)))


def ordered(rows):
    return rows.sort_values(list(rows.columns), ignore_index=True)


def test_years_may_be_columns_or_rows_and_one_may_be_chosen(tmp_path):
    across, _ = read(tmp_path, "Sesso;2020;2021\nM;5;6\nF;7;8")
    down, _ = read(tmp_path, "Data;Sesso;N\n2021-01-01;M;5\n1/1/2021;F;7\n31/12/2021;M;6\n2021;F;8")
    pd.testing.assert_frame_equal(ordered(across), ordered(down))
    one, parsed = read(tmp_path, "Sesso;2020;2021\nM;5;6\nF;7;8", year=2020)
    assert sorted(one.n) == [5, 7] and str(parsed.reference_date) == "2020-12-31"


def test_citizenship_is_not_taken_for_a_table_of_countries(tmp_path):
    rows, _ = read(tmp_path, "zona,cittadinanza,n\nA,Italiana,9\nA,Straniera,2")
    assert dict(zip(rows.cittadinanza, rows.n, strict=True)) == {"ITL": 9, "FRG": 2}
    assert read(tmp_path, "zona,cittadinanza,n\nA,Romania,9")[1].tables == ["local_countries"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "\nCentro;F;18+;45", "line 6: it repeats line 5"),
        (CLEAN + "\nCentro;F;65+;9", "'65+' overlaps '18+'"),
        (CLEAN + "\nCentro;X;18+;9", "line 6, column Sesso: 'X' is not a label of sesso"),
        (CLEAN + "\nColli;F;18+;", "line 6, column Residenti: the count is missing"),
        (CLEAN + "\nTotale;;;300", "the total is more than the 107"),
        ("Zona;Residenti\nA;100\nB;50\nC;30\nPositano;180", "'Positano' has as many as all"),
        ("Zona;Tipo;N\nA;residenti;10\nA;di cui stranieri;2", "a part of another row"),
        ("Zona;Residenti;Famiglie\nA;10;4", "Residenti and Famiglie may each be the count"),
        ("Zona;Famiglie\nA;4", "households, but not by size"),
        ("Componenti;Residenti\n1;4", "counts people by the size"),
        ("Componenti;Famiglie\n1;4\n2-3;4", "is not a size"),
    ],
)
def test_what_has_no_one_reading_is_refused(tmp_path, content, message):
    with pytest.raises(UserError) as refusal:
        read(tmp_path, content)
    assert message in str(refusal.value)


def test_istats_own_exports_keep_their_credit(shared_data, tmp_path):
    for path in shared_data.glob("register/*.csv"):
        assert own.give(Home(tmp_path), path).file.source_id.startswith("istat_demo_"), path


def test_bolognas_register_is_met_zone_by_zone(shared_data, tmp_path):
    home, paths = Home(tmp_path), sorted(shared_data.glob("bologna_register/*-per-*.csv"))
    said = home.animarium("import", *paths, "--comune", BOLOGNA).stdout
    assert "summed over: Quartiere, Luogo Nascita" in said
    assert "392,017 residents" in home.animarium("build", BOLOGNA, "--offline").stdout
    homes, people = (pd.read_csv(path, sep=";") for path in paths)
    assert dict(home.sql("select zona, count(*) from population group by 1")) == dict(
        people.groupby("Zona")["2023"].sum()
    )
    homes = homes[homes.Anno == 2023]
    published = homes.groupby(["Zona", homes["Dimensione Familiare"].str[0].astype(int)])
    drawn = home.sql(
        "select (zona, least(componenti, 3)), count(*) from households join household_members "
        "using (comune, id_nucleo) join population using (comune, uid) where ruolo = 'R' group by 1"
    )
    assert dict(drawn) == dict(published["Numero Famiglie"].sum())
    # The embedded counts spell these zones by code, and still lend their graduates.
    query = "select avg((istruzione like '%laurea%')::int) from population where zona = ?"
    assert home.value(query, "Galvani") > 2 * home.value(query, "Borgo Panigale")
