"""`report` says when a build would make the comune anew, and changes nothing to find out."""

import duckdb
import pytest

import odd_comuni as given
from animarium.build import fingerprints
from animarium.build.staleness import staleness
from animarium.sources.landing.importing import import_files
from animarium.storage.warehouse import open_existing
from animarium.storage.workspace import Workspace

VILLAGE = "999002"
CHANGED = "Out of date: its sources or settings have changed since it was built. "


@pytest.fixture
def home(village, tmp_path):
    return village.copy(tmp_path / "home")


def line(home, comune=VILLAGE):
    workspace = Workspace(home.root)
    with open_existing(workspace) as connection:
        return staleness(connection, workspace, comune)


def add_counts(home, comune):
    path = home.root.with_name(f"{comune}_2021.csv")
    given.section_table(comune, "where eta_anni > 30").to_csv(path, index=False)
    import_files(Workspace(home.root), [path])
    return next(Workspace(home.root).fonti.rglob(path.name))


def stored(home):
    workspace = Workspace(home.root)
    paths = (workspace.database, workspace.registry, *workspace.raw.rglob("*.*"))
    return {path: path.read_bytes() for path in paths}, home.public_bytes()


def test_comuni_built_together_are_each_up_to_date(towns):
    assert [line(towns, code) for code in ("037006", "999001", VILLAGE)] == [None] * 3


def test_only_a_file_that_serves_the_comune_outdates_it(home):
    add_counts(home, "901001")
    assert "of date" not in home.animarium("report", VILLAGE).stdout
    copy = add_counts(home, VILLAGE)
    before = stored(home)
    said = home.animarium("report", VILLAGE).stdout.splitlines()
    assert f"{CHANGED}Run `animarium build {VILLAGE}`." in said[:4]
    assert stored(home) == before
    copy.unlink()
    assert f"{copy.name} is missing. Restore it" in line(home)


def test_new_code_outdates_it_and_the_remedy_keeps_its_settings(home, monkeypatch):
    monkeypatch.setattr(fingerprints, "code_fingerprint", lambda: "another version")
    assert line(home).startswith("Out of date: Animarium has changed")
    with duckdb.connect(str(home.database)) as db:
        db.execute("update store.comuni set replicate = 3, draw = 'iid'")
    assert line(home).endswith(f"`animarium build {VILLAGE} --replicate 3 --draw iid`.")


def test_sources_that_cannot_be_checked_do_not_stop_the_report(home):
    registry = Workspace(home.root).registry
    registry.write_text("fonti: [")
    said = home.animarium("report", VILLAGE).stdout
    assert "may be out of date" in said and "n_eff" in said
    registry.unlink()
    assert "may be out of date" in line(home)
    assert not registry.exists()
