"""The wheel carries all that the commands read, and works away from the checkout."""

import json
import subprocess
import sys
import zipfile

from support import ROOT

SHIPPED = ("dbt_project.yml", "profiles.yml", "macros", "models", "seeds", "tests/dbt")


def carried(wheel):
    with zipfile.ZipFile(wheel) as archive:
        return set(archive.namelist())


def test_the_wheel_carries_the_package_and_the_dbt_project(wheel):
    def tracked(*paths):
        return subprocess.check_output(["git", "ls-files", *paths], cwd=ROOT, text=True).split()

    assert {f"animarium/project/{name}" for name in tracked(*SHIPPED)} <= carried(wheel)
    assert {name.removeprefix("python/") for name in tracked("python")} <= carried(wheel)


def test_the_wheel_serves_without_writing_in_itself(installed, village, tmp_path):
    """test_own_project.py builds from it."""
    home = village.copy(tmp_path / "la mia città")
    before = installed.state()
    where = "import animarium.storage.workspace as w; print(w.project_dir())"
    assert str(installed.folder) in home.run(sys.executable, "-c", where, env=installed.env).stdout

    built = home.run(installed.command, "build", "999002", "--offline", env=installed.env)
    assert "unchanged" in built.output, "the same code, wherever it is installed"

    with home.serving(installed.command, "docs", "--port", 0, env=installed.env) as get:
        manifest = json.loads(get("manifest.json"))
        assert "model.animarium.release" in manifest["nodes"]
        assert "CC-BY-4.0" in json.dumps(manifest["sources"])
        assert "model.animarium.population" in json.loads(get("catalog.json"))["nodes"]
        assert b"<title>dbt Docs" in get()

    if (ROOT / "python/animarium/publish/static/index.html").exists():
        with home.serving(installed.command, "view", "--port", 0, env=installed.env) as get:
            assert get() == (installed.folder / "animarium/publish/static/index.html").read_bytes()
            assert get("999002/pop.parquet") == home.public_bytes("999002")["pop.parquet"]
    else:
        assert "Node.js" in home.run(installed.command, "view", env=installed.env, code=2).stderr

    assert installed.state() == before
