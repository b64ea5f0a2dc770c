"""A comune's own table of residents, or of households by size: a row for each combination."""

from __future__ import annotations

import math
import re
from collections import Counter
from datetime import date
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa

from animarium.sources.comuni.codes import unwrapped
from animarium.sources.readers.common.raw_tables import text_fields
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.readers.common.section_keys import settle_comuni, stated_comuni
from animarium.sources.readers.common.tidy_columns import SIZE, Columns, columns_of, label_of
from animarium.sources.readers.constraints import ages_of, zone_of
from animarium.sources.tabular.counts import words
from animarium.sources.tabular.counts.ranges import range_of, ranges_of
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import TOTAL, Table, key

if TYPE_CHECKING:
    import pandas as pd

HOUSEHOLD_CELLS = pa.schema(
    [
        *text_fields("comune", "zona"),
        *((name, pa.int32()) for name in ("anno", "size")),
        ("and_over", pa.bool_()),
        ("n", pa.float64()),
    ]
)
LARGEST_SIZE = 6
_IS_TOTAL = f"{TOTAL}|^(?:{words.EVERYONE.pattern.removeprefix('(?i)')})$"
_PEOPLE = re.compile(r"(?i)\b(component[ei]|person[ae]|membr[oi]|members?)\b")


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = file.header(partial(columns_of, file))
    columns = columns_of(file, header)
    assert columns
    _refuse_other_units(file, header.names, columns)
    table = _without_totals(header.read(), columns)
    if columns.others:
        names = ", ".join(header.names[column] for column in columns.others)
        file.note(f"not modelled, and so summed over: {names}.")
    cells = _cells(file, table, columns)
    years = sorted(set(cells["anno"].dropna().astype(int)))
    last = cells[cells["anno"] == years[-1]] if years else cells
    if len(years) > 1:
        file.note(
            f"it has {len(years)} years, from {years[0]} to {years[-1]}, each read as of "
            "31 December. A build takes the one that it needs; --year keeps only one."
        )
    if SIZE in columns.attributes:
        out.write("household_cells", dict(cells.items()))
        source, unit = "utente_famiglie", "household"
    else:
        block = "_".join(name for name in _BLOCK_ORDER if {name, f"{name}_min"} & {*cells.columns})
        out.write("constraint_cells", {**dict(cells.items()), "block": block})
        source, unit = "utente_vincoli", "resident"
    by = ", ".join(header.names[column] for column in sorted(columns.attributes.values()))
    return Reading(
        source,
        f"{unit}s by {by}{', sex' * columns.by_sex}: {counted(last['n'].sum(), unit)}",
        date(years[-1], 12, 31) if years else None,
    )


_BLOCK_ORDER = (
    *("zona", "sesso", "eta", "stato_civile", "cittadinanza", "istruzione", "condizione"),
    *("background", "origine_genitori"),
)


def _refuse_other_units(file: SourceFile, names: list[str], columns: Columns) -> None:
    counts = [names[column] for column in columns.counts]
    if len(counts) > 1 and not (columns.by_year or columns.by_sex):
        raise file.error(f"{' and '.join(counts)} may each be the count. Keep one of them.")
    of_households = words.HOUSEHOLDS.search(counts[0]) or "nucle" in key(counts[0])
    if SIZE not in columns.attributes:
        if of_households:
            raise file.error("it counts households, but not by size. Add a column `Componenti`.")
    elif columns.by_sex or (
        re.search("residenti$|abitanti|persone|popolazione", key(counts[0])) and (not of_households)
    ):
        raise file.error("it counts people by the size of their household. Count the households.")


def _without_totals(table: Table, columns: Columns) -> Table:
    """Drop the rows that add up others. A column of nothing but totals is already summed over."""
    is_total = np.zeros(len(table), bool)
    for column in (*columns.attributes.values(), *columns.others):
        if len(part := np.flatnonzero(table.matches(column, r"(?i)^\W*(di cui|of which)\b"))):
            raise table.error(int(part[0]), column, "it counts a part of another row. Delete it.")
        if not (totals := table.matches(column, _IS_TOTAL)).all():
            is_total |= totals
    if is_total.all():
        raise table.header.no_rows()
    if is_total.any():
        counts = np.nan_to_num(table.counts(columns.counts))
        if (lost := counts[is_total].max(axis=0) > counts[~is_total].sum(axis=0)).any():
            place = int(lost.argmax())
            raise table.error(
                int((counts[:, place] * is_total).argmax()),
                columns.counts[place],
                f"the total is more than the {counts[~is_total, place].sum():,.0f} of the other "
                "rows. Restore the rows that were lost, or delete the total.",
            )
    return table.filter(~is_total)


