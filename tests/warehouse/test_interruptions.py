"""A build that is killed, or runs out of disk, spoils nothing."""

import errno
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from animarium.publish.release import outbox, store
from animarium.publish.release.outbox import catch_up, connect
from animarium.storage.warehouse import open_for_build
from animarium.storage.workspace import Workspace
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
    tables = {name: f"select * from release.next_{name}" for name in ("population", "comuni")}
    store.replace_comuni(db, workspace, tables, [VILLAGE])
    outbox.settle(db, workspace, {VILLAGE})


def remove(db, workspace):
    store.withdraw(db, workspace, VILLAGE)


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
        for name in ("touch", "mkdir"):
            patch.setattr(type(home.root), name, copying_first(getattr(type(home.root), name)))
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
    outbox.announce_removal(workspace, VILLAGE)
    connect(workspace).close()
    assert (state(home), strays(home)) == (state(village), [])


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_files_that_could_not_be_written_stay_old_until_the_next_command(
    fault, village, tmp_path, monkeypatch
):
    home = copy_of_what_is_published(village, tmp_path / "home")
    workspace, write_comuni = Workspace(home.root), outbox.write_comuni

    def write_then_fail(*arguments):
        write_comuni(*arguments)
        raise fault

    with monkeypatch.context() as patch:
        patch.setattr(outbox, "write_comuni", write_then_fail)
        with duckdb.connect(str(home.database)) as db, pytest.raises(type(fault)):
            publish_another_version(db, workspace)
    assert (home.public_bytes(), list(workspace.outbox.iterdir())) == (village.public_bytes(), [])
    catch_up(workspace)
    assert b'"replicate":2' in home.public_bytes()["comuni.json"]
    assert b'"replicate":2' in home.public_bytes(VILLAGE)["manifest.json"]
    assert strays(home) == []


def test_what_a_killed_build_spilled_is_deleted_and_what_this_one_did_is_not(tmp_path):
    folder = tmp_path / "warehouse/animarium.duckdb.tmp"
    folder.mkdir(parents=True)
    earlier, ours = (folder / f"duckdb_temp_storage_DEFAULT-{n}.tmp" for n in (0, 1))
    earlier.touch()
    ours.touch()
    os.utime(earlier, (0, 0))
    with open_for_build(Workspace(tmp_path), duckdb.connect):
        assert list(folder.iterdir()) == [ours]


# The product itself. Ctrl+C comes in the first comune, and each one begun leaves a word.
INTERRUPTED = """
import os, signal
from animarium.cli import main
from animarium.build import progress
from animarium.rings.step import Step

def run(step, job):
    print("begun", flush=True)
    os.kill(os.getpid(), signal.SIGINT)
    progress._pressed.wait(60)
    return step.failed(job, "unfinished")

signal.signal(signal.SIGINT, signal.default_int_handler)
Step.__call__ = run
main()
"""


def test_ctrl_c_does_not_wait_for_the_other_comuni(odd, tmp_path):
    home = odd.copy(tmp_path)
    arguments = ("build", "9010*", "--offline", "--force")
    done = home.run(sys.executable, "-c", INTERRUPTED, *arguments, code=130)
    assert done.stdout == "begun\n"
    assert "Stopping" in done.stderr and "Error" not in done.stderr
    assert (state(home), strays(home)) == (state(odd), [])


WITH_A_BUSY_WORKER = """
import os, signal, time
from animarium.build.executor import _Pool
from animarium.rings.job import Job

def kill_the_build_and_stay(job):
    os.kill(os.getppid(), signal.SIGKILL)
    time.sleep(100)
    print("orphan", flush=True)

_Pool(1).submit(kill_the_build_and_stay, Job("999999", {})).result()
"""


def test_workers_end_in_silence_with_a_killed_build():
    # This returns once every process that holds the pipe has ended.
    done = subprocess.run([sys.executable, "-c", WITH_A_BUSY_WORKER], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (-signal.SIGKILL, b"", b"")


def test_a_build_mends_its_workspace_even_if_nobody_reads_its_output(village, tmp_path):
    home = village.copy(tmp_path)
    for path in (home.root / "warehouse/embedded").glob("*/files/*.csv"):
        path.write_bytes(path.read_bytes().replace(b"1", b"2"))
    for folder in ("fonti", "warehouse/public", "warehouse/parsed"):
        (home.root / folder / ".half_written.123.tmp").touch()
    with duckdb.connect(str(home.database)) as db:  # as a version before that column left it
        db.execute("alter table store.population drop column istruzione")
        db.execute("update store.comuni set fingerprint = 'older'")

    unread, pipe = os.pipe()
    os.close(unread)
    command = [sys.executable, "-m", "animarium", "build", VILLAGE, "--offline"]
    environment = {**os.environ, "ANIMARIUM_HOME": str(home.root)}
    assert subprocess.call(command, env=environment, stdout=pipe, stderr=pipe) == 0
    os.close(pipe)

    assert (home.public_bytes(), strays(home)) == (village.public_bytes(), [])
    assert home.sql("describe population") == village.sql("describe population")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs the device that is always full")
def test_a_disk_too_full_for_dbts_own_files_gives_one_plain_line(village, tmp_path):
    home = village.copy(tmp_path)
    for name in ("dbt.log", "target/manifest.json"):
        (home.root / "warehouse/dbt" / name).unlink()
        (home.root / "warehouse/dbt" / name).symlink_to("/dev/full")
    (line,) = home.animarium("build", VILLAGE, "--offline", "--force", code=2).output.splitlines()
    assert "The disk is full" in line
    assert state(home) == state(village)
