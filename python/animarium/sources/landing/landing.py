"""Turns the registered and the embedded files into the raw tables that dbt reads."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path

from animarium.errors import UserError
from animarium.sources.comuni import packaged
from animarium.sources.landing.embedded import (
    BOLOGNA,
    BOLOGNA_DATE,
    BOLOGNA_SOURCE,
    embedded_files,
    embedded_folder,
)
from animarium.sources.landing.landed import LandedFile
from animarium.sources.landing.packaged import write_ages, write_comuni
from animarium.sources.landing.parsed import (
    FICTIONAL_SOURCE,
    Parsed,
    cache_key,
    cache_root,
    digest,
    file_id_of,
    parse,
    parse_registered,
    parse_with,
    readers_version,
    sidecars_of,
)
from animarium.sources.landing.recoding import unify
from animarium.sources.registry import registry
from animarium.sources.registry.registry import RegisteredFile, sha256_of
from animarium.sources.tabular.options import Options
from animarium.storage.workspace import Workspace, replacing, sweep, written_after

EMPTY = "_empty.parquet"
IMPORTED = 1_000_000_000  # added to the sequence of a file that was not downloaded


# A landed file, and its Parquet file for each raw table.
Landing = tuple[LandedFile, dict[str, Path]]


def land(workspace: Workspace, embedded: Collection[str] = ()) -> list[LandedFile]:
    """Leave in each raw table's folder a Parquet file per source file, and an empty one."""
    with registry.locked(workspace):
        _sweep(workspace)
        entries = registry.load(workspace)
        if not workspace.registry.exists():
            registry.save(workspace, entries)
        hashes = _Hashes(cache_root(workspace) / "hashes.json")
        landings = [
            *_packaged(workspace, hashes),
            *_embedded(workspace, embedded, hashes),
            *(_registered(workspace, file, hashes) for file in entries.files),
        ]
        hashes.save()
        _link_raw_tables(workspace, landings)
        _prune(cache_root(workspace), {cache_key(f.file_id, f.name) for f in entries.files})
        files = [_with_uses(file, entries.sources.get(file.source_id, {})) for file, _ in landings]
        return unify(workspace, files)


def _sweep(workspace: Workspace) -> None:
    """Delete the half-written files of an import or a landing that was killed."""
    for depth in ("", "[!.]*/" + "[0-9a-f]" * 16 + "/"):  # not the downloads, which may be running
        sweep(workspace.fonti, depth)
    for depth in ("parsed/", "parsed/*/", "embedded/*/", "raw/"):
        sweep(workspace.warehouse, depth)


def _with_uses(file: LandedFile, source: dict) -> LandedFile:
    return replace(
        file,
        usabile_per=tuple(map(str, source.get("usabile_per") or ())),
        non_usabile_per=tuple(map(str, source.get("non_usabile_per") or ())),
    )


class _Hashes:
    """SHA-256 of files, computed again only when the file system says that one was touched."""

    def __init__(self, store: Path) -> None:
        self.store = store
        try:
            self.known = json.loads(store.read_bytes())
        except (OSError, ValueError):
            self.known = {}
        self.current: dict[str, list] = {}

    def of(self, path: Path) -> str:
        stat = path.stat()
        stamp = [stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns]
        known = self.known.get(str(path), [])
        sha256 = known[-1] if known[:-1] == stamp else sha256_of(path)
        self.current[str(path)] = [*stamp, sha256]
        return sha256

    def save(self) -> None:
        if self.current != self.known:
            with replacing(self.store) as temporary:
                temporary.write_text(json.dumps(self.current))


def _registered(workspace: Workspace, file: RegisteredFile, hashes: _Hashes) -> Landing:
    landed = LandedFile(
        file_id=file.file_id,
        source_id=file.source_id,
        name=file.name,
        sha256=file.sha256,
        tables=file.tables,
        reference_date=file.reference_date,
        embedded=False,
        fictional=file.source_id == FICTIONAL_SOURCE,
        # A download for another comune must not displace what the user imported for this one.
        sequence=file.sequence + (0 if file.origin else IMPORTED),
        comuni=file.served,
        imported=not file.origin,
    )
    try:
        _verify(workspace, file, hashes)
        parsed = parse_registered(workspace, file)
    except UserError as fault:
        return replace(landed, problem=str(fault)), {}
    # A newer reader may find another source, other tables or other codes than the first did.
    served = tuple(code for code in parsed.comuni if code not in file.excluded)
    landed = replace(landed, source_id=parsed.source_id, tables=tuple(parsed.tables), comuni=served)
    return landed, _parquets(parsed, file.excluded)


def _verify(workspace: Workspace, file: RegisteredFile, hashes: _Hashes) -> None:
    for path, sha256 in file.fingerprints(workspace).items():
        try:
            if hashes.of(path) == sha256:
                continue
            fault = "has changed since it was imported"
        except FileNotFoundError:
            fault = "is missing"
        except OSError as error:
            fault = f"cannot be read ({error.strerror})"
        raise UserError(
            f"{path.relative_to(workspace.root)} {fault}. Restore it from the original with "
            f"`{file.import_command(file.name)}`, or stop using it with "
            f"`animarium import --forget {file.file_id}`."
        )


