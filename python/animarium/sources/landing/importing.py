"""Brings files into the workspace: all of them or none, copied unchanged, and registered."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from animarium.errors import UserError
from animarium.sources.landing.parsed import (
    SHAPEFILE_SIDECARS,
    Parsed,
    cache_root,
    file_id_of,
    parse,
    sidecars_of,
)
from animarium.sources.registry import registry
from animarium.sources.registry.registry import RegisteredFile, sha256_of
from animarium.sources.tabular.options import Options
from animarium.storage.workspace import Workspace, replacing


@dataclass(frozen=True)
class Imported:
    path: Path  # as the user gave it
    file: RegisteredFile
    parsed: Parsed
    already: bool  # it was registered before, and nothing changed


def import_files(
    workspace: Workspace,
    paths: Sequence[Path],
    options: Options | None = None,
    origin: dict[str, Any] | None = None,
    on_file: Callable[[Path], None] | None = None,
    restore: Collection[str] = (),
) -> list[Imported]:
    """Recognise, copy and register files. If one is refused, none is imported.

    With `restore`, a file gains only those comuni, and keeps its place among the imports.
    """
    files = _main_files(paths)
    with registry.locked(workspace):
        entries = registry.load(workspace)
        read, faults = [], []
        for path in files:
            if on_file:
                on_file(path)
            try:
                read.append(_read(workspace, path, options or Options(), origin or {}))
            except UserError as fault:
                faults.append(str(fault))
        if faults:
            raise UserError(
                "\n".join(faults) + ("\nNothing was imported." if len(files) > 1 else "")
            )

        before = list(entries.files)
        results = [
            _restore(workspace, entries, item, restore)
            if restore
            else _enter(workspace, entries, item, read)
            for item in read
        ]
        current = set(map(id, entries.files))
        try:
            for result in results:
                if id(result.file) in current:  # else a later copy of it took its place
                    _copy(workspace, result)
            if entries.files != before:
                registry.save(workspace, entries)
        except BaseException:
            registry.delete_copies(workspace, [result.file for result in results], keeping=before)
            raise
        replaced = [file for file in before if id(file) not in current]
        registry.delete_copies(workspace, replaced, keeping=entries.files)
        return results


def _main_files(paths: Sequence[Path]) -> list[Path]:
    """Check the paths, and let each shapefile stand for its sidecars."""
    files: dict[Path, Path] = {}
    for path in paths:
        if path.is_dir():
            raise UserError(f"{path} is a folder. Name the files in it, such as {path / '*.csv'}")
        if not path.is_file():
            raise UserError(f"{path}: no such file. Check the path.")
        if path.suffix.lower() in (*SHAPEFILE_SIDECARS, ".sbn", ".sbx", ".qix", ".qmd"):
            shapes = [shp for end in (".shp", ".SHP") if (shp := path.with_suffix(end)).is_file()]
            if not shapes:
                raise UserError(
                    f"{path.name} is part of a shapefile, and {path.stem}.shp is not beside it. "
                    "Put all its parts in one folder."
                )
            path = shapes[0]
        files.setdefault(path.resolve(), path)
    return list(files.values())


def _read(workspace: Workspace, path: Path, options: Options, origin: dict[str, Any]) -> Imported:
    sha256 = sha256_of(path)
    sidecars = {sidecar.name: sha256_of(sidecar) for sidecar in sidecars_of(path)}
    try:
        "".join([path.name, *map(str, options.given().values())]).encode()
    except UnicodeEncodeError:
        raise UserError(f"{path.name!a}: its name or a flag is not UTF-8. Rename it.") from None
    file_id = file_id_of(sha256, sidecars, options)
    parsed = parse(cache_root(workspace), path, file_id, options)
    content = file_id_of(sha256, sidecars, Options())
    file = RegisteredFile(
        file_id=file_id,
        source_id=parsed.source_id,
        path=f"{parsed.source_id}/{content}/{path.name}",
        sha256=sha256,
        sequence=0,
        options=options,
        sidecars=sidecars,
        tables=tuple(parsed.tables),
        reference_date=parsed.reference_date,
        comuni=tuple(parsed.comuni),
        origin=origin,
    )
    return Imported(path, file, parsed, already=False)


def _enter(
    workspace: Workspace, entries: registry.Registry, item: Imported, batch: list[Imported]
) -> Imported:
    """Put a file last in the registry, unless it is there and nothing has overtaken it."""
    new = item.file
    earlier = [file for file in entries.files if _replaces(workspace, new, file)]
    for old in earlier:
        unchanged = (old.file_id, old.path, old.excluded) == (new.file_id, new.path, ())
        # Files given before this one in the same command cannot be meant to overtake it; those
        # given after it are entered after it.
        following = {other.file.file_id for other in batch[batch.index(item) :]}
        overtaken = any(
            file.sequence > old.sequence and file.file_id not in following and _compete(file, old)
            for file in entries.files
        )
        if unchanged and not overtaken:
            return replace(item, file=old, already=_is_intact(workspace, old))
    new.sequence = max((file.sequence for file in entries.files), default=0) + 1
    entries.files = [*(file for file in entries.files if file not in earlier), new]
    return item


def _restore(
    workspace: Workspace, entries: registry.Registry, item: Imported, comuni: Collection[str]
) -> Imported:
    if set(comuni).isdisjoint(item.file.comuni):
        raise UserError(f"{item.path.name} has no rows of {', '.join(comuni)}. Check --restore.")
    old = next((file for file in entries.files if file.file_id == item.file.file_id), None)
    excluded = tuple(
        code for code in (old.excluded if old else item.file.comuni) if code not in comuni
    )
    if old is None:
        item.file.excluded = excluded
        return _enter(workspace, entries, item, [item])
    file = replace(old, excluded=excluded)
    entries.files = [file if other is old else other for other in entries.files]
    return replace(item, file=file, already=_is_intact(workspace, old))


def _replaces(workspace: Workspace, new: RegisteredFile, old: RegisteredFile) -> bool:
    """Tell whether a file is an earlier one with other flags, or stands in for a lost one."""
    if old.sha256 != new.sha256 and not old.path.endswith(f"/{new.name}"):
        return False
    covers = set(old.comuni) <= set(new.comuni)
    if old.sha256 == new.sha256:
        return covers or old.file_id == new.file_id
    return covers and _compete(old, new) and not _is_intact(workspace, old)


def _compete(one: RegisteredFile, other: RegisteredFile) -> bool:
    same_place = not set(one.comuni).isdisjoint(other.comuni) or one.comuni == other.comuni
    return same_place and not set(one.tables).isdisjoint(other.tables)


def _is_intact(workspace: Workspace, file: RegisteredFile) -> bool:
    return all(
        path.is_file() and sha256_of(path) == sha256
        for path, sha256 in file.fingerprints(workspace).items()
    )


def _copy(workspace: Workspace, item: Imported) -> None:
    if item.already:
        return
    for target, sha256 in item.file.fingerprints(workspace).items():
        original = item.path.with_name(target.name)
        with replacing(target) as temporary:
            shutil.copyfile(original, temporary)
            if sha256_of(temporary) != sha256:
                shutil.rmtree(item.parsed.folder, ignore_errors=True)
                raise UserError(f"{original} changed while it was being read. Import it again.")
