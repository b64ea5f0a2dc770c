"""`warehouse/public/`: only a build writes there, and only what it wrote is passed on."""

from __future__ import annotations

import json
import re
from pathlib import Path

from animarium.errors import UserError
from animarium.labels.vocabulary import AVQ_VARIABLES, RING1_ATTRIBUTES
from animarium.publish.release.documents import describe_file
from animarium.storage.workspace import Workspace

_INDEX_FILES = ("comuni.json", "ATTRIBUZIONI.md")
_COMUNE_FILES = (
    "pop.parquet",
    "nuclei.parquet",
    "manifest.json",
    "riferimenti.json",
    "riferimenti_sezioni.json",
    "qualita.json",
    "sezioni.geojson",
    "zone.geojson",
    "confine.geojson",
)
COMMUTE_COLUMNS = ("motivo", "comune_destinazione", "mezzo", "fascia_distanza")
# The columns of `exports.public_residents`, repeated because `view` must check a file while a
# build holds the warehouse. A test keeps the two lists equal.
PUBLIC_COLUMNS = frozenset(
    (*RING1_ATTRIBUTES, "paese", "area", "eta_anni", "sezione", *AVQ_VARIABLES, "firma")
) | {"id", "lon", "lat", "nucleo", "ruolo", *COMMUTE_COLUMNS, "classe_reddito"}


def check_destination(workspace: Workspace, folder: Path) -> None:
    """Keep exports out of the folder that `site` and `view` publish."""
    if folder.resolve().is_relative_to(workspace.public.resolve()):
        raise UserError(
            f"{folder} is inside {workspace.public}, which only a build may write. "
            "Choose another folder with --out."
        )


def public_file(workspace: Workspace, name: str) -> Path | None:
    """Return the bundle's file at a relative path such as `037006/pop.parquet`, if it is public.

    Anything else that lies in `warehouse/public/`, links included, is not.
    """
    folder, _, file = name.rpartition("/")
    if name not in _INDEX_FILES and not (
        re.fullmatch("[0-9]{6}", folder) and file in _COMUNE_FILES
    ):
        return None
    path = workspace.public.resolve() / name
    if not path.is_file() or path.resolve() != path:
        return None
    if path.suffix == ".parquet":
        _check_parquet(path, folder)
    return path


def files_are_whole(folder: Path, fingerprint: str) -> bool:
    """Tell whether a comune's public files are all there, unchanged, and of one build."""
    try:
        manifest = json.loads((folder / "manifest.json").read_bytes())
        return manifest["comune"]["fingerprint"] == fingerprint and all(
            describe_file(folder / name) == facts for name, facts in manifest["file"].items()
        )
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return False


def _check_parquet(path: Path, comune: str) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    remedy = f"Delete it and run `animarium build {comune}`."
    try:
        private = set(pq.read_schema(path).names) - PUBLIC_COLUMNS
    except pa.ArrowInvalid as error:
        raise UserError(f"{path} is not a whole Parquet file. {remedy}") from error
    if private:
        raise UserError(f"{path} holds private columns ({', '.join(sorted(private))}). {remedy}")
