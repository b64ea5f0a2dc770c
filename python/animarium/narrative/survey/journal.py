"""An append-only JSON Lines file, so that an interrupted campaign loses at most one reply."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any

from animarium.errors import UserError

Entry = dict[str, Any]


class Journal:
    def __init__(self, path: Path, key_fields: tuple[str, ...]) -> None:
        self._path = path
        self._key_fields = key_fields
        self.entries: dict[tuple[str, ...], Entry] = {}
        content = path.read_bytes() if path.exists() else b""
        *lines, unfinished = content.split(b"\n")
        for number, line in enumerate(lines, 1):
            if line.strip() and not self._keep(line):
                raise UserError(
                    f"{path}, line {number}, is damaged. Delete that line and run the same "
                    "command: only what it held is asked again."
                )
        if unfinished:
            with path.open("r+b") as file:
                if self._keep(unfinished):
                    file.seek(0, os.SEEK_END)
                    file.write(b"\n")
                else:
                    file.truncate(len(content) - len(unfinished))

    def add(self, entry: Entry) -> None:
        line = json.dumps(entry, ensure_ascii=False).encode()
        with self._path.open("ab") as file:
            file.write(line + b"\n")
        self._keep(line)

    def _keep(self, line: bytes) -> bool:
        try:
            entry = json.loads(line)
            self.entries[tuple(entry[name] for name in self._key_fields)] = entry
        except (ValueError, KeyError, TypeError):
            return False
        return True
