"""`fonti/registro.yaml`: every source with its terms of use, and the files that came from it."""

from __future__ import annotations

import hashlib
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import Any

import yaml

from animarium.errors import UserError
from animarium.sources.readers.common.raw_tables import BASE_TABLES
from animarium.sources.registry import catalogue
from animarium.sources.tabular.options import Options
from animarium.storage.workspace import Workspace, replacing

FORMAT = 1
# The uses that a registry knew, if it does not list them under `usi`.
FIRST_USES = (
    "conteggi_base vincoli quote zone geometria indirizzi nuclei risposte paesi anagrafica_comuni "
    "nomi titoli lavoro decodifica verifica"
)

_Loader: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_Dumper: Any = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


@dataclass
class RegisteredFile:
    file_id: str
    source_id: str
    path: str  # under fonti/
    sha256: str
    sequence: int  # the order of import: the later file wins a tie
    options: Options = field(default_factory=Options)
    sidecars: dict[str, str] = field(default_factory=dict)  # name -> SHA-256
    tables: tuple[str, ...] = ()
    reference_date: date | None = None
    comuni: tuple[str, ...] = ()
    excluded: tuple[str, ...] = ()  # comuni that were removed, and that it no longer serves
    origin: dict[str, Any] = field(default_factory=dict)  # of a download: its URL and the like

    @property
    def name(self) -> str:
        return PurePosixPath(self.path).name

    @property
    def served(self) -> tuple[str, ...]:
        return tuple(code for code in self.comuni if code not in self.excluded)

    def fingerprints(self, workspace: Workspace) -> dict[Path, str]:
        """Return the recorded SHA-256 of the file and of each of its sidecars."""
        main = workspace.fonti / self.path
        return {main: self.sha256, **{main.with_name(n): sha for n, sha in self.sidecars.items()}}

    def import_command(self, path: str) -> str:
        """Return the command that imports it again from a path, with the same options."""
        flags = "".join(
            f" --{name.replace('_', '-')}"
            + ("" if value is True else f" {shlex.quote(str(value))}")
            for name, value in self.options.given().items()
        )
        return f"animarium import {shlex.quote(path)}{flags}"

    def to_yaml(self) -> dict[str, Any]:
        entry = {
            "file": self.path,
            "id": self.file_id,
            "sha256": self.sha256,
            "sequenza": self.sequence,
            "opzioni": self.options.given(),
            "allegati": self.sidecars,
            "tabelle": " ".join(self.tables),
            "data_riferimento": self.reference_date and self.reference_date.isoformat(),
            "comuni": " ".join(self.comuni),
            "esclusi": " ".join(self.excluded),
            "origine": self.origin,
        }
        return {name: value for name, value in entry.items() if value}

    @classmethod
    def from_yaml(cls, source_id: str, entry: dict[str, Any]) -> RegisteredFile:
        path, day = PurePosixPath(entry["file"]), entry.get("data_riferimento")
        sidecars = dict(entry.get("allegati", {}))
        if path.is_absolute() or ".." in path.parts or any("/" in name for name in sidecars):
            raise ValueError(f"{path} is not inside fonti/")
        if not entry["id"].isalnum():
            raise ValueError(f"{entry['id']} is not a file id")
        return cls(
            file_id=entry["id"],
            source_id=source_id,
            path=str(path),
            sha256=str(entry["sha256"]),
            sequence=int(entry["sequenza"]),
            options=Options(**entry.get("opzioni", {})),
            sidecars=sidecars,
            tables=tuple(entry.get("tabelle", "").split()),
            reference_date=date.fromisoformat(str(day)) if day else None,
            comuni=tuple(entry.get("comuni", "").split()),
            excluded=tuple(entry.get("esclusi", "").split()),
            origin=deepcopy(dict(entry.get("origine", {}))),
        )


@dataclass
class Registry:
    sources: dict[str, dict[str, Any]]  # id -> the entry's fields, without its files
    files: list[RegisteredFile]  # in order of import


def load(workspace: Workspace) -> Registry:
    """Read the workspace's registry. The catalogue supplies any source or field that it lacks."""
    sources = catalogue.entries()
    files = []
    stored = _stored(workspace.registry)
    for source_id, entry in stored["fonti"].items():
        try:
            fields = dict(entry or {})
            listed = fields.pop("files", None) or []
            files += [RegisteredFile.from_yaml(source_id, file) for file in listed]
            _check_uses(fields)
        except (AttributeError, KeyError, TypeError, ValueError) as fault:
            cause = f"the field {fault} is missing" if isinstance(fault, KeyError) else fault
            raise _damaged(workspace.registry, f"in the entry {source_id}, {cause}") from fault
        # A use that did not exist when the registry was written is one that nobody has refused.
        offered = sources.setdefault(source_id, {}).get("usabile_per", ())
        settled = {*str(stored.get("usi", FIRST_USES)).split(), *(fields.get("usabile_per") or ())}
        if "usabile_per" in fields and (new := [use for use in offered if use not in settled]):
            fields["usabile_per"] = [*(fields["usabile_per"] or ()), *new]
        sources[source_id].update(deepcopy(fields))
    return Registry(sources, sorted(files, key=lambda file: file.sequence))


