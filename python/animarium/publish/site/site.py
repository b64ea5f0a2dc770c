"""The viewer and the bundle as one static folder, written only from a bundle that is whole."""

from __future__ import annotations

import json
import re
import shutil
from pathlib import Path

import duckdb

from animarium.errors import UserError
from animarium.publish.release.bundle import INDEX_FILE
from animarium.publish.release.documents import Document, describe_file
from animarium.publish.release.outbox import catch_up, connect
from animarium.publish.release.public_folder import public_file
from animarium.publish.site import page
from animarium.storage.workspace import Workspace, replacing

_CREDITS_FILE = "ATTRIBUZIONI.md"
# The names that the last run wrote. They alone are ours to replace or remove.
_CONTENTS_FILE = ".animarium-site"
_SITE_NAME = re.compile(r"([0-9]{6}/|assets/)?[\w-][\w.-]*")
_PROBLEMS_SHOWN = 20


def listed_comuni(workspace: Workspace) -> dict[str, Document]:
    """Return the comuni of the bundle's index by code, or say how to get a bundle."""
    catch_up(workspace)
    path = public_file(workspace, INDEX_FILE)
    try:
        comuni = json.loads(path.read_bytes())["comuni"] if path else []
        listed = {str(entry["codice"]): entry for entry in comuni}
    except (ValueError, KeyError, TypeError) as error:
        raise UserError(f"{path} is damaged. Run `dbt build` to write it again.") from error
    if not listed:
        raise UserError(
            f"There is nothing to show: {workspace.public / INDEX_FILE} lists no comune. Build one "
            "first, for example `animarium build 037006 --offline`, or set ANIMARIUM_HOME to "
            "your workspace."
        )
    return listed


def write_site(workspace: Workspace, folder: Path, tiles: page.Tiles) -> int:
    """Write or refresh a site, and return how many comuni it has. Other files there are kept."""
    files = page.page_files() | _whole_bundle(workspace)
    if basemap := page.find_basemap(workspace.public):
        files[page.BASEMAP_FILE] = basemap
    names = {*files, page.SETTINGS_FILE}
    earlier = _check_folder(workspace, folder, names)

    # Listed before they are written, so that an interrupted run can be repeated.
    _write_contents(folder, names | earlier)
    for name in sorted(files, key=lambda name: name == INDEX_FILE):
        with replacing(folder / name) as temporary:
            shutil.copyfile(files[name], temporary)
    _remove(folder, earlier - names)
    basemap = page.find_basemap(folder)
    with replacing(folder / page.SETTINGS_FILE) as temporary:
        temporary.write_bytes(page.settings(tiles, basemap.name if basemap else None))
    _write_contents(folder, names)
    return sum(name.endswith("/manifest.json") for name in files)


def _whole_bundle(workspace: Workspace) -> dict[str, Path]:
    listed = listed_comuni(workspace)
    built = _warehouse_fingerprints(workspace)
    files: dict[str, Path] = {}
    problems = {}
    for comune in sorted({*listed, *(built or ())}):
        try:
            files |= _comune_files(workspace, comune, listed.get(comune), built)
        except _Stale as cause:
            problems[comune] = f"  {comune} {listed.get(comune, {}).get('nome', '')}: {cause}"
    if problems:
        shown = list(problems)[:_PROBLEMS_SHOWN]
        lines = "\n".join(problems[comune] for comune in shown)
        raise UserError(
            f"The bundle in {workspace.public} is not whole, so no site was written. "
            f"Stale or half-built comuni ({len(problems)}):\n{lines}\n"
            f"Run `animarium build {' '.join(shown)} --offline`, then try again."
        )
    for name in (INDEX_FILE, _CREDITS_FILE):
        path = public_file(workspace, name)
        if path is None:
            raise UserError(f"{workspace.public / name} is missing. Run `dbt build` to write it.")
        files[name] = path
    return files


class _Stale(Exception):
    """Why a comune's folder cannot be published."""


def _warehouse_fingerprints(workspace: Workspace) -> dict[str, str] | None:
    """Return what the warehouse holds, or None for a bundle that came without one."""
    if not workspace.database.exists():
        return None
    with connect(workspace) as connection:
        try:
            rows = connection.execute("select comune, fingerprint from main.comuni").fetchall()
        except duckdb.CatalogException:
            rows = []
    return dict(rows)


def _comune_files(
    workspace: Workspace, comune: str, entry: Document | None, built: dict[str, str] | None
) -> dict[str, Path]:
    if entry is None:
        raise _Stale(f"it is in the warehouse but not in {INDEX_FILE}")
    manifest_path = _existing(workspace, comune, "manifest.json")
    try:
        manifest = json.loads(manifest_path.read_bytes())
        fingerprint, expected = manifest["comune"]["fingerprint"], dict(manifest["file"])
    except (ValueError, KeyError, TypeError) as error:
        raise _Stale("manifest.json is damaged") from error
    if built is not None and fingerprint != built.get(comune):
        raise _Stale("its files come from another build than its rows in the warehouse")
    if fingerprint != entry.get("fingerprint"):
        raise _Stale(f"its files come from another build than {INDEX_FILE}")
    files = {f"{comune}/manifest.json": manifest_path}
    for name, description in expected.items():
        path = files[f"{comune}/{name}"] = _existing(workspace, comune, name)
        if describe_file(path) != description:
            raise _Stale(f"{name} does not have the SHA-256 that manifest.json records")
    return files


def _existing(workspace: Workspace, comune: str, name: str) -> Path:
    try:
        path = public_file(workspace, f"{comune}/{name}")
    except UserError as error:
        raise _Stale(str(error)) from error
    if path is None:
        raise _Stale(f"{name} is missing")
    return path


def _check_folder(workspace: Workspace, folder: Path, names: set[str]) -> set[str]:
    """Refuse a place where a site would expose or destroy something; return our earlier files."""
    place = folder.resolve()
    for private in (workspace.warehouse.resolve(), workspace.fonti.resolve()):
        if place.is_relative_to(private) or private.is_relative_to(place):
            raise UserError(
                f"{folder} holds or lies in {private}, which is not for publishing. "
                "Give the site a folder of its own, for example `animarium site sito`."
            )
    if folder.exists() and not folder.is_dir():
        raise UserError(f"{folder} is a file. Give the name of a folder.")
    contents = folder / _CONTENTS_FILE
    lines = contents.read_text("utf-8", "replace").splitlines() if contents.is_file() else []
    earlier = set(filter(_SITE_NAME.fullmatch, lines))
    if foreign := sorted(name for name in names - earlier if (folder / name).exists()):
        raise UserError(
            f"{folder / foreign[0]} was not written by `animarium site` and would be "
            "overwritten. Move it away, or choose an empty folder."
        )
    return earlier


def _write_contents(folder: Path, names: set[str]) -> None:
    with replacing(folder / _CONTENTS_FILE) as temporary:
        temporary.write_bytes("".join(f"{name}\n" for name in sorted(names)).encode())


def _remove(folder: Path, names: set[str]) -> None:
    for name in names:
        path = folder / name
        path.unlink(missing_ok=True)
        if path.parent.is_dir() and not any(path.parent.iterdir()):
            path.parent.rmdir()
