"""Small JSON files of state. Losing one costs a request, so a damaged one counts as empty."""

import json
from pathlib import Path
from typing import Any

from animarium.storage.workspace import replacing


def read_notes(path: Path) -> dict[str, Any]:
    try:
        notes = json.loads(path.read_bytes())
    except (FileNotFoundError, ValueError):
        return {}
    return notes if isinstance(notes, dict) else {}


def write_notes(path: Path, notes: dict[str, Any]) -> None:
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(notes, indent=1, sort_keys=True), encoding="utf-8")
