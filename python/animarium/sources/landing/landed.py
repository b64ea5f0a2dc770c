"""What a build knows of a source file."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class LandedFile:
    file_id: str
    source_id: str
    name: str
    sha256: str
    tables: tuple[str, ...]
    reference_date: date | None
    embedded: bool
    fictional: bool
    sequence: int  # 0 if embedded; the higher wins a tie
    comuni: tuple[str, ...]  # empty if it is not tied to comuni
    usabile_per: tuple[str, ...] = ()
    non_usabile_per: tuple[str, ...] = ()
    imported: bool = False  # neither embedded nor downloaded
    problem: str | None = None  # why it cannot be used; it then has no rows in the raw tables
