"""ISTAT's list of comuni, in the layout of its CSV or of its territorial-units service."""

from functools import partial

from animarium.labels.vocabulary import is_fictional
from animarium.sources.comuni.codes import comune_code, padded_code
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import Header

CODE_COLUMNS = (
    "Codice Comune formato alfanumerico",
    "Codice Comune (alfanumerico)",
    "Codice Comune formato numerico",
    "Codice Comune (numerico)",
)
NAME_COLUMNS = ("Denominazione (Italiana e straniera)", "Comune", "Denominazione in italiano")
PROVINCE_COLUMNS = ("Provincia/Uts", "Denominazione provincia", "Provincia")


def _is_header(header: Header) -> bool:
    return header.has_any(*CODE_COLUMNS) and header.has("Codice Regione")


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = file.header(_is_header)
    table, code = header.read().without_totals(), header.require(*CODE_COLUMNS)
    comuni = table.parse(code, comune_code, required=True).to_pylist()
    rows: dict[str, int] = {}
    for row, comune in enumerate(comuni):
        if (first := rows.setdefault(comune, row)) != row:
            raise table.error(row, code, f"{comune} is also in {table.place(first)}. Keep one.")
    # The wording of this heading changes between editions.
    unit = [name for name in header.names if name.lower().startswith("denominazione dell'unit")]
    region_code = partial(padded_code, width=2, what="the code of a region")
    out.write(
        "comuni_list",
        {
            "comune": comuni,
            "nome": table.parse(header.require(*NAME_COLUMNS), str, required=True),
            "regione": table.parse(header.require("Codice Regione"), region_code, required=True),
            "provincia": table.text(header.find(*unit, *PROVINCE_COLUMNS)),
            "sigla": table.text(header.find("Sigla automobilistica")),
            "catastale": table.text(header.find("Codice Catastale del comune", "Codice catasto")),
        },
    )
    return Reading(
        "istat_elenco_comuni",
        f"list of comuni: {counted(len(comuni), 'comune', 'comuni')}",
        fictional=all(map(is_fictional, comuni)),
    )


READER = Reader(lambda file: file.find_header(_is_header), read, order=25)