def _packaged(workspace: Workspace, hashes: _Hashes) -> Iterator[Landing]:
    for name, sha256 in packaged.SHA256.items():
        if hashes.of(path := packaged.path_of(name)) != sha256:
            raise UserError(f"{path} is not that of {packaged.REQUIREMENT}. {packaged.REINSTALL}")
    root, keys = embedded_folder(workspace, "census") / "parsed", set()
    for name, write in ((packaged.AGES, write_ages), (packaged.BOUNDARIES, write_comuni)):
        file_id = digest([name, *packaged.SHA256.values()])
        keys.add(cache_key(file_id, name))
        parsed = parse_with(root, name, file_id, write)
        landed = LandedFile(
            file_id=file_id,
            source_id=parsed.source_id,
            name=name,
            sha256=packaged.SHA256[name],
            tables=tuple(parsed.tables),
            reference_date=parsed.reference_date,
            embedded=True,
            fictional=False,
            sequence=0,
            comuni=(),  # it makes no comune one that "has sources"
        )
        yield landed, _parquets(parsed, ())
    _prune(root, keys)


def _embedded(workspace: Workspace, codes: Collection[str], hashes: _Hashes) -> Iterator[Landing]:
    seen: set[str] = set()  # the towns share their survey
    for code in sorted(codes):
        yield from _embedded_comune(workspace, code, hashes, seen)


def _embedded_comune(
    workspace: Workspace, code: str, hashes: _Hashes, seen: set[str]
) -> Iterator[Landing]:
    root, options, keys = embedded_folder(workspace, code) / "parsed", Options(), set()
    for path in embedded_files(workspace, code):
        sha256 = hashes.of(path)
        sidecars = {sidecar.name: hashes.of(sidecar) for sidecar in sidecars_of(path)}
        # Its own id, so that an imported copy of the same file stays another file.
        file_id = digest(["embedded", file_id_of(sha256, sidecars, options)])
        keys.add(cache_key(file_id, path.name))
        if file_id in seen:
            continue
        seen.add(file_id)
        parsed = parse(root, path, file_id, options)
        real = code == BOLOGNA
        landed = LandedFile(
            file_id=file_id,
            source_id=BOLOGNA_SOURCE if real else FICTIONAL_SOURCE,
            name=path.name,
            sha256=sha256,
            tables=tuple(parsed.tables),
            reference_date=BOLOGNA_DATE if real else parsed.reference_date,
            embedded=True,
            fictional=not real,
            sequence=0,
            comuni=tuple(parsed.comuni),
        )
        yield landed, _parquets(parsed, ())
    _prune(root, keys)


def _parquets(parsed: Parsed, excluded: Collection[str]) -> dict[str, Path]:
    return {table: parsed.parquet(table, excluded) for table in parsed.tables}


def _link_raw_tables(workspace: Workspace, landings: list[Landing]) -> None:
    wanted: dict[str, dict[str, Path]] = {table: {} for table in _empty_tables(workspace)}
    for file, parquets in landings:
        for table, path in parquets.items():
            wanted[table][f"{file.file_id}.parquet"] = path
    for table, files in wanted.items():
        folder = workspace.raw / table
        for entry in list(os.scandir(folder)):
            source = files.get(entry.name)
            if source and _stamp(entry.stat()) == _stamp(source.stat()):
                del files[entry.name]
            elif entry.name != EMPTY:
                Path(entry.path).unlink()
        for name, source in files.items():
            try:
                (folder / name).hardlink_to(source)
            except OSError:  # a file system without links
                with replacing(folder / name) as temporary:
                    shutil.copy2(source, temporary)


def _stamp(stat: os.stat_result) -> tuple[int, int]:
    return stat.st_size, stat.st_mtime_ns


def _index(workspace: Workspace) -> Path:
    return workspace.raw / f"tables-{readers_version()}.txt"


def _empty_tables(workspace: Workspace) -> list[str]:
    """Make sure that each raw table has its empty file, and list the tables."""
    index = _index(workspace)
    tables = index.read_text().split() if index.exists() else []
    empties = [workspace.raw / table / EMPTY for table in tables]
    if tables and all(path.exists() and not written_after(path, index) for path in empties):
        return tables

    import pyarrow.parquet as pq

    from animarium.sources.readers.common.reader import raw_schemas

    shutil.rmtree(workspace.raw, ignore_errors=True)
    for table, schema in raw_schemas().items():
        with replacing(workspace.raw / table / EMPTY) as temporary:
            pq.ParquetWriter(temporary, schema).close()
    with replacing(index) as temporary:
        temporary.write_text("\n".join(raw_schemas()))
    return list(raw_schemas())


def _prune(root: Path, keep: Collection[str]) -> None:
    for entry in list(os.scandir(root)) if root.is_dir() else []:
        if entry.is_dir() and entry.name not in keep:
            shutil.rmtree(entry.path, ignore_errors=True)
