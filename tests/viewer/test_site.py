"""The bundle's documents, the static folder, and the hook that builds the page."""

import json
import os
import shutil
import subprocess
import sys

import duckdb
import pyarrow.parquet as pq
import pytest

from animarium.errors import UserError
from animarium.publish.release.bundle import write_comuni
from animarium.publish.site import page
from animarium.publish.site.site import write_site
from animarium.storage.workspace import Workspace
from support import ROOT
from viewer.browsing import NO_TILES, TOWN, VILLAGE


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def workspace(built_page, village, tmp_path):
    return Workspace(village.copy(tmp_path / "home").root)


def test_the_bundle_depends_on_the_rows_but_not_on_their_order_or_batch(towns, tmp_path):
    copy = shutil.copy(towns.database, tmp_path)
    folder = tmp_path / TOWN
    with duckdb.connect(copy) as db:
        tables = "select table_name from duckdb_tables() where schema_name = 'main'"
        for (name,) in db.execute(tables).fetchall():
            db.execute(
                f"create or replace table {name} as from {name} as rows "
                f"where comune = '{TOWN}' order by hash(rows)"
            )
        write_comuni(db, {TOWN: folder})
    assert contents(folder) == towns.public_bytes(TOWN)


def test_the_public_parquet_is_the_allow_list_in_order(towns):
    people, homes = (
        pq.read_table(towns.root / "warehouse/public" / TOWN / name)
        for name in ("pop.parquet", "nuclei.parquet")
    )
    assert homes.column_names == ["id", "nucleo", "ruolo"]
    assert people["id"].to_pylist() == homes["id"].to_pylist() == list(range(len(people)))
    columns = ", ".join([*people.column_names, "nucleo", "ruolo"])
    rows = zip(*people.to_pydict().values(), *homes.drop("id").to_pydict().values(), strict=True)
    allowed = f"select {columns} from exports.public_residents where comune = ? order by id"
    assert list(rows) == towns.sql(allowed, TOWN)


def test_a_site_is_the_page_and_the_bundle_and_can_be_refreshed(workspace, tmp_path):
    folder = tmp_path / "site"
    bundle = contents(workspace.public)
    (workspace.public / VILLAGE / "notes.txt").write_text("private")
    assert write_site(workspace, folder, NO_TILES) == 1
    first = contents(folder)
    assert first.keys() - bundle.keys() == {*page.page_files(), "site.json", ".animarium-site"}
    assert bundle.items() <= first.items()

    (folder / "CNAME").write_text("theirs")
    (folder / "123456").mkdir()
    (folder / "123456/pop.parquet").write_text("a comune that was since removed")
    with (folder / ".animarium-site").open("a") as listed:
        listed.write("123456/pop.parquet\n../home/warehouse/animarium.duckdb\n")
    write_site(workspace, folder, NO_TILES)
    assert contents(folder) == first | {"CNAME": b"theirs"}
    assert workspace.database.exists()


def rebuilt(workspace):
    with duckdb.connect(str(workspace.database)) as db:
        db.execute("update store.comuni set fingerprint = 'newer'")


def unlisted(workspace):
    index = json.loads((workspace.public / "comuni.json").read_text())
    index["comuni"][0]["codice"] = "999999"
    (workspace.public / "comuni.json").write_text(json.dumps(index))


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (rebuilt, "another build"),
        (unlisted, "not in comuni.json"),
        (lambda w: (w.public / VILLAGE / "nuclei.parquet").unlink(), "nuclei.parquet is missing"),
        (lambda w: (w.public / VILLAGE / "pop.parquet").write_text("PAR1"), "not a whole Parquet"),
        (lambda w: (w.public / VILLAGE / "riferimenti.json").write_text("{}"), "SHA-256"),
        (lambda w: (w.public / VILLAGE / "manifest.json").write_text("[]"), "damaged"),
        (lambda w: shutil.rmtree(w.public / VILLAGE), "manifest.json is missing"),
    ],
)
def test_site_refuses_a_stale_comune_by_name(workspace, tmp_path, damage, cause):
    damage(workspace)
    with pytest.raises(UserError, match=f"{VILLAGE}.*{cause}"):
        write_site(workspace, tmp_path / "site", NO_TILES)
    assert not (tmp_path / "site").exists()


def test_site_overwrites_and_exposes_nothing(workspace, tmp_path):
    for folder in (workspace.root, workspace.public / "site", workspace.fonti):
        with pytest.raises(UserError, match="not for publishing"):
            write_site(workspace, folder, NO_TILES)
    theirs = tmp_path / "blog/index.html"
    theirs.parent.mkdir()
    theirs.write_text("mine")
    with pytest.raises(UserError, match="would be overwritten"):
        write_site(workspace, theirs.parent, NO_TILES)
    with pytest.raises(UserError, match="is a file"):
        write_site(workspace, theirs, NO_TILES)
    assert contents(theirs.parent) == {"index.html": b"mine"}


@pytest.mark.parametrize(
    "url", ["tiles.test/{z}/{x}/{y}", "https://tiles.test/", "http://[{z}{x}{y}"]
)
def test_a_bad_tile_address_is_refused(url):
    with pytest.raises(UserError, match="not a tile address"):
        page.Tiles.chosen(url, None)


def test_a_missing_page_says_how_to_build_it(monkeypatch, tmp_path):
    monkeypatch.setattr(page, "PAGE_DIR", tmp_path)
    with pytest.raises(UserError, match=r"Install Node\.js"):
        page.page_files()


@pytest.mark.parametrize("npm", [None, "#!/bin/sh\necho registry unreachable >&2; exit 1"])
def test_trouble_with_npm_only_warns(tmp_path, npm):
    pytest.importorskip("hatchling")
    for folder in ("viewer", "bin", "package"):
        (tmp_path / folder).mkdir()
    (tmp_path / "package/__init__.py").touch()
    shutil.copy(ROOT / "hatch_build.py", tmp_path)
    (tmp_path / "pyproject.toml").write_text(
        '[project]\nname = "package"\nversion = "1"\n[tool.hatch.build.targets.wheel.hooks.custom]'
    )
    if npm:
        (tmp_path / "bin/npm").write_text(npm)
        (tmp_path / "bin/npm").chmod(0o755)
    done = subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel"],
        cwd=tmp_path,
        env={**os.environ, "PATH": str(tmp_path / "bin")},
        capture_output=True,
        text=True,
    )
    assert "The viewer was not built" in done.stderr
    assert ("registry unreachable" if npm else "npm is not on the PATH") in done.stderr
    assert list(tmp_path.glob("dist/*.whl"))
