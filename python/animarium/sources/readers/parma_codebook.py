"""The codebook of Parma's register extract, for the names of its country codes."""

import pyarrow as pa
import pyarrow.compute as pc

from animarium.labels.country_names import find_country
from animarium.sources.comuni.codes import identifier
from animarium.sources.readers.common.raw_tables import text_fields
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.readers.parma_register import PARMA
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import Header

COLUMNS = ("CAMPO", "CODICE", "DESCRIZIONE CODICE")
TABLES = {"country_codes": pa.schema(text_fields("comune", "codice", "nome"))}


def _is_header(header: Header) -> bool:
    return header.has(*COLUMNS)


def read(file: SourceFile, out: RawWriter) -> Reading:
    header, layout = file.header(_is_header), PARMA.for_file(file)
    field, code, name = (header.require(column) for column in COLUMNS)
    table = header.read()
    table.cells[field] = pc.fill_null_forward(table.text(field))  # it may head its codes only once
    table = table.filter(table.matches(field, "(?i)^cittad") & ~table.is_empty(code))
    pairs = zip(table.parse(code, identifier).to_pylist(), table.values(name), strict=True)
    names = {number: label for number, label in pairs if label}
    if not names:
        raise file.error("it lists no code of the field Cittad. Import the whole codebook.")

    summary = f"codebook: {counted(len(names), 'country code')}"
    known = {number: found for number, label in names.items() if (found := find_country(label))}
    if known and all(country.codice_istat == number for number, country in known.items()):
        # The codes are ISTAT's, so they are better evidence than a spelling that we lack.
        names = {n: label for n, label in names.items() if n in known or not find_country(n)}
    out.write(
        "country_codes",
        {"comune": layout.comune, "codice": list(names), "nome": list(names.values())},
    )
    return Reading(layout.source_id, summary)


READER = Reader(lambda file: file.find_header(_is_header), read, TABLES, order=25)
