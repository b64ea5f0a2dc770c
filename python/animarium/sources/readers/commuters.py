"""ISTAT's 2021 matrices of those who travel to work or to study, by pair of comuni."""

from datetime import date

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.sources.comuni import packaged
from animarium.sources.comuni.codes import comune_code
from animarium.sources.readers.common.flows import write_flows
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import Header, Table

CENSUS_YEAR = 2021
ORIGIN = "Procom_res"
DESTINATIONS = {"lavoro": ("Procom_lav",), "studio": ("Procom_stu", "Procom_stud", "Procom_studio")}
PURPOSES = {"lavoro": "work", "studio": "study"}


def _is_header(header: Header) -> bool:
    destinations = (name for names in DESTINATIONS.values() for name in names)
    return header.has(ORIGIN) or (header.has("Pendolari") and header.has_any(*destinations))


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = file.header(_is_header)
    purpose = "studio" if header.has_any("Prov_stu", *DESTINATIONS["studio"]) else "lavoro"
    origin, destination = header.require(ORIGIN), header.require(*DESTINATIONS[purpose])
    count = header.require("Pendolari")
    table = header.read([origin, destination, count]).without_totals(origin, destination)
    if not len(table):
        raise header.no_rows()
    origins, destinations = (
        table.parse(column, comune_code, required=True) for column in (origin, destination)
    )
    people = table.counts([count])[:, 0]
    if np.isnan(people).any():
        row = int(np.isnan(people).argmax())
        raise table.error(row, count, "the count is missing. Fill it in, or delete the row.")
    _refuse_repeats(table, origins, destinations)

    known = pa.array(row["comune"] for row in packaged.edition())
    codes = pa.concat_arrays([origins, destinations]).unique()
    if unknown := sorted(codes.filter(pc.invert(pc.is_in(codes, known))).to_pylist()):
        file.note(
            f"{counted(len(unknown), 'code')}, such as {unknown[0]}, named no comune in "
            f"{CENSUS_YEAR}. Flows between places that are on no map are left out."
        )
    pairs = {"origine": origins, "destinazione": destinations, "motivo": [purpose] * len(table)}
    write_flows(file, out, pa.table({**pairs, "n": people.astype(np.int32)}))
    return Reading(
        f"istat_pendolari_{purpose}",
        f"commuters for {PURPOSES[purpose]}: {counted(people.sum(), 'person', 'people')} in "
        f"{counted(len(table), 'pair')} of comuni",
        date(file.options.year or CENSUS_YEAR, 12, 31),
    )


def _refuse_repeats(table: Table, origins: pa.Array, destinations: pa.Array) -> None:
    pairs = pc.binary_join_element_wise(origins, destinations, " to ")
    first = pc.index_in(pairs, pairs).to_numpy()
    if len(repeats := np.flatnonzero(first != np.arange(len(pairs)))):
        row = int(repeats[0])
        raise table.error(
            row, None, f"{pairs[row]} is also in {table.place(first[row])}. Keep one of them."
        )


READER = Reader(lambda file: file.find_header(_is_header), read, order=25)
