"""Census counts by section: the diamonds under a section filter, and on household sizes."""

from __future__ import annotations

from functools import cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.labels.vocabulary import read_seed
from animarium.publish.release.batch import Batch
from animarium.publish.release.documents import Document

_VARIABLES = (
    *("sesso", "eta", "stato_civile", "cittadinanza"),
    *("istruzione", "condizione", "background", "area"),
)
_SIZES = dict(zip(("1", "2", "3", "4", "5", "6+"), (f"PF{n}" for n in range(3, 9)), strict=True))

_CELLS = "select comune, sezione, colonna, target from main.diag_sections where {batch} order by 1"
_SECTIONS = "select comune, sezione, zona, famiglie from main.sections where {batch} order by 1, 2"


def section_counts(batch: Batch, comune: str) -> Document | None:
    """Return the blocks that the section table has, and each section's counts by column."""
    cells = batch.table(_CELLS, comune)
    if not len(cells):
        return None
    sections = batch.table(_SECTIONS, comune)
    columns = _useful_columns(set(pc.unique(cells["colonna"]).to_pylist()))
    counts = _pivot(cells, sections["sezione"], list(columns))
    names, blocks = list(columns), _blocks(columns)
    sizes = [{"k": [size], "colonna": len(names) + at} for at, size in enumerate(_SIZES)]
    blocks.append({"nome": "componenti", "vars": ["componenti"], "celle": sizes})
    names += _SIZES.values()
    for row, households in zip(counts, sections["famiglie"].to_pylist(), strict=True):
        row += households or [None] * len(_SIZES)
    places = sections.select(["sezione", "zona"]).to_pylist()
    return {
        "colonne": names,
        "blocchi": blocks,
        "sezioni": [place | {"n": row} for place, row in zip(places, counts, strict=True)],
    }


def _useful_columns(present: set[str]) -> dict[str, Document]:
    """Leave out a total whose parts are there: the page adds them up."""
    return {
        name: column
        for name, column in _definitions().items()
        if name in present and not present.issuperset((column["parts"] or "none").split("|"))
    }


def _pivot(
    cells: pa.Table, sections: pa.ChunkedArray, columns: list[str]
) -> list[list[int | None]]:
    placed = pa.table(
        {
            "row": pc.index_in(cells["sezione"], sections),
            "column": pc.index_in(cells["colonna"], pa.array(columns, pa.string())),
            "n": cells["target"],
        }
    ).drop_null()
    counts = np.ma.masked_all((len(sections), len(columns)), np.int64)
    counts[placed["row"].to_numpy(), placed["column"].to_numpy()] = placed["n"].to_numpy()
    return counts.tolist()  # a masked count becomes None


def _blocks(columns: dict[str, Document]) -> list[Document]:
    grouped: dict[str, dict[int, Document]] = {}
    for position, column in enumerate(columns.values()):
        grouped.setdefault(column["block"], {})[position] = column
    blocks = []
    for block, cells in grouped.items():
        variables = [name for name in _VARIABLES if any(cell[name] for cell in cells.values())]
        listed = [
            {"k": [cell[name] for name in variables], "colonna": position}
            for position, cell in cells.items()
        ]
        blocks.append({"nome": block, "vars": variables, "celle": listed})
    return blocks


@cache
def _definitions() -> dict[str, Document]:
    definitions = {}
    for row in read_seed("section_columns"):
        column: Document = {name: value or None for name, value in row.items()}
        column["eta"] = f"{row['eta_min']}-{row['eta_max']}" if row["eta_min"] else None
        definitions[row["colonna"]] = column
    return definitions
