"""The cache of parsed files: a folder of Parquet per file, kept until file or readers change."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from datetime import date
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

from animarium.errors import UserError
from animarium.labels.vocabulary import is_fictional
from animarium.sources.registry.registry import RegisteredFile, sha256_of
from animarium.sources.tabular.options import Options
from animarium.storage.workspace import Workspace, project_dir, replacing, written_after

if TYPE_CHECKING:
    from animarium.sources.readers.common.reader import RawWriter, Reading

FICTIONAL_SOURCE = "citta_fittizie"
SHAPEFILE_SIDECARS = (".shx", ".dbf", ".prj", ".cpg")


@dataclass(frozen=True)
class Parsed:
    folder: Path
    source_id: str
    summary: str
    notes: list[str]
    tables: list[str]
    comuni: list[str]
    reference_date: date | None
    fictional: bool

    def parquet(self, table: str, excluded: Collection[str] = ()) -> Path:
        """Return a table's file, without the rows of the excluded comuni."""
        whole = self.folder / f"{table}.parquet"
        if not excluded:
            return whole
        reduced = whole.with_name(f"{table}-{digest(sorted(excluded))}.parquet")
        if not reduced.exists() or written_after(reduced, whole):
            _write_without(whole, reduced, table, excluded)
            os.utime(reduced, ns=(whole.stat().st_atime_ns, whole.stat().st_mtime_ns))
        return reduced


def digest(parts: Iterable[object]) -> str:
    return hashlib.sha256("\0".join(map(ascii, parts)).encode()).hexdigest()[:16]


def file_id_of(sha256: str, sidecars: dict[str, str], options: Options) -> str:
    return digest([sha256, *sorted(sidecars.values()), *sorted(options.given().items())])


def sidecars_of(path: Path) -> list[Path]:
    """List the files that belong with a shapefile."""
    if path.suffix.lower() != ".shp":
        return []
    return sorted(
        other
        for other in path.parent.iterdir()
        if other.stem == path.stem and other.suffix.lower() in SHAPEFILE_SIDECARS
    )


def code_digest(paths: Iterable[Path]) -> str:
    return digest(hashlib.sha256(path.read_bytes()).hexdigest() for path in sorted(paths))


@cache
def readers_version() -> str:
    seeds = project_dir() / "seeds"
    here = Path(__file__).parents[1]
    code = [*here.rglob("*.py"), *here.parent.glob("labels/*.py")]
    lists = ("avq_variables", "categories", "countries", "regions", "traits")
    ours = code_digest([*code, *(seeds / f"{name}.csv" for name in lists)])
    return digest([ours, *map(version, ("pyproj", "shapely"))])


def cache_root(workspace: Workspace) -> Path:
    return workspace.warehouse / "parsed"


def cache_key(file_id: str, name: str) -> str:
    # The name counts, because it may give the year.
    return f"{file_id}-{digest([name, readers_version()])}"


def parse(root: Path, path: Path, file_id: str, options: Options) -> Parsed:
    """Return a file's raw tables, from the cache under `root` or by reading it."""
    folder = root / cache_key(file_id, path.name)
    return _cached(folder) or _read(folder, path, file_id, options)


def parse_with(root: Path, name: str, file_id: str, read: Callable[[RawWriter], Reading]) -> Parsed:
    """Do as `parse` for a file whose kind is known, and which no user imports."""
    folder = root / cache_key(file_id, name)
    return _cached(folder) or _write(folder, file_id, read, [])


def parse_registered(workspace: Workspace, file: RegisteredFile) -> Parsed:
    """Return a registered file's tables, without touching those that a running build reads."""
    folder = cache_root(workspace) / cache_key(file.file_id, file.name)
    if parsed := _cached(folder):
        return parsed
    # Otherwise the rows of an edited copy would be kept under the id of the original.
    for path, sha256 in file.fingerprints(workspace).items():
        if not path.is_file() or sha256_of(path) != sha256:
            raise UserError(f"{path} is not as it was imported. Import the original again.")
    return _read(folder, workspace.fonti / file.path, file.file_id, file.options)


def _cached(folder: Path) -> Parsed | None:
    try:
        record = folder / "reading.json"
        fields = json.loads(record.read_bytes())
        for table, size in fields.pop("sizes").items():
            path = folder / f"{table}.parquet"
            if path.stat().st_size != size or written_after(path, record):
                return None
    except (OSError, ValueError):
        return None
    day = fields.pop("reference_date")
    return Parsed(folder, reference_date=date.fromisoformat(day) if day else None, **fields)


def _read(folder: Path, path: Path, file_id: str, options: Options) -> Parsed:
    from animarium.sources.readers.common.recognition import read_file
    from animarium.sources.tabular.files import SourceFile

    file = SourceFile(path, options)
    return _write(folder, file_id, lambda out: read_file(file, out), file.notes)


def _write(
    folder: Path, file_id: str, read: Callable[[RawWriter], Reading], notes: list[str]
) -> Parsed:
    from animarium.sources.readers.common.reader import RawWriter

    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    out = RawWriter(folder, file_id)
    try:
        try:
            reading = read(out)
        finally:
            out.close()
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    fictional = reading.fictional or (bool(out.comuni) and all(map(is_fictional, out.comuni)))
    parsed = Parsed(
        folder,
        FICTIONAL_SOURCE if fictional else reading.source_id,
        reading.summary,
        notes,
        out.tables,
        sorted(out.comuni),
        reading.reference_date,
        fictional,
    )
    fields = {name: value for name, value in vars(parsed).items() if name != "folder"}
    fields["sizes"] = {table: parsed.parquet(table).stat().st_size for table in parsed.tables}
    with replacing(folder / "reading.json") as temporary:  # written last: it marks the folder whole
        temporary.write_text(json.dumps(fields, default=str))
    return parsed


def _write_without(whole: Path, reduced: Path, table: str, excluded: Collection[str]) -> None:
    import pyarrow.compute as pc
    import pyarrow.parquet as pq

    from animarium.sources.readers.common.raw_tables import comune_column

    with pq.ParquetFile(whole) as source, replacing(reduced) as temporary:
        column = comune_column(table, source.schema_arrow)
        with pq.ParquetWriter(temporary, source.schema_arrow, compression="zstd") as writer:
            for batch in source.iter_batches():
                keep = ~pc.field(column).isin(list(excluded)) if column else pc.scalar(True)
                writer.write(batch.filter(keep))
