"""Fictional towns: a true population with households, written in the real sources' formats.

The generator shares no prior and no household model with the product, so recovering its truth is
a fair test. Importing this package is cheap: numpy and the rest load on first use.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from animarium.demo.towns import EMBEDDED, Town, city, region

if TYPE_CHECKING:
    import pyarrow as pa

__all__ = ["EMBEDDED_TOWNS", "Town", "city", "region", "truth", "write_embedded", "write_towns"]

EMBEDDED_TOWNS = {code: town.name for code, town in EMBEDDED.items()}


def write_embedded(code: str, folder: Path) -> list[Path]:
    """Write every source file of an embedded town. The survey's files are the same for both."""
    return write_towns([EMBEDDED[code]], folder)


def write_towns(towns: Sequence[Town], folder: Path, *, other_years: bool = True) -> list[Path]:
    """Write every source of the towns, several towns to a file, as ISTAT's regional files are.

    Without `other_years` the SDMX replies hold the census year alone, and are half the size.
    """
    from animarium.demo.formats import write_sources

    return write_sources(towns, Path(folder), other_years)


def truth(town: str | Town) -> pa.Table:
    """Return the true residents of a town, or of the embedded town with that code."""
    from animarium.demo.truth_table import truth_table

    return truth_table(EMBEDDED[town] if isinstance(town, str) else town)
