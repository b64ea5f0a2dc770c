"""A reply of ISTAT's SDMX service in SDMX-CSV, or an export of its Data Browser or of I.Stat."""

import re

import pyarrow as pa
import pyarrow.compute as pc

from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.readers.common.sdmx_cells import (
    DIMENSIONS,
    FLOW_COLUMNS,
    Tally,
    code_columns,
    flow_sources,
    read_cells,
    without_repeats,
)
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import Header

REGISTER_FLOW = "22_289_DF_DCIS_POPRES1_26"
# The same table by single age: for one region's comuni, or with no marital status.
REGISTER_EXTRACTS = re.compile(r"22_289(_LT|_DF_DCIS_POPRES1_([3-9]|3B|1\d|2[0-4]))?|DCIS_POPRES1")
# What a comune's rows must have to span everyone: each sex, from the youngest to the oldest.
CORNERS = {(sex, age) for sex in "12" for age in ("Y0", "Y_GE100")}


def _is_header(header: Header) -> bool:
    return header.has("ITTER107", "TIME", "Value") or all(
        any(name.startswith(start) for name in header.keys) for start in ("refarea", "timeperiod")
    )


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = file.header(_is_header)
    column = code_columns(header).find(*FLOW_COLUMNS)
    flow = _flow(file, header, column)
    tally, corners = Tally(), set()
    for table, cells in read_cells(header):
        for other in table.parse(column, _flow_id).unique().drop_null().to_pylist():
            if other != flow:
                raise file.error(f"it mixes the flows {flow} and {other}. Keep a file for each.")
        cells = without_repeats(table, cells)
        tally.add(cells)
        if flow == REGISTER_FLOW:
            corners |= _corners(cells)
        out.write("sdmx", {"flow": flow, **{name: cells[name] for name in cells.column_names}})
    if not tally.rows:
        raise header.no_rows()
    if flow == REGISTER_FLOW:
        _note_lacking_bases(file, tally, corners)
    return Reading(flow_sources()[flow], f"SDMX reply, flow {flow}: {tally}")


def _corners(cells: pa.Table) -> set[tuple[str, ...]]:
    names = ["ref_area", "sex", "age"]
    if not set(names) <= set(cells.column_names):
        return set()
    ends = cells.filter(pc.field("age").isin([age for _, age in CORNERS]))
    return {tuple(row.values()) for row in ends.group_by(names).aggregate([]).to_pylist()}


def _note_lacking_bases(file: SourceFile, tally: Tally, corners: set[tuple[str, ...]]) -> None:
    lacking = [
        area
        for area in sorted(tally.comuni)
        if not all((area, *corner) in corners for corner in CORNERS)
    ]
    if lacking or not tally.comuni:
        whose = (
            f" of {counted(len(lacking), 'comune', 'comuni')}, such as {lacking[0]}"
            if lacking
            else " of any comune"
        )
        file.note(
            f"it lacks the residents by sex and single year of age{whose}, so a build does not "
            "start from it. Export the table again with both sexes and every age."
        )


def _flow_id(text: str) -> str:
    """Take the id out of `IT1:<id>(1.0)`."""
    flow = re.sub(r"^\w+:|\(.*", "", text).strip().upper()
    return REGISTER_FLOW if REGISTER_EXTRACTS.fullmatch(flow) else flow


def _is_register(header: Header) -> bool:
    """Tell the register from its columns. Its table of foreigners has no marital status."""
    columns = code_columns(header)
    indicator = columns.find("DATA_TYPE", "TIPO_DATO15")
    if indicator is None or columns.has_any(*DIMENSIONS["citizenship"], *DIMENSIONS["country"]):
        return False
    below = header.sheet.head[header.row + 1 :]
    on_1_january = any(row[indicator:][:1] and row[indicator].startswith("JAN") for row in below)
    return on_1_january and columns.has_any(*DIMENSIONS["marital_status"])


def _flow(file: SourceFile, header: Header, column: int | None) -> str:
    if column is None:  # ISTAT's data browser names the flow in the file's name only
        stated = re.findall(r"(?:\d+_\d+_)?DF_[A-Z0-9_]*[A-Z0-9]|DC[A-Z]{2}_[A-Z0-9]+", file.name)
        if not stated and _is_register(header):
            stated = [REGISTER_FLOW]
    else:
        below = header.sheet.head[header.row + 1 :]
        stated = [
            row[column] for row in below if row[column : column + 1] and sum(map(bool, row)) > 3
        ]
        if not stated:
            raise header.no_rows()
    if not stated:
        raise file.error(
            "this seems to be an SDMX table, but it has no column DATAFLOW. "
            "Put the flow's id in the file's name."
        )
    flow = _flow_id(stated[0])
    if flow not in flow_sources():
        raise file.error(
            f"this seems to be an SDMX reply of the flow {flow[:80]}, which a build does not use. "
            "`animarium sources` lists the tables that it does."
        )
    return flow


READER = Reader(lambda file: file.find_header(_is_header), read, order=16)
