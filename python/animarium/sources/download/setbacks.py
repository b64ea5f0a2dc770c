"""The downloads that lately came to nothing, so that every build does not ask for them again."""

from __future__ import annotations

import time
from collections.abc import Iterable
from pathlib import Path

from animarium.sources.download.notes import read_notes, write_notes

DAY = 86_400
ABSENT_DAYS = 30
FAILED_DAYS = 1


def subject(source_id: str, place: str | None) -> str:
    return f"{source_id} {place}" if place else source_id


class Setbacks:
    """Subjects that the publisher does not have (absent), or could not deliver (failed)."""

    def __init__(self, path: Path, *, retry_failed: bool, retry_absent: bool):
        self._path = path
        self._retry_failed = retry_failed
        self._retry_absent = retry_absent
        self.reload()

    def reload(self) -> None:
        self._notes = {
            name: note
            for name, note in read_notes(self._path).items()
            if note["until"] > time.time() and not (self._retry_absent and note["absent"])
        }

    def record(self, subjects: Iterable[str], *, absent: bool) -> None:
        until = time.time() + DAY * (ABSENT_DAYS if absent else FAILED_DAYS)
        self._notes |= {name: {"absent": absent, "until": until} for name in subjects}
        write_notes(self._path, self._notes)

    def is_absent(self, name: str) -> bool:
        return name in self._notes and self._notes[name]["absent"]

    def has_failed(self, name: str) -> bool:
        return name in self._notes and not self.is_absent(name)

    def bars(self, name: str, essential: bool) -> bool:
        """Tell whether to leave a subject alone for now. An essential one is always tried again."""
        retry = essential or self._retry_failed
        return self.is_absent(name) or (self.has_failed(name) and not retry)
