"""Where things are: the user's workspace, and the dbt project that ships with the package."""

from __future__ import annotations

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

HOME_VARIABLE = "ANIMARIUM_HOME"
SCRATCH_VARIABLE = "ANIMARIUM_SCRATCH"  # set only by commands that build on the side
PACKAGE_DIR = Path(__file__).resolve().parents[1]


def project_dir() -> Path:
    """Return the dbt project: inside the package in a wheel, else the root of the checkout."""
    packaged = PACKAGE_DIR / "project"
    return packaged if packaged.is_dir() else PACKAGE_DIR.parents[1]


@dataclass(frozen=True)
class Workspace:
    """The folder that holds `fonti/` and `warehouse/`."""

    root: Path
    # Where to build instead, from the same sources, leaving all that is published alone.
    scratch: Path | None = None

    @classmethod
    def current(cls) -> Workspace:
        root = Path(os.environ.get(HOME_VARIABLE) or ".").expanduser().resolve()
        scratch = os.environ.get(SCRATCH_VARIABLE)
        return cls(root, Path(scratch) if scratch else None)

    @property
    def fonti(self) -> Path:
        return self.root / "fonti"

    @property
    def registry(self) -> Path:
        return self.fonti / "registro.yaml"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse"

    @property
    def built(self) -> Path:
        return self.scratch or self.warehouse

    @property
    def database(self) -> Path:
        return self.built / "animarium.duckdb"

    @property
    def public(self) -> Path:
        return self.built / "public"

    def published(self) -> list[str]:
        """Return the built comuni without opening the warehouse, which a build may hold."""
        return sorted(folder.name for folder in self.public.glob("[0-9]" * 6))

    @property
    def replicates(self) -> Path:
        return self.warehouse / "replicates"

    @property
    def outbox(self) -> Path:
        """Files on their way to `public`. It exists only while they may lag behind the tables."""
        return self.built / "outbox"

    @property
    def raw(self) -> Path:
        """The raw tables: a folder per table, a Parquet file per source file."""
        return self.built / "raw"

    @property
    def work(self) -> Path:
        """Scratch files of the current build; safe to delete between builds."""
        return self.built / "work"

    @property
    def dbt_files(self) -> Path:
        """The log and the `target` folder of the dbt runs that `animarium` starts."""
        return self.built / "dbt"


@contextmanager
def replacing(target: Path, *, durable: bool = False) -> Iterator[Path]:
    """Yield a temporary path that takes the place of `target` only if the block succeeds."""
    target.parent.mkdir(parents=True, exist_ok=True)
    temporary = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        yield temporary
        if durable:
            _sync(temporary)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def force_to_disk(folder: Path) -> None:
    """Have a folder's files survive a power cut. Several at a time share the disk's waits."""
    with ThreadPoolExecutor(16) as threads:
        list(threads.map(_sync, [*folder.rglob("*"), folder]))


def _sync(path: Path) -> None:
    if path.is_dir() and os.name == "nt":  # Windows cannot open a folder
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def sweep(folder: Path, depth: str = "") -> None:
    """Delete what `replacing` left in a killed process. Hold the lock of the folder's writers."""
    for path in folder.glob(f"{depth}.*.[0-9]*.tmp"):
        path.unlink()


def written_after(path: Path, record: Path) -> bool:
    """Tell whether a cached file was touched after the record that vouches for it."""
    return path.stat().st_mtime_ns > record.stat().st_mtime_ns
