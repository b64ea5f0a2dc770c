"""A constraint set as a comune's source: its attributes and labels must be the model's."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import Any

from animarium.labels.vocabulary import LABELS, MAX_AGE, RING1_ATTRIBUTES
from animarium.sources.comuni.codes import comune_code, comune_of_zone, identifier, unwrapped
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted, raw_schemas
from animarium.sources.readers.common.section_keys import inferred_comuni, settle_comuni
from animarium.sources.tabular.constraint_sets import is_constraint_set, parse_constraint_set
from animarium.sources.tabular.counts.cells import Cell, ConstraintSet
from animarium.sources.tabular.counts.ranges import Range, ranges_of
from animarium.sources.tabular.counts.remarks import blanks_summed_over
from animarium.sources.tabular.counts.shares import as_counts
from animarium.sources.tabular.counts.totals import doubts_about_totals
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import key

ATTRIBUTES = {key(name): name for name in (*RING1_ATTRIBUTES, "comune")} | {"etaanni": "eta"}


def read(file: SourceFile, out: RawWriter) -> Reading:
    constraints = as_counts(blanks_summed_over(parse_constraint_set([file], known=ATTRIBUTES)))
    for note in (*constraints.notes, *doubts_about_totals(constraints)):
        file.note(note)
    ages = ranges_of(
        {
            unwrapped(part.strip())
            for name in constraints.attributes
            if ATTRIBUTES.get(key(name)) == "eta"
            for label in constraints.labels(name)
            for part in label.split("|")
        }
    )
    ignored = [name for name in constraints.attributes if key(name) not in ATTRIBUTES]
    rows = [_row(file, cell, ages) for cell in constraints.cells]
    found: Sequence[str | None] = [row.get("comune") for row in rows]
    if not any(found):
        zoned = {comune_of_zone(row["zona"].split("|")[0]) for row in rows if "zona" in row}
        found = inferred_comuni(file, [zoned.pop() if len(zoned) == 1 else None] * len(rows))
    for row, comune in zip(rows, settle_comuni(file, found), strict=True):
        row["comune"] = comune
    _refuse_repeats(file, constraints, rows, ignored)
    if ignored:
        file.note(f"{', '.join(ignored)}: not an attribute of the model, and so not used.")
    names = raw_schemas()["constraint_cells"].names[1:]
    out.write("constraint_cells", {name: [row.get(name) for row in rows] for name in names})
    if zones := constraints.zone_names:
        comune = rows[0]["comune"]
        out.write(
            "zone_names", {"comune": comune, "zona": list(zones), "nome": list(zones.values())}
        )

    blocks: dict[str, float] = defaultdict(float)
    for row in rows:
        blocks[row["block"]] += row["n"]
    year = file.options.year or file.year_in_name()
    return Reading(
        "utente_vincoli",
        f"constraint set: {counted(len(rows), 'cell')} in {counted(len(blocks), 'block')}, "
        f"{counted(constraints.population or max(blocks.values()), 'resident')}",
        date(year, 12, 31) if year else None,
    )


def _row(file: SourceFile, cell: Cell, ages: dict[str, Range]) -> dict[str, Any]:
    row: dict[str, Any] = {"block": cell.block, "n": cell.n}
    for name, text in cell.labels.items():
        attribute = ATTRIBUTES.get(key(name))
        parts = [unwrapped(part.strip()) for part in text.split("|")]
        try:
            if attribute == "eta":
                row["eta_min"], row["eta_max"] = ages_of(parts, ages)
            elif attribute == "comune":
                row["comune"] = comune_code(text)
            elif attribute == "zona":
                row["zona"] = "|".join(map(zone_of, parts))
            elif attribute:
                row[attribute] = _labels(attribute, parts)
        except ValueError as fault:
            raise file.error(f"{cell.place}, {name}: {text[:60]!r} {fault}") from None
    return row


def zone_of(text: str) -> str:
    code = identifier(text)
    return code if comune_of_zone(code) else text


def ages_of(parts: list[str], ages: dict[str, Range]) -> tuple[int, int]:
    ranges = []
    for part in parts:
        if part not in ages:
            raise ValueError(
                "is not an age (40), a range (9-24) or an open class (65+). If a spreadsheet "
                "turned it into a date, format the column as text and type it again."
            )
        low, high = ages[part]
        if low > MAX_AGE:
            raise ValueError(f"is not a range of ages between 0 and {MAX_AGE}+. Correct it.")
        ranges.append((low, int(min(high, MAX_AGE))))
    ranges.sort()
    if any(before[1] + 1 != after[0] for before, after in pairwise(ranges)):
        raise ValueError("joins ages that are not consecutive. Give each range its own row.")
    return ranges[0][0], ranges[-1][1]


def _labels(attribute: str, parts: list[str]) -> str:
    known = {key(label): label for label in LABELS[attribute]}
    if any(key(part) not in known for part in parts):
        raise ValueError(f"is not one of its labels. Use {', '.join(LABELS[attribute])}.")
    chosen = {known[key(part)] for part in parts}
    return "|".join(label for label in LABELS[attribute] if label in chosen)


def _refuse_repeats(
    file: SourceFile, constraints: ConstraintSet, rows: list[dict[str, Any]], ignored: list[str]
) -> None:
    """Refuse two cells that are one, once labels are spelt alike and other columns set aside."""
    seen: dict[Any, Cell] = {}
    for cell, row in zip(constraints.cells, rows, strict=True):
        first = seen.setdefault(frozenset(item for item in row.items() if item[0] != "n"), cell)
        if first is cell:
            continue
        if unknown := [name for name in ignored if cell.labels.get(name) != first.labels.get(name)]:
            raise file.error(
                f"{cell.place}: {unknown[0]} is not an attribute of the model, whose attributes "
                f"are {', '.join(RING1_ATTRIBUTES)}. Rename the column, or use `animarium fit`, "
                "which takes any."
            )
        raise file.error(
            f"{cell.place}: block {cell.block} already has this cell in {first.place}. Keep one."
        )


READER = Reader(is_constraint_set, read, order=20)
