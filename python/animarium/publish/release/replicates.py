"""`warehouse/replicates/`: each remembers what it was made from, so that none goes stale unseen."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from animarium.storage.workspace import Workspace

MADE_FROM = ".fingerprint"


def outdated_replicates(workspace: Workspace, fingerprints: Mapping[str, str]) -> list[str]:
    """Warn of those whose sources or code are not those of a comune's present fingerprint."""
    lines = []
    for comune, fingerprint in sorted(fingerprints.items()):
        folders = (
            path for path in workspace.replicates.glob(f"{comune}/*") if path.name.isdecimal()
        )
        sources = fingerprint.split("-")[0]
        if old := sorted(int(path.name) for path in folders if _sources(path) != sources):
            lines.append(
                f"Warning, {comune}: warehouse/replicates/{comune}/ is out of date in "
                f"{len(old)} of its replicates, since the sources or Animarium have changed. "
                f"Run `animarium build {comune} --replicate {old[0]}-{old[-1]}`, or delete them."
            )
    return lines


def _sources(folder: Path) -> str | None:
    stamp = folder / MADE_FROM
    return stamp.read_text().split("-")[0] if stamp.exists() else None
