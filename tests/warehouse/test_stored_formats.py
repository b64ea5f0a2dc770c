"""A workspace that an earlier release wrote opens whole, before and after its migration."""

import io
import signal
import subprocess
import sys
import tarfile

import duckdb
import pytest

import animarium
from animarium.sources.registry import registry
from animarium.storage.migration import FORMAT, is_portable
from animarium.storage.warehouse import open_existing
from animarium.storage.workspace import Workspace
from support import ROOT

RELEASES = {1: "556743d", 2: "2d04e88"}  # by the format that each wrote
VILLAGE = "999002"


def built_by(format, built_once, tmp_path_factory):
    archive = subprocess.run(["git", "archive", RELEASES[format]], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this clone lacks the history that has commit {RELEASES[format]}")

    def recipe(home):
        source = tmp_path_factory.mktemp("release")
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(source, filter="data")
        env = {"PYTHONPATH": str(source / "python"), "NUMBA_OPT": "0"}  # compiles sooner
        return home.animarium("build", VILLAGE, "--offline", env=env)

    home = built_once(f"format_{format}", recipe)
    assert home.value("from raw.warehouse_format") == format
    return home


@pytest.fixture(scope="module", params=RELEASES)
def old(request, built_once, tmp_path_factory):
    return built_by(request.param, built_once, tmp_path_factory)


@pytest.fixture(scope="module")
def first(built_once, tmp_path_factory):
    return built_by(1, built_once, tmp_path_factory)


def marts(home):
    listed = "select table_name from information_schema.tables where table_schema = 'main'"
    return [name for (name,) in home.sql(listed)]


def stored(home, like):
    """Return the village's rows, in the tables and columns that the release had."""
    rows = {}
    for table in marts(like):
        columns = ", ".join(f'"{name}"' for name, *_ in like.sql(f"describe {table}"))
        rows[table] = home.sql(
            f"select {columns} from {table} where comune = ? order by all", VILLAGE
        )
    assert len(rows["population"]) == 2000
    return rows, home.public_bytes(VILLAGE)


@pytest.mark.filterwarnings("ignore::animarium.AnimariumWarning")
def test_reading_needs_no_migration(old, tmp_path):
    home = old.copy(tmp_path / "home")
    before = home.database.read_bytes()
    assert "2000" in home.animarium("sql", "select count(*) from population").stdout
    report = home.animarium("report", VILLAGE).stdout
    assert "Pieve Inventata" in report and "Out of date: Animarium has changed" in report
    assert VILLAGE in home.animarium("sources", "coverage").stdout
    if (ROOT / "python/animarium/publish/static/index.html").exists():
        home.animarium("site", tmp_path / "site")
    assert len(animarium.load_population(VILLAGE, home=home.root)) == 2000
    assert len(animarium.sample(VILLAGE, 3, regime="narrativo", home=home.root)) == 3
    assert animarium.name_collisions(VILLAGE, home=home.root)
    for format in ("parquet", "geoparquet", "csv", "matsim", "activitysim"):
        assert animarium.export(VILLAGE, format, tmp_path / format, home=home.root)
    assert home.database.read_bytes() == before


def test_building_another_comune_leaves_its_rows_alone(old, tmp_path):
    home = old.copy(tmp_path / "home")
    (tmp_path / "counts.csv").write_text("block,sesso,eta,n\nb,M,0+,20\nb,F,0+,20\n")
    home.animarium("import", tmp_path / "counts.csv", "--comune", "901001")
    home.animarium("build", "901001", "--offline")
    assert home.value("from raw.warehouse_format") == FORMAT
    with open_existing(Workspace(home.root)) as connection:
        assert is_portable(connection)
    assert home.sql("select comune from comuni order by 1") == [("901001",), (VILLAGE,)]
    assert stored(home, old) == stored(old, old)
    for table in marts(old):
        kept = [column[:2] for column in old.sql(f"describe {table}")]
        assert [column[:2] for column in home.sql(f"describe {table}")][: len(kept)] == kept
    assert animarium.export(VILLAGE, "csv", tmp_path / "csv", home=home.root)


def test_its_registry_allows_the_uses_that_came_later_until_the_user_refuses(first, tmp_path):
    workspace = Workspace(first.copy(tmp_path).root)
    assert "redditi" not in workspace.registry.read_text()
    entries = registry.load(workspace)
    entries.sources["citta_fittizie"]["usabile_per"].remove("redditi")
    registry.save(workspace, entries)
    assert "redditi" not in registry.load(workspace).sources["citta_fittizie"]["usabile_per"]


KILLED_HALFWAY = """
import os, signal, sys, duckdb
from animarium.storage.migration import migrate

class Doomed:
    def __init__(self):
        self.connection = duckdb.connect(sys.argv[1])

    def __getattr__(self, name):
        return getattr(self.connection, name)

    def execute(self, statement):
        if statement.startswith("create view main.population"):
            os.kill(os.getpid(), signal.SIGKILL)
        return self.connection.execute(statement)

migrate(Doomed())
"""


def test_a_migration_that_is_killed_is_done_again(first, tmp_path):
    home, old = first.copy(tmp_path), first
    home.run(sys.executable, "-c", KILLED_HALFWAY, home.database, code=-signal.SIGKILL)
    assert (home.value("from raw.warehouse_format"), stored(home, old)) == (1, stored(old, old))
    open_existing(Workspace(home.root), read_only=False).close()
    assert (home.value("from raw.warehouse_format"), stored(home, old)) == (
        FORMAT,
        stored(old, old),
    )


KILLED_WHILE_COPYING = """
import os, signal, sys
from animarium.storage import workspace
from animarium.storage.warehouse import open_existing

workspace._sync = lambda path: os.kill(os.getpid(), signal.SIGKILL)
open_existing(workspace.Workspace.current(), read_only=False)
"""


def test_the_copy_for_older_clients_survives_a_kill_and_keeps_the_users_tables(old, tmp_path):
    home = old.copy(tmp_path)
    with duckdb.connect(home.database) as connection:
        connection.execute("create schema mine; create table mine.notes as select 'kept' as note")
        assert not is_portable(connection)
    home.run(sys.executable, "-c", KILLED_WHILE_COPYING, code=-signal.SIGKILL)
    assert stored(home, old) == stored(old, old)
    with open_existing(Workspace(home.root), read_only=False) as connection:
        assert is_portable(connection)
    assert (stored(home, old), home.value("from mine.notes")) == (stored(old, old), "kept")
    assert not list(home.database.parent.glob(".*.tmp*"))


def test_a_users_table_that_only_a_newer_format_can_hold_stays(old, tmp_path):
    home = old.copy(tmp_path)
    with duckdb.connect(home.database) as connection:
        connection.execute("create schema mine; create table mine.odd as select 7::variant as v")
    open_existing(Workspace(home.root), read_only=False).close()
    assert (stored(home, old), home.value("select v::int from mine.odd")) == (stored(old, old), 7)