def save(workspace: Workspace, registry: Registry) -> None:
    entries = {name: dict(entry) for name, entry in registry.sources.items()}
    for file in registry.files:
        entries.setdefault(file.source_id, {}).setdefault("files", []).append(file.to_yaml())
    document = {"formato": FORMAT, "usi": " ".join(catalogue.uses()), "fonti": entries}
    text = yaml.dump(document, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=100)
    with replacing(workspace.registry) as temporary:
        temporary.write_text(text, encoding="utf-8")


@contextmanager
def locked(workspace: Workspace) -> Iterator[None]:
    """Keep other processes from changing the registry, its files or what was parsed from them."""
    from filelock import FileLock, Timeout

    workspace.fonti.mkdir(parents=True, exist_ok=True)
    lock = FileLock(workspace.fonti / ".registro.lock", is_singleton=True)
    try:
        lock.acquire(timeout=2)
    except Timeout:
        print(f"Waiting for another process that is using {workspace.fonti}", file=sys.stderr)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def forget_comune(workspace: Workspace, *codes: str) -> list[RegisteredFile]:
    """Take comuni, under any of their codes, out of the files, and return those that changed.

    A file that serves no other comune is unregistered and deleted. Of the shared files only base
    tables lose them, since from those a bare `dbt build` would bring them back.
    """
    with locked(workspace):
        registry = load(workspace)
        gone = set(codes)
        serving = [
            file
            for file in registry.files
            if gone.intersection(file.served)
            and (BASE_TABLES.intersection(file.tables) or gone.issuperset(file.served))
        ]
        for file in serving:
            file.excluded = tuple(sorted({*file.excluded, *gone.intersection(file.served)}))
        if serving:
            spent = [file for file in serving if not file.served]
            registry.files = [file for file in registry.files if file not in spent]
            save(workspace, registry)
            delete_copies(workspace, spent, keeping=registry.files)
        return serving


def forget_files(workspace: Workspace, names: list[str]) -> list[RegisteredFile]:
    """Unregister and delete files, each given by its id or its name."""
    with locked(workspace):
        registry = load(workspace)
        spent: list[RegisteredFile] = []
        for name in names:
            found = [file for file in registry.files if name in (file.file_id, file.name)]
            if not found:
                raise UserError(f"No file in {workspace.registry} has the name or id {name}.")
            if len(found) > 1:
                ids = ", ".join(f"{file.file_id} (import {file.sequence})" for file in found)
                raise UserError(f"{len(found)} files are named {name}. Give one's id: {ids}.")
            spent += [file for file in found if file not in spent]
        registry.files = [file for file in registry.files if file not in spent]
        save(workspace, registry)
        delete_copies(workspace, spent, keeping=registry.files)
        return spent


def delete_copies(
    workspace: Workspace, files: list[RegisteredFile], keeping: list[RegisteredFile]
) -> None:
    needed = {path for file in keeping for path in file.fingerprints(workspace)} if files else set()
    for path in {path for file in files for path in file.fingerprints(workspace)} - needed:
        path.unlink(missing_ok=True)
        with suppress(OSError):  # a folder that holds something else stays
            path.parent.rmdir()
            path.parent.parent.rmdir()


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _check_uses(entry: dict[str, Any]) -> None:
    for name in ("usabile_per", "non_usabile_per"):
        if not isinstance(entry.get(name) or [], list):
            raise ValueError(f"{name} must be a list, like [zone, quote]")


@lru_cache(maxsize=1)
def _document(content: bytes) -> Any:
    """Parse once what a command loads several times. Callers copy what they keep."""
    return yaml.load(content, _Loader)


def _stored(path: Path) -> dict[str, Any]:
    if not path.exists():
        return {"fonti": {}}
    try:
        document = _document(path.read_bytes())
    except (yaml.YAMLError, ValueError) as fault:
        mark = getattr(fault, "problem_mark", None)
        place = f" at line {mark.line + 1}" if mark else ""
        cause = getattr(fault, "problem", fault)
        raise _damaged(path, f"it is not valid YAML{place} ({cause})") from fault
    version = document.get("formato", FORMAT) if isinstance(document, dict) else FORMAT
    if not isinstance(version, int):
        raise _damaged(path, f"`formato` is {version!r} and must be a whole number")
    if version > FORMAT:
        raise UserError(
            f"{path} has format {version}, and this Animarium reads up to format {FORMAT}. "
            "Upgrade Animarium, or use another workspace."
        )
    if not isinstance(document, dict) or not isinstance(document.get("fonti"), dict):
        raise _damaged(path, "it has no `fonti` mapping")
    return document


def _damaged(path: Path, cause: str) -> UserError:
    return UserError(
        f"{path}: {cause}. Undo the edit; or delete the registry and run `animarium import` "
        "on the files under fonti/, which are intact."
    )
