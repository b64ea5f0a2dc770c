"""The bundle's JSON documents: how they are written and hashed."""

from __future__ import annotations

import hashlib
import json
from pathlib import Path
from typing import Any

from animarium.workspace import replacing

Document = dict[str, Any]

# Goes up only when a page written for the old layout would misread the new one.
FORMAT = 1


def write_json(path: Path, document: Document) -> None:
    write_text(path, json.dumps(document, ensure_ascii=False, separators=(",", ":")) + "\n")


def write_text(path: Path, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_bytes(text.encode())


def describe_file(path: Path) -> Document:
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    return {"sha256": digest, "bytes": path.stat().st_size}
