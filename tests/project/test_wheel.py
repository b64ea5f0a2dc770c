"""The wheel carries all that the commands read, and works away from the checkout."""

import json
import subprocess
import sys
import zipfile

from support import ROOT, Home

SHIPPED = ("dbt_project.yml", "profiles.yml", "macros", "models", "seeds", "tests/dbt")


def test_the_wheel_stands_alone(tmp_path):
    # With no npm on the PATH, which must cost only the viewer.
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, env={"PATH": ""}, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
        carried = set(wheel.namelist())

    def tracked(*paths):
        return subprocess.check_output(["git", "ls-files", *paths], cwd=ROOT, text=True).split()

    assert {f"animarium/project/{name}" for name in tracked(*SHIPPED)} <= carried
    assert {name.removeprefix("python/") for name in tracked("python")} <= carried

    home = Home(tmp_path / "la mia città")
    home.animarium("docs", "--no-serve", env={"PYTHONPATH": str(tmp_path / "installed")})
    manifest = json.loads((home.root / "warehouse/dbt/target/manifest.json").read_text())
    assert "model.animarium.release" in manifest["nodes"]
    assert "CC-BY-4.0" in json.dumps(manifest["sources"])
    assert (home.root / "warehouse/dbt/target/index.html").exists()
    assert list((tmp_path / "installed/animarium/project").glob("target")) == []
