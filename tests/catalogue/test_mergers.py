"""Merged and recoded comuni, on ISTAT's two real lists of changes."""

import duckdb
import pytest
import shapely

from animarium.errors import UserError
from animarium.sources.comuni.gazetteer import Gazetteer
from animarium.sources.comuni.terms import resolve
from animarium.sources.landing.holdings import Holdings
from animarium.sources.landing.importing import import_files
from animarium.sources.landing.landing import land
from animarium.storage.workspace import Workspace

CHANGES, ABOLISHED = "variazioni_dal_1991.xlsx", "Elenco comuni soppressi.csv"
SETTEVILLE, ALANO, QUERO_VAS = "025075", "025002", "025070"
CAMPOSPINOSO, ALBAREDO = "018026", "018002"
REPLY = "DATAFLOW,FREQ,REF_AREA,DATA_TYPE,SEX,AGE,MARITAL_STATUS,TIME_PERIOD,OBS_VALUE\n" + "".join(
    f"IT1:22_289_DF_DCIS_POPRES1_26(1.0),A,{code},JAN,1,Y40,1,{year},{people}\n"
    for year, counts in {
        2021: {ALANO: 9},
        2022: {ALANO: 10, QUERO_VAS: 20, CAMPOSPINOSO: 5, ALBAREDO: 2},
        2024: {ALANO: 11, QUERO_VAS: 21, SETTEVILLE: 32},
        2025: {SETTEVILLE: 33, CAMPOSPINOSO: 8},
    }.items()
    for code, people in counts.items()
)


def raw(workspace, table, query):
    with duckdb.connect() as db:
        db.read_parquet(str(workspace.raw / table / "*.parquet")).create_view("rows")
        return db.execute(query).fetchall()


@pytest.fixture(scope="module", params=[CHANGES, ABOLISHED])
def merged(request, shared_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("mergers")
    (folder / "reply.csv").write_text(REPLY)
    workspace = Workspace(folder)
    files = ("comuni/" + request.param, "user_files/sezioni_before_merger.csv")
    import_files(workspace, [*(shared_data / name for name in files), folder / "reply.csv"])
    land(workspace)  # The second landing must not add the rows up again.
    served = {code for file in land(workspace) for code in file.comuni}
    return workspace, Gazetteer.landed(dict.fromkeys(served), workspace)


def test_a_new_comune_takes_the_sections_of_its_predecessors(merged):
    workspace, _ = merged
    query = "select comune, nome, count(*), sum(P1) from rows group by all"
    assert raw(workspace, "sections", query) == [(SETTEVILLE, "Setteville", 2, 108)]
    holdings = Holdings(workspace)
    assert holdings.has(holdings.gazetteer.by_code[SETTEVILLE], "sections")


def test_each_year_counts_the_whole_territory_once(merged):
    assert raw(merged[0], "sdmx", "select ref_area, year, value from rows order by all") == [
        (CAMPOSPINOSO, 2022, 7),
        (CAMPOSPINOSO, 2025, 8),
        (SETTEVILLE, 2022, 30),
        (SETTEVILLE, 2024, 32),
        (SETTEVILLE, 2025, 33),
    ]


def test_all_of_italy_is_still_counted_once(merged):
    workspace, gazetteer = merged
    query = "select comune, list_sum(maschi) + list_sum(femmine) from rows"
    residents = dict(raw(workspace, "packaged_ages", query))
    assert sorted(residents) == resolve(["*"], gazetteer)
    assert sum(residents.values()) == 59_019_317
    assert "015250" in residents  # Baranzate was abolished in 2003, and founded again.
    assert len(resolve(["015*"], gazetteer)) == 133  # Monza's comuni once had such codes.

    query = f"select residenti, lon, lat, wkb from rows where comune = '{SETTEVILLE}'"
    ((total, lon, lat, boundary),) = raw(workspace, "packaged_comuni", query)
    assert total == residents[SETTEVILLE] == 5781
    assert shapely.contains_xy(shapely.from_wkb(boundary), lon, lat)


@pytest.mark.parametrize("term", ["Quero Vas", ALANO, "Quero", "Setteville"])
def test_an_old_name_leads_to_its_successor(merged, term):
    said = []
    assert resolve([term], merged[1], said.append) == [SETTEVILLE]
    assert term == "Setteville" or "merged into 025075 Setteville on 2024-01-22" in said[-1]


def test_one_predecessor_alone_is_not_passed_off_as_the_whole(shared_data, tmp_path):
    lines = (shared_data / "user_files/sezioni_before_merger.csv").read_text().splitlines()
    (tmp_path / "one.csv").write_text("\n".join(lines[:2]))
    workspace = Workspace(tmp_path)
    import_files(workspace, [tmp_path / "one.csv", shared_data / "comuni" / ABOLISHED])
    gazetteer = Holdings(workspace).gazetteer
    assert resolve(["Quero Vas"], gazetteer) == [QUERO_VAS]
    assert not gazetteer.by_code[SETTEVILLE].with_sources
    with pytest.raises(UserError, match=r"divided.*Fiesole.*Firenze"):
        resolve(["Rovezzano"], gazetteer)


@pytest.mark.parametrize(
    "table", ["CODICE_COMUNE;CODICE_ISTAT;{}\nG015;113017;{}\n", "CODICE_COMUNE;{}\ng015;{}\n"]
)
def test_addresses_find_their_comune_by_cadastral_code(tmp_path, table):
    header, row = "ODONIMO;CIVICO;COORD_X_COMUNE;COORD_Y_COMUNE", "VIA ROMA;1;9,5;40,9"
    (tmp_path / "a.csv").write_text(table.format(header, row))
    (olbia,) = import_files(Workspace(tmp_path), [tmp_path / "a.csv"])
    assert olbia.file.comuni == ("090047",)
