"""ISTAT's 2011 matrix of commuters: fifteen fields with no header, and the only table of modes.

Its `S` records count the people of each pair; its `L` records estimate the same people by mode.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.sources.comuni.codes import identifier, padded_code
from animarium.sources.readers.common.flows import write_flows
from animarium.sources.readers.common.raw_tables import text_fields
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.sheets import TextSheet
from animarium.sources.tabular.table import Header, Table

CENSUS_DAY = date(2011, 10, 9)
FIELDS = (
    *("record", "residence", "province", "comune", "sex", "purpose", "place"),
    *("destination province", "destination comune", "state", "mode", "departure", "minutes"),
    *("estimate", "count"),
)
PURPOSES = {"1": "studio", "2": "lavoro"}
PLACES = {"1": "own", "2": "other", "3": "abroad"}
MODES = {
    "1": "treno",
    **dict.fromkeys(("2", "3", "4", "5", "6"), "bus_tram_metro"),
    "7": "auto_conducente",
    "8": "auto_passeggero",
    "9": "moto",
    "10": "bicicletta",
    "11": "altro",
    "12": "piedi",
}
SCHEMA = pa.schema(
    [*text_fields("origine", "destinazione", "motivo", "mezzo"), ("n", pa.float64())]
)

_RECORD = re.compile(r'^"?[SL]"?([ \t;,|])["\s]*[12](?:[ \t;,|"]+\d{1,3}){8}\b', re.MULTILINE)
_column = FIELDS.index


def _recognises(file: SourceFile) -> re.Match[str] | None:
    return _RECORD.search(file.opening[:4000])


def read(file: SourceFile, out: RawWriter) -> Reading:
    parts: dict[str, list[pa.Table]] = {"S": [], "L": []}
    for table in _blocks(file):
        record = table.parse(_column("record"), _one_of({"S": "S", "L": "L"}))
        place = table.parse(_column("place"), _one_of(PLACES))
        for kind, found in parts.items():
            in_italy = pc.and_(pc.equal(record, kind), pc.not_equal(place, "abroad"))
            found.append(_summed(_records(table.filter(in_italy), by_mode=kind == "L")))
    flows, modes = (_summed(pa.concat_tables(found)) for found in parts.values())
    write_flows(file, out, flows)
    if len(modes):
        out.write("commute_modes", modes)
    people, with_mode = (pc.sum(rows["n"]).as_py() or 0 for rows in (flows, modes))
    if not len(modes):
        file.note("it has no L records, which are the ones that give the mode of travel.")
    return Reading(
        "istat_pendolari_2011",
        f"commuters of 2011: {counted(people, 'person', 'people')} by pair of comuni, "
        f"{with_mode:,.0f} by mode",
        CENSUS_DAY,
    )


def _blocks(file: SourceFile) -> Iterator[Table]:
    """Read whole lines, and split them at blanks or at the mark that a spreadsheet put there."""
    first = _recognises(file)
    assert first
    lines = TextSheet(file, file.opening, "\x1f")
    above = file.opening.count("\n", 0, first.start())
    header = Header(lines, -1, list(FIELDS))
    for block in lines.headerless().stream([0], bare_quotes=True):
        block = block.filter((block.lines > above) & block.matches(0, r"\w"))
        text = pc.replace_substring(block.text(0), '"', "")
        if not first[1].isspace():
            text = pc.utf8_trim_whitespace(pc.replace_substring(text, first[1], " "))
        fields = pc.ascii_split_whitespace(text)
        widths = pc.list_value_length(fields).to_numpy()
        if (widths != len(FIELDS)).any():
            row = int(np.argmax(widths != len(FIELDS)))
            raise file.error(
                f"{block.place(row)} has {counted(widths[row], 'field')}, and a record has "
                f"{len(FIELDS)}. Mend that line, or download the file again."
            )
        cells = {column: pc.list_element(fields, column) for column in range(len(FIELDS))}
        yield Table(header, cells, block.lines)


def _records(table: Table, by_mode: bool) -> pa.Table:
    three_digits = partial(padded_code, width=3, what="the code of a province or of a comune in it")

    def comune(prefix: str) -> pa.Array:
        halves = (
            table.parse(_column(prefix + half), three_digits) for half in ("province", "comune")
        )
        return pc.binary_join_element_wise(*halves, "")

    columns = {
        "origine": comune(""),
        "destinazione": comune("destination "),
        "motivo": table.parse(_column("purpose"), _one_of(PURPOSES)),
    }
    if by_mode:
        columns["mezzo"] = table.parse(_column("mode"), _one_of(MODES))
        columns["n"] = table.parse(_column("estimate"), _people, pa.float64())
    else:
        columns["n"] = table.parse(_column("count"), lambda text: round(_people(text)), pa.int64())
    return pa.table(columns)


def _one_of(labels: Mapping[str, str]) -> Callable[[str], str]:
    def label(text: str) -> str:
        if (code := identifier(text)) not in labels:
            raise ValueError(f"is not one of the codes {', '.join(labels)}. Correct it.")
        return labels[code]

    return label


def _people(text: str) -> float:
    if not re.fullmatch(r"\d{1,8}([.,]\d{1,2})?", text, re.ASCII):
        raise ValueError("is not a number of people. Correct it.")
    return float(text.replace(",", "."))


def _summed(rows: pa.Table) -> pa.Table:
    keys = rows.column_names[:-1]
    sums = rows.group_by(keys, use_threads=False).aggregate([("n", "sum")])
    sums = sums.select([*keys, "n_sum"]).rename_columns([*keys, "n"])
    return sums.sort_by([(key, "ascending") for key in keys])


READER = Reader(_recognises, read, {"commute_modes": SCHEMA}, order=12)
