"""Which code and libraries shape a result. A change to any other rebuilds nothing."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from animarium.storage.workspace import PACKAGE_DIR, project_dir

LIBRARIES = ("duckdb", "highspy", "numba", "numpy", "pyarrow", "pyproj", "shapely")
# The readers are not here: the rows that they give are hashed instead.
SHAPING = (
    *("maxent", "rings", "labels", "publish/release"),
    *("build/inputs.py", "build/steps.py", "build/places.py"),
)
ONLY_WORDS = ("summary.py", "passed_over.py", "plain_words.py", "replicates.py")
DBT_PARTS = ("dbt_project.yml", "macros", "models", "seeds")


@cache
def code_fingerprint() -> str:
    files = [path for path in _files(PACKAGE_DIR, SHAPING) if path.name not in ONLY_WORDS]
    return _digest(files, *map(version, LIBRARIES), models_fingerprint(project_dir()))


def models_fingerprint(project: Path) -> str:
    """Hash a copy of the dbt project. The YAML beside a model only describes and tests it."""
    files = _files(project, DBT_PARTS)
    return _digest(path for path in files if path.suffix != ".yml" or path.parent == project)


@cache
def installed_version() -> str:
    """Change with any of the code, even with the words of a message."""
    parts = (path.name for path in PACKAGE_DIR.iterdir() if path.name != "project")
    return _digest(_files(PACKAGE_DIR, parts), code_fingerprint())


def _files(root: Path, parts: Iterable[str]) -> list[Path]:
    paths = (path for name in parts for path in (root / name, *(root / name).rglob("*")))
    return [p for p in paths if p.suffix in (".py", ".sql", ".csv", ".yml") and p.is_file()]


def _digest(files: Iterable[Path], *facts: str) -> str:
    digest = hashlib.sha256(" ".join(facts).encode())
    # Sorted by content, since a checkout and a wheel hold the same files in different places.
    for content in sorted(path.read_bytes() for path in files):
        digest.update(content)
    return digest.hexdigest()
