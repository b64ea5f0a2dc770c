"""`sql`, `report` and `remove`, and what happens when a workspace is disturbed."""

import json

import duckdb
import pytest

import odd_comuni as given
from animarium.build.plan import locked
from animarium.storage.workspace import Workspace
from support import Home


def test_sql_formats(village):
    query = "select comune, residenti, 'a,\"b' as note, 1.5 as x from comuni"
    assert json.loads(village.animarium("sql", query, "--format", "json").stdout) == [
        {"comune": "999002", "residenti": 2000, "note": 'a,"b', "x": 1.5}
    ]
    csv = village.animarium("sql", query, "--format", "csv").stdout
    assert csv == 'comune,residenti,note,x\n999002,2000,"a,""b",1.5\n'
    assert "population" in village.animarium("sql", "show tables").stdout


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("delete from population", "only reads"),
        ("copy population to 'out.csv'; select 1", "only reads"),
        ("select nothing from population", "describe TABLE"),
    ],
)
def test_sql_refusals(village, query, message):
    assert message in village.animarium("sql", query, code=2).stderr


def test_report(village):
    text = village.animarium("report", "pieve inventata").stdout
    for expected in ("FICTIONAL", "sesso_eta_stato_civile", "tvd_coppie_libere", "null", "n_eff"):
        assert expected in text
    assert "animarium build 036023" in village.animarium("report", "036023", code=2).stderr


def test_no_warehouse_yet(tmp_path):
    assert "Build a comune first" in Home(tmp_path).animarium("sql", "select 1", code=2).stderr


def test_a_second_build_and_an_open_warehouse_are_refused(village, tmp_path):
    home = village.copy(tmp_path)
    build = ("build", "999002", "--offline")
    with locked(Workspace(home.root)):
        assert "Another build is running" in home.animarium(*build, code=2).stderr
    with duckdb.connect(str(home.database)):
        refusal = home.animarium(*build, code=2).stderr
    assert refusal.startswith(f"Error: {home.database} is open in another process")
    assert home.public_bytes() == village.public_bytes()


def test_a_newer_warehouse_is_refused_by_name(village, tmp_path):
    home = village.copy(tmp_path)
    with duckdb.connect(str(home.database)) as db:
        db.execute("update raw.warehouse_format set version = 99")
    assert "has format 99" in home.animarium("sql", "select 1", code=2).stderr


def test_only_what_changed_is_rebuilt(odd, tmp_path):
    """One build, five fates: replaced, damaged file, damaged rows, damaged source, untouched."""
    home = odd.copy(tmp_path / "home")
    smaller = tmp_path / "smaller_2023.csv"
    given.section_table(given.NO_FOREIGNERS, "where eta_anni = 40", "'1'").to_csv(
        smaller, index=False
    )
    home.animarium("import", smaller)
    (home.root / "warehouse/public" / given.TINY / "pop.parquet").write_bytes(b"cut")
    with duckdb.connect(str(home.database)) as db:
        db.execute(
            "delete from store.population where comune = ? and sesso = 'F'", [given.CENSUS_ONLY]
        )
    next((home.root / "fonti").rglob(f"{given.OLD_EDITION}_2023.csv")).write_text("edited")

    done = home.animarium("build", *given.GOOD, "--offline", code=2)

    assert f"3 published, {len(given.GOOD) - 4} unchanged" in done.output
    drawn = home.sql("select distinct comune from rings.ring_people where persona = 0 order by 1")
    assert drawn == [(given.NO_FOREIGNERS,), (given.CENSUS_ONLY,)], "TINY keeps its people"
    assert "has changed since it was imported" in done.output
    for comune in set(given.GOOD) - {given.NO_FOREIGNERS}:
        assert home.public_bytes(comune) == odd.public_bytes(comune)
    others = f"from population where comune != '{given.NO_FOREIGNERS}' order by uid"
    assert home.sql(others) == odd.sql(others)
    for table in ("population", "households", "sections", "diag_sections"):
        query = f"select count(distinct sezione) from {table} where comune = ?"
        assert home.value(query, given.NO_FOREIGNERS) == 1


def test_remove_leaves_no_row_and_no_file(odd, tmp_path):
    home = odd.copy(tmp_path)
    said = home.animarium("remove", given.TINY, given.NO_FOREIGNERS).stdout
    assert said.count("Removed") == 2 and "To undo that: `animarium import " in said
    assert "nothing to remove" in home.animarium("remove", given.TINY, code=2).stderr
    tables = home.sql(
        "select schema_name || '.' || table_name from duckdb_columns() "
        "semi join duckdb_tables() using (table_oid) where column_name = 'comune'"
    )
    counts = " + ".join(f"(select count(*) from {name} where comune = $1)" for (name,) in tables)
    assert home.value(f"select {counts}", given.TINY) == 0
    assert home.value(f"select {counts}", given.NO_FOREIGNERS) == 0
    assert home.value(f"select {counts}", given.NO_CHILDREN) > 0
    assert not [path for path in (home.root / "fonti").rglob("*") if given.TINY in path.name]
    public = home.public_bytes()
    assert not [name for name in public if given.TINY in name]
    assert given.TINY.encode() not in public["comuni.json"]


def test_removing_an_embedded_town_takes_its_generated_files_too(village, tmp_path):
    home = village.copy(tmp_path / "home")
    home.animarium("remove", "Pieve Inventata")
    assert not list(home.root.rglob("*999002*"))
