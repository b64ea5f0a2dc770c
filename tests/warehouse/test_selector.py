"""The `comune:` selector, which leans on private hooks of dbt."""

import sys
from pathlib import Path

import duckdb
import pytest

import odd_comuni as given
from animarium.build.plan import chosen_comuni, land_for
from animarium.build.project import create_project
from animarium.build.request import Request
from animarium.build.selection import selected
from animarium.errors import UserError
from animarium.sources.landing.importing import import_files
from animarium.sources.landing.landing import land
from animarium.storage.workspace import Workspace
from importing.samples import Desk, sections
from support import ROOT, Home


@pytest.fixture(scope="module")
def workspace(odd, tmp_path_factory):
    return Workspace(odd.copy(tmp_path_factory.mktemp("selector")).root)


@pytest.mark.parametrize(
    ("select", "exclude", "expected"),
    [
        ("comune:901001 comune:Bologna", "", ["037006", "901001"]),
        ("comune:37006,tag:ring1", "", ["037006"]),
        ("comune:903*", "comune:903001", ["903002"]),
        ("comune:90*,comune:903002", "", ["903002"]),
        ("comune:Modena comune:04800[12]", "comune:048002", ["036023", "048001"]),
    ],
)
def test_terms(workspace, select, exclude, expected):
    request = Request.from_dbt({}, [select], [exclude])
    assert list(chosen_comuni(workspace, request, land_for(workspace, request))) == expected


def test_with_no_term_the_packaged_census_adds_no_comune(workspace):
    files = land(workspace)
    chosen = chosen_comuni(workspace, Request.from_dbt({}), files)
    assert [code for code in chosen if not code.startswith("9")] == ["037006"]


def test_with_no_term_a_users_project_builds_the_users_comuni(tmp_path):
    create_project(tmp_path)
    project, desk = Workspace(tmp_path), Desk(tmp_path)

    def chosen(*built):
        with duckdb.connect() as db:
            db.execute("create table comuni (comune varchar, fingerprint varchar)")
            db.execute("insert into comuni select unnest(?::varchar[]), 'old'", [built])
            return [row["comune"] for row in selected(db, project, Request(), files)]

    files = land(project, ["037006"])
    assert chosen() == ["037006", "999001", "999002"]
    assert chosen("065100", "901001") == ["065100"], "the second has lost its sources"
    import_files(project, [desk.save("a.csv", sections("040012"))])
    files = land(project, ["037006"])
    assert chosen() == ["040012"]
    assert chosen("037006", "065100") == ["037006", "040012", "065100"]


@pytest.mark.parametrize(
    ("terms", "advice"),
    [
        ("Volterra San Gimignano", "in quotes: 'San Gimignano'"),
        ("Reggio Emilia 037006", "in quotes: 'Reggio Emilia'"),
        ("Sant'Agata Bolognese", 'in quotes: "Sant\'Agata Bolognese"'),
        ("Positano,Capri", "not commas"),
        ("Volterra Gimignano", "No comune is called 'Gimignano'"),
    ],
)
def test_a_name_that_was_split_or_joined(tmp_path, terms, advice):
    with pytest.raises(UserError, match=advice):
        chosen_comuni(Workspace(tmp_path), Request([[term] for term in terms.split()]), [])


def test_vars_are_the_plain_way():
    request = Request.from_dbt({"comuni": ["037006"], "replicate": 3})
    assert (request.select, request.replicate) == ([["037006"]], 3)
    with pytest.raises(UserError, match="Quote the codes"):
        Request.from_dbt({"comuni": [15878]})
    with pytest.raises(UserError, match="replicate"):
        Request.from_dbt({"replicate": "two"})


def test_an_intersection_with_a_ring_stops_before_publishing(odd, tmp_path):
    home = odd.copy(tmp_path)
    home.dbt("build", "--select", f"comune:{given.TINY},tag:ring1", "--vars", "{draw: iid}")
    assert home.sql("select draw from raw.scope") == [("iid",)]
    assert home.sql("select comune, count(*) from rings.ring_people group by 1") == [
        (given.TINY, 30)
    ]
    assert home.public_bytes() == odd.public_bytes()


def test_a_comune_without_sources_is_a_usage_error(tmp_path):
    done = Home(tmp_path).dbt("build", "--select", "comune:081025", code=2)
    assert "packaged census lacks" in done.output
    assert "animarium" in done.output


def test_a_comune_in_a_yaml_selector_is_refused_and_not_ignored(tmp_path):
    (tmp_path / "models").mkdir()
    (tmp_path / "models/one.sql").write_text("select 1")
    (tmp_path / "dbt_project.yml").write_text("{name: animarium, profile: animarium}")
    (tmp_path / "selectors.yml").write_text(
        "selectors: [{name: mine, definition: {method: comune, value: '037006'}}]"
    )
    dbt = Path(sys.executable).with_name("dbt")
    done = Home(tmp_path).run(dbt, "ls", "--selector", "mine", "--profiles-dir", ROOT, code=2)
    assert "'comune' is not a valid method name" in done.output
