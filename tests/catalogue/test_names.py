"""From terms to comuni, on the packaged census and ISTAT's two real lists."""

import re

import pyarrow.parquet as pq
import pytest

from animarium.errors import UserError
from animarium.sources.comuni.gazetteer import Gazetteer, read_landed
from animarium.sources.comuni.terms import find, resolve
from animarium.sources.landing.importing import import_files
from animarium.sources.landing.landing import land
from animarium.storage.workspace import Workspace

LISTS = ("unit_territoriali.csv", "Elenco-comuni-italiani.csv")
KNOWN = {
    "007003": "Aosta",
    "007022": "Courmayeur",
    "040012": "Forlì",
    "999001": "Borgo Immaginario",
}


@pytest.fixture(scope="module")
def listed(shared_data, tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("lists"))
    # The older list is imported last, and must still count as the older.
    import_files(workspace, [shared_data / "lists" / name for name in LISTS])
    land(workspace)
    return workspace


@pytest.fixture(scope="module")
def editions(listed):
    return sorted(read_landed(listed, "comuni_list"), key=len)


@pytest.fixture(scope="module")
def gazetteer(editions):
    return Gazetteer({}, editions)


def code(term, gazetteer):
    (comune,) = find(term, gazetteer)
    return comune.code


@pytest.mark.parametrize(
    ("terms", "codes"),
    [
        (["7003"], ["007003"]),
        (["aosta", "007003", " AOSTA "], ["007003"]),
        (["00700[1-3]", "999*"], ["007001", "007002", "007003", "999001"]),
        (["Forli'", "borgo_immaginario"], ["040012", "999001"]),
        (["cour*"], ["007022"]),
    ],
)
def test_without_a_list_the_census_and_the_imported_tables_give_the_names(terms, codes):
    assert resolve(terms, Gazetteer(KNOWN)) == codes


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("Bozen", "021008"),
        ("None", "001168"),
        ("Devin Nabrežina", "032001"),
        ("Reggio Emilia", "035033"),
        ("reggio calabria", "080063"),
        ("S. Lazzaro di Savena", "037054"),
        ("Aquila", "066049"),
        ("Desenzano", "017067"),
        ("Florence", "048017"),
    ],
)
def test_short_and_foreign_names_need_no_file(term, expected):
    assert resolve([term], Gazetteer({})) == [expected]


def test_a_guess_at_a_name_is_said_aloud_and_so_is_a_gap_in_a_province():
    said = []
    assert len(resolve(["Spezia", "Rimini", "099*"], Gazetteer({}), said.append)) == 1 + 25
    assert said[0] == "'Spezia' is taken for 011015 La Spezia (SP)."
    assert [line[:27] for line in said[1:]] == [f"Warning: 09903{n} is left out" for n in (0, 1)]


def test_the_users_tables_settle_a_shared_name():
    assert resolve(["Castro"], Gazetteer({"075096": "Castro"})) == ["075096"]


@pytest.mark.parametrize(
    ("term", "message"),
    [
        ("Aotsa", "Did you mean: 007003 Aosta.*animarium fetch"),
        ("Reggio", "Several.*035033.*080063"),
        ("Setteville", "No comune is called.*list of changes"),
        ("036099", "no sources for 036099.*animarium build"),
        ("Misiliscemi", "animarium import.*one of the three.*split from Trapani"),
        ("099030", "Montecopiolo is one of the three"),
        ("500*", "No comune matches"),
        ("500001", "no province is numbered 500"),
        ("999009", "no fictional town.*999001"),
        ("", "No comune is called"),
    ],
)
def test_a_term_that_finds_nothing_says_what_to_do(term, message):
    with pytest.raises(UserError, match=message):
        resolve([term], Gazetteer(KNOWN))


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("Modena", "036023"),
        ("FORLI", "040012"),
        ("reggio_nell\u2019emilia", "035033"),
        ("Bozen", "021008"),
        ("Bolzano", "021008"),
        ("Doberdob", "031003"),
        ("None", "001168"),
        ("Castro (LE)", "075096"),
        ("Paterno", "076100"),
        ("Paternò", "087033"),
        ("Ionadi", "102017"),
        ("Sovizzo", "024128"),
    ],
)
def test_names_as_people_type_them(gazetteer, term, expected):
    assert code(term, gazetteer) == expected


@pytest.mark.parametrize(
    ("term", "message"),
    [
        ("Castro", r"016065 Castro \(BG\), 075096 Castro \(LE\)"),
        ("Modna", "Did you mean: 036023 Modena"),
    ],
)
def test_a_shared_or_misspelt_name_gets_choices(gazetteer, term, message):
    with pytest.raises(UserError, match=message):
        find(term, gazetteer)


@pytest.mark.parametrize("term", ["Ronago", "013199"])
def test_the_latest_list_alone_still_points_from_a_merged_comune(editions, term):
    said = []
    assert resolve([term], Gazetteer({}, editions[:1]), said.append) == ["013199"]
    assert re.search(r"merged.*013256 Uggiate con Ronago.*as it was in 2021", said[0])


def test_a_merged_comune_that_has_sources_can_be_built(listed):
    assert resolve(["Ronago"], Gazetteer.landed({"013199": "Ronago"}, listed)) == ["013199"]


def test_a_listed_comune_without_sources_is_named(gazetteer):
    with pytest.raises(UserError, match=r"no sources for 025075 Setteville.*list of changes"):
        resolve(["setteville"], gazetteer)


def test_a_province_never_has_both_a_new_comune_and_its_predecessors(listed):
    old, new = {"025002", "025070"}, {"025075"}
    for known, wanted in (({}, old), ({"025075": None}, new)):
        assert set(resolve(["025*"], Gazetteer.landed(known, listed))) & (old | new) == wanted


def test_sardinia_is_matched_by_cadastral_code(gazetteer, listed):
    aliases = gazetteer.aliases()
    assert len(aliases) == len(set(aliases.values())) == 377
    assert aliases["113017"] == "090047"
    assert resolve(["Olbia", "113017", "090047", "113017*"], gazetteer) == ["090047"]
    assert resolve(["090047"], Gazetteer.landed({"113017": None}, listed)) == ["113017"]
    assert resolve(["090047"], Gazetteer({"113017": "Olbia"})) == ["113017"]


def test_with_only_the_new_list_names_give_the_same_matches(gazetteer, editions):
    latest, older = editions
    census = {row["comune"]: row["nome"].upper() for row in older}
    assert Gazetteer(census, [latest]).aliases() == gazetteer.aliases()


def test_a_reply_with_both_codes_counts_each_year_once(tmp_path, shared_data):
    reply = tmp_path / "reply.csv"
    reply.write_text(
        "DATAFLOW,FREQ,REF_AREA,DATA_TYPE,SEX,AGE,MARITAL_STATUS,TIME_PERIOD,OBS_VALUE\n"
        + "".join(
            f"IT1:22_289_DF_DCIS_POPRES1_26(1.0),A,{code},JAN,1,Y40,1,{year},7\n"
            for code, year in [("090047", 2025), ("113017", 2025), ("113017", 2026)]
        )
    )
    workspace = Workspace(tmp_path)
    import_files(workspace, [reply, *(shared_data / "lists" / name for name in LISTS)])
    for _ in range(2):
        rows = pq.read_table(workspace.raw / "sdmx" / f"{land(workspace)[2].file_id}.parquet")
        assert rows.select(["ref_area", "year"]).to_pylist() == [
            {"ref_area": "090047", "year": year} for year in (2025, 2026)
        ]
