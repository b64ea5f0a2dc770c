"""A build that is killed, or runs out of disk, spoils nothing."""

import errno
import os
import shutil

import duckdb
import pytest

from animarium.pipeline.plan import Plan, Request
from animarium.publish import release
from animarium.warehouse import catch_up, connect
from animarium.workspace import Workspace
from support import Home

VILLAGE = "999002"


def state(home):
    tables = ("population", "households", "comuni")
    checks = [home.value(f"select sum(hash(t)) from {table} as t") for table in tables]
    return checks, home.public_bytes()


def strays(home):
    paths = (path.relative_to(home.root).as_posix() for path in home.root.rglob("*"))
    return [path for path in paths if path.endswith((".tmp", ".old", "outbox"))]


def copy_of_what_is_published(home, folder):
    others = shutil.ignore_patterns("dbt", "embedded", "parsed", "raw")
    return Home(shutil.copytree(home.root, folder, ignore=others))


def publish_another_version(db, workspace):
    db.execute("update rings.ring_runs set replicate = 2, fingerprint = fingerprint || '2'")
    plan = Plan(workspace, Request(), [], {}, say=lambda _: None)
    release.release(db, db.table("raw.selection"), db.table("diagnostics.verdicts"), plan)


def remove(db, workspace):
    release.withdraw(db, workspace, VILLAGE)


@pytest.mark.parametrize("change", [publish_another_version, remove])
def test_a_kill_at_any_step_leaves_the_old_version_or_the_new(change, village, tmp_path):
    """A copy of the workspace, taken before a step, is what a kill at that moment would leave."""
    home = copy_of_what_is_published(village, tmp_path / "home")
    killed = []

    def copying_first(step):
        def run(*arguments, **options):
            killed.append(copy_of_what_is_published(home, tmp_path / str(len(killed))))
            return step(*arguments, **options)

        return run

    with duckdb.connect(str(home.database)) as db, pytest.MonkeyPatch.context() as patch:
        for name in ("rename", "replace", "rmdir"):
            patch.setattr(os, name, copying_first(getattr(os, name)))
        patch.setattr(type(home.root), "touch", copying_first(type(home.root).touch))
        change(db, Workspace(home.root))

    versions = [state(village), state(home)]
    found = []
    for copy in killed:
        catch_up(Workspace(copy.root))
        found.append(versions.index(state(copy)))
        assert strays(copy) == []
        shutil.rmtree(copy.root)
    assert found == sorted(found)
    assert set(found) == {0, 1}


def test_a_removal_that_did_not_commit_removes_no_file(village, tmp_path):
    home = copy_of_what_is_published(village, tmp_path / "home")
    workspace = Workspace(home.root)
    workspace.outbox.mkdir()
    release.announce_removal(workspace, VILLAGE)
    connect(workspace).close()
    assert (state(home), strays(home)) == (state(village), [])


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_a_release_that_fails_cleans_up_at_once(fault, village, tmp_path, monkeypatch):
    home = copy_of_what_is_published(village, tmp_path / "home")
    write_comuni = release.write_comuni

    def write_then_fail(*arguments):
        write_comuni(*arguments)
        raise fault

    monkeypatch.setattr(release, "write_comuni", write_then_fail)
    with duckdb.connect(str(home.database)) as db, pytest.raises(type(fault)):
        publish_another_version(db, Workspace(home.root))
    assert (state(home), strays(home)) == (state(village), [])
