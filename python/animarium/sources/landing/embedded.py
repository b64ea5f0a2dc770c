"""The source files of the comuni that need no download."""

import json
import shutil
from datetime import date
from pathlib import Path

from animarium.sources.landing.parsed import SHAPEFILE_SIDECARS, code_digest
from animarium.storage.workspace import (
    PACKAGE_DIR,
    Workspace,
    project_dir,
    replacing,
    written_after,
)

BOLOGNA = "037006"
BOLOGNA_SOURCE = "bologna_conteggi"
BOLOGNA_DATE = date(2023, 12, 31)


def embedded_folder(workspace: Workspace, code: str) -> Path:
    return workspace.warehouse / "embedded" / code


def embedded_files(workspace: Workspace, code: str) -> list[Path]:
    """Return a comune's files. A fictional town's are generated once, and kept."""
    if code == BOLOGNA:
        seeds = project_dir() / "seeds" / "embedded"
        return [seeds / "bologna.csv", seeds / "bologna_zones.csv"]
    folder = embedded_folder(workspace, code) / "files"
    index = folder.with_name("files.json")
    generator = code_digest((PACKAGE_DIR / "demo").rglob("*.py"))
    sizes = _recorded_sizes(index, generator)
    kept = [folder / name for name in sizes]
    if not sizes or sizes != _sizes(folder, kept) or any(written_after(p, index) for p in kept):
        from animarium import demo

        index.unlink(missing_ok=True)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        sizes = _sizes(folder, demo.write_embedded(code, folder))
        with replacing(index) as temporary:
            temporary.write_text(json.dumps({generator: sizes}))
    paths = (folder / name for name in sizes)
    return [path for path in paths if path.suffix not in SHAPEFILE_SIDECARS]


def _recorded_sizes(index: Path, generator: str) -> dict[str, int]:
    try:
        return json.loads(index.read_bytes()).get(generator, {})
    except (OSError, ValueError):
        return {}


def _sizes(folder: Path, paths: list[Path]) -> dict[str, int]:
    return {str(path.relative_to(folder)): path.stat().st_size for path in paths if path.is_file()}
