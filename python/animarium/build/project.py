"""The user's own dbt project, which has Animarium's as a package."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
from functools import cache
from pathlib import Path

import yaml

from animarium.build.version import models_fingerprint
from animarium.errors import UserError
from animarium.storage.workspace import PACKAGE_DIR, project_dir

NAME = "animarium"
SHIPPED = ("dbt_project.yml", "macros", "models", "seeds", "tests/dbt")
STARTER = Path(__file__).with_name("starter")
STAMP = ".version"
ENVIRONMENT = re.compile(r"env_var\(\W+(\w+)")


def _settings(folder: Path) -> dict:
    try:
        settings = yaml.safe_load((folder / "dbt_project.yml").read_bytes())
    except (OSError, yaml.YAMLError):
        return {}
    return settings if isinstance(settings, dict) else {}


def is_users_project(folder: Path) -> bool:
    """Tell whether a folder is a dbt project that uses Animarium's profile, and is not ours."""
    settings = _settings(folder)
    return settings.get("profile") == NAME and settings.get("name") != NAME


def create_project(folder: Path) -> list[Path]:
    """Write the files that are missing, and return them. None that exists is changed."""
    if folder.exists() and not folder.is_dir():
        raise UserError(f"{folder} is a file. Give a folder, or a name for a new one.")
    if folder.resolve().is_relative_to(PACKAGE_DIR) or (
        (folder / "dbt_project.yml").exists() and not is_users_project(folder)
    ):
        raise UserError(f"{folder} belongs to another dbt project. Choose another folder.")
    files = {path.relative_to(STARTER): path for path in STARTER.rglob("*") if path.is_file()}
    # Under its own name it would hide the starter's files from the packager.
    files[Path(".gitignore")] = files.pop(Path("gitignore"))
    files[Path("profiles.yml")] = project_dir() / "profiles.yml"
    if (folder / "dbt_project.yml").exists():  # the examples may have been deleted on purpose
        files = {name: source for name, source in files.items() if len(name.parts) == 1}
    missing = sorted(name for name in files if not (folder / name).exists())
    for name in missing:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(files[name], folder / name)
    install_package(folder)
    return missing


@cache
def _shipped_files() -> dict[str, bytes]:
    roots = (project_dir() / name for name in SHIPPED)
    paths = sorted(path for root in roots for path in (root, *root.rglob("*")) if path.is_file())
    return {
        path.relative_to(project_dir()).as_posix(): path.read_bytes()
        for path in paths
        if "__pycache__" not in path.parts
    }


def shipped_version() -> str:
    return hashlib.sha256(repr(_shipped_files()).encode()).hexdigest()


def _package(folder: Path) -> Path:
    return folder / _settings(folder).get("packages-install-path", "dbt_packages") / NAME


def edits_to_package(folder: Path) -> str:
    """Return the hash of a user's copy of our models, if it is not the installed one."""
    if not is_users_project(folder):
        return ""
    theirs = models_fingerprint(_package(folder))
    return "" if theirs == models_fingerprint(project_dir()) else theirs


def gate_settings(folder: Path) -> list[object]:
    """Return what can change a user's gate without a change to its SQL."""
    settings = _settings(folder)

    def texts(kind: str) -> list[str]:
        roots = (folder / name for name in settings.get(f"{kind}-paths", [f"{kind}s"]))
        paths = sorted(path for root in roots for path in root.rglob("*.sql"))
        return [path.read_text(errors="replace") for path in paths]

    variables, macros = str(settings.get("vars")), texts("macro")
    names = ENVIRONMENT.findall(" ".join([variables, *macros, *texts("model")]))
    return [variables, macros, [os.environ.get(name) for name in sorted(set(names))]]


def install_package(folder: Path) -> None:
    """Keep the project's copy of the package equal to the installed one, whose Python it calls."""
    files, stamp = _shipped_files(), shipped_version()
    package = _package(folder)
    if (package / STAMP).is_file() and (package / STAMP).read_text() == stamp:
        return
    if package.is_symlink():  # from `dbt deps`: the user has chosen where it comes from
        return
    shutil.rmtree(package, ignore_errors=True)
    for name, content in files.items():
        (package / name).parent.mkdir(parents=True, exist_ok=True)
        (package / name).write_bytes(content)
    (package / STAMP).write_text(stamp)