def _cells(file: SourceFile, table: Table, columns: Columns) -> pd.DataFrame:
    """Return a row for each year and combination of the model's labels."""
    import pandas as pd

    labels = {"comune": settle_comuni(file, stated_comuni(table) or [None] * len(table))}
    for name, column in columns.attributes.items():
        if not table.matches(column, _IS_TOTAL).all():
            if SIZE not in columns.attributes or name in ("zona", SIZE):
                labels |= _labels(table, name, column)
            else:
                file.note(f"households are summed over {table.heading(column)}.")
    if len(labels) == 1 and not columns.by_sex:
        raise file.error("it has nothing but totals. Export it with its classes.")
    years = table.parse(columns.year, _year, pa.int32(), required=columns.year is not None)
    rows = pd.DataFrame({**labels, "anno": years.to_pylist()})
    _refuse_repeats(table, columns, labels["comune"])

    counts, parts = table.counts(columns.counts), []
    for column, n in zip(columns.counts, counts.T, strict=True):
        if columns.by_year and np.isnan(n).all():
            continue
        # In a series, a class that did not exist yet is left blank.
        if not columns.by_year and np.isnan(n).any():
            row = int(np.isnan(n).argmax())
            raise table.error(row, column, "the count is missing. Fill it in, or delete the row.")
        parts.append(rows.assign(n=np.nan_to_num(n)))
        if columns.by_year:
            parts[-1]["anno"] = _year(table.heading(column))
        if columns.by_sex:
            parts[-1]["sesso"] = "MF"[len(parts) - 1]
    if not parts:
        raise file.error("it has no counts. Fill them in.")
    cells = _of_the_year(file, pd.concat(parts))
    keys = [name for name in cells.columns if name != "n"]
    cells = cells.groupby(keys, dropna=False, as_index=False)["n"].sum()
    _refuse_a_zone_of_totals(file, cells)
    return cells.astype({"anno": "Int32"})


def _labels(table: Table, name: str, column: int) -> dict[str, list[Any]]:
    if name == "zona":
        zones = table.parse(column, zone_of, required=True).to_pylist()
        # A zone that is typed in two ways takes the commoner.
        usual = {
            key(zone) or zone: zone for zone, _ in reversed(Counter(sorted(zones)).most_common())
        }
        return {name: [usual[key(zone) or zone] for zone in zones]}
    if name not in ("eta", SIZE):
        return {name: table.parse(column, partial(label_of, name), required=True).to_pylist()}
    ranges = ranges_of({unwrapped(text) for text in table.values(column) if text})
    convert = _size if name == SIZE else lambda text: ages_of([unwrapped(text)], ranges)
    spans = table.parse(column, convert, pa.list_(pa.int32()), required=True).to_pylist()
    distinct = sorted(set(map(tuple, spans)))
    for before, after in pairwise(distinct):
        if after[0] <= before[1]:
            one, other = (table.values(column)[spans.index(list(span))] for span in (before, after))
            raise table.error(
                spans.index(list(after)),
                column,
                f"{other!r} overlaps {one!r}. Keep classes that have no one in common.",
            )
    low, high = map(list, zip(*spans, strict=True))
    if name == "eta":
        return {"eta_min": low, "eta_max": high}
    return {"size": low, "and_over": [most == LARGEST_SIZE for most in high]}


def _size(text: str) -> tuple[int, int]:
    low, high = range_of(_PEOPLE.sub("", unwrapped(text)).strip()) or (0, 0)
    if low < 1 or (low < min(high, LARGEST_SIZE) and high < math.inf):
        raise ValueError("is not a size (2) or an open class (3 e oltre). Correct it.")
    return min(low, LARGEST_SIZE), int(min(high, LARGEST_SIZE))


def _year(text: str) -> int:
    """ISTAT's 1 January is 31 December of the year before."""
    if not (found := re.search(r"(?<!\d)(19|20)\d\d(?!\d)", text)):
        raise ValueError("has no year. Write it with four digits.")
    return int(found[0]) - bool(re.search(r"(?i)gennaio|(?<!\d)0?1[-/.]0?1(?!\d)", text))


def _of_the_year(file: SourceFile, cells: pd.DataFrame) -> pd.DataFrame:
    wanted = file.options.year
    if cells["anno"].isna().all():
        return cells.assign(anno=wanted or file.year_in_name())
    if not wanted:
        return cells
    if wanted not in (years := set(cells["anno"])):
        raise file.error(
            f"--year says {wanted}, but its years are {min(years)} to {max(years)}. Give one of "
            "those, or import it without --year."
        )
    return cells[cells["anno"] == wanted]


def _refuse_repeats(table: Table, columns: Columns, comuni: list[str]) -> None:
    keys = (*columns.attributes.values(), *columns.others, columns.year)
    first: dict[tuple, int] = {}
    for row, cell in enumerate(zip(comuni, *map(table.values, keys), strict=True)):
        if first.setdefault(cell, row) != row:
            raise table.error(row, None, f"it repeats {table.place(first[cell])}. Keep one row.")


def _refuse_a_zone_of_totals(file: SourceFile, cells: pd.DataFrame) -> None:
    for _, own in cells.groupby(["comune", "anno"], dropna=False) if "zona" in cells else ():
        totals = own.groupby("zona")["n"].sum()
        if (totals > 0).sum() > 2 and 2 * totals.max() == totals.sum() > 100:
            raise file.error(
                f"{totals.idxmax()!r} has as many as all the other zones together, so it seems to "
                "be their total. Delete its rows, or call it Totale."
            )


READER = Reader(
    lambda file: file.find_header(partial(columns_of, file)),
    read,
    {"household_cells": HOUSEHOLD_CELLS},
    order=95,
)
