"""ISTAT's section table of any census, and the same columns for small areas of the user's own."""

from datetime import date

import numpy as np

from animarium.errors import UserError
from animarium.sources.comuni.codes import identifier
from animarium.sources.readers.common.layers import shape_column
from animarium.sources.readers.common.reader import RawWriter, Reader, Reading, counted
from animarium.sources.readers.common.section_counts import read_counts
from animarium.sources.readers.common.section_editions import (
    BY_SEX_AND_AGE,
    PERMANENT,
    SECTION_COUNTS,
    Edition,
    edition_of_ids,
    likely_editions,
)
from animarium.sources.readers.common.section_keys import (
    SectionKeys,
    has_id_column,
    id_column,
    refuse_shared_sections,
    section_keys,
)
from animarium.sources.readers.zone_lookup import write_lookup
from animarium.sources.tabular.files import SourceFile
from animarium.sources.tabular.table import Header, Table, key

COUNT_KEYS = {key(name) for name in SECTION_COUNTS}
WIDER_AREAS = ("ACE", "CODASC", "CODLOC", "LOC2011")


def _is_header(header: Header) -> bool:
    return len(COUNT_KEYS.intersection(header.keys)) >= 3


def _recognises(file: SourceFile) -> bool:
    header = file.find_header(_is_header)
    if header and file.member and header.has_any(*WIDER_AREAS):
        return has_id_column(file, header)  # the zip of 2011 also has the sums by wider areas
    return header is not None


def read(file: SourceFile, out: RawWriter) -> Reading:
    header = file.header(_is_header)
    column = id_column(file, header)
    editions = likely_editions(
        header, header.names[column], file.options.year or file.year_in_name()
    )
    _refuse_missing_columns(file, header, editions[0])
    table = header.read().without_totals(column, header.find("COMUNE"))
    if not len(table):
        raise header.no_rows()
    keys = section_keys(file, table, column)
    refuse_shared_sections(table, keys)
    _refuse_duplicates(file, table, keys, out)
    edition, counts = _first_that_adds_up(file, table, editions)
    levels = {
        "asc1": table.parse(header.find("COM_ASC1", "CODASC"), _zone_code),
        "asc2": table.parse(header.find("COM_ASC2"), _zone_code),
        "asc3": table.parse(header.find("COM_ASC3"), _zone_code),
    }
    names = table.parse(header.find("nome comune", "denominazione comune", "COMUNE"), _name)
    numbering = edition_of_ids(header.names[column]) or (None if edition is PERMANENT else edition)
    ids = {"comune": keys.comuni, "sezione": keys.sections, "basi": numbering and numbering.year}
    out.write("sections", {**ids, "nome": names, **levels, **counts})
    if numbering and numbering is not PERMANENT:
        file.note(
            f"its sections are those of {numbering.year}. For a map, import that year's outlines; "
            "those of another census are not used."
        )

    totals = [
        counted(len(set(keys.comuni)), "comune", "comuni"),
        counted(len(table), "section"),
        counted(sum(counts[name].sum() for name in BY_SEX_AND_AGE), "resident"),
    ]
    if "PF1" in counts:
        totals.append(counted(np.nansum(counts["PF1"]), "household"))
    zone = header.find(file.options.zone_column or "zona")
    if zone is not None and table.text(zone).null_count < len(table):
        totals.append(write_lookup(table, keys, zone, out))
    if shape_column(file):
        file.note("its outlines are not read. Import a copy that has only them and the section id.")
    day = _reference_date(file, edition, counts)
    census = 2023 if edition is PERMANENT and day.year >= 2023 else edition.year
    kind = "section table" if edition is PERMANENT else f"section table of the {census} census"
    # An office may count its own register by ISTAT's sections, but has no census of education.
    is_census = keys.are_istat and (day.year <= census or "P91" in counts)
    source = f"istat_sezioni_{census}" if is_census else "utente_sezioni"
    return Reading(source, f"{kind}: {', '.join(totals)}", day)


def _refuse_missing_columns(file: SourceFile, header: Header, edition: Edition) -> None:
    if missing := [name for name in edition.required if not header.has(name)]:
        needed = "P30-P45 and P67-P82" if edition is PERMANENT else f"P14-P45 in {edition.year}"
        maybe_earlier = edition is PERMANENT and not header.has_any(*PERMANENT.telling)
        raise file.error(
            f"this is a section table, but it lacks {', '.join(missing)}. Residents by sex and "
            f"five-year class ({needed}) are required. Add what is missing, then run "
            f"`animarium import {file.path.name}` again"
            + ("; if it is of an earlier census, add --year 2011." if maybe_earlier else ".")
        )


def _first_that_adds_up(
    file: SourceFile, table: Table, editions: list[Edition]
) -> tuple[Edition, dict[str, np.ndarray]]:
    """Read the counts as each edition in turn. If none fits, give the likeliest one's fault."""
    faults, notes = [], list(file.notes)
    for edition in editions:
        if table.header.has(*edition.required):
            try:
                return edition, read_counts(file, table, edition)
            except UserError as fault:
                faults.append(fault)
                file.notes[:] = notes
    raise faults[0]


def _reference_date(file: SourceFile, edition: Edition, counts: dict[str, np.ndarray]) -> date:
    if edition is PERMANENT:
        # A year in the name that is earlier than the columns is that of the sections' outlines.
        earliest = 2023 if "EM1" in counts else 2021
        return date(file.options.year or max(file.year_in_name() or 0, earliest), 12, 31)
    year = file.options.year or edition.year
    if year != edition.year:
        file.note(f"its columns are those of the {edition.year} census; it is dated as asked.")
    return edition.day if year == edition.year else date(year, 12, 31)


def _zone_code(text: str) -> str | None:
    code = identifier(text)
    return None if code.lower() in ("0", "-", "na", "n/a", "nan", "null") else code


def _name(text: str) -> str | None:
    return None if identifier(text).isdecimal() else text


def _refuse_duplicates(file: SourceFile, table: Table, keys: SectionKeys, out: RawWriter) -> None:
    inside = f" of {file.name}" if file.member else ""
    for row, section in enumerate(keys.sections):
        if first := out.seen.get(("section", section)):
            raise table.error(
                row,
                keys.column,
                f"section {section} is duplicated: it is also in {first}. Keep one row for each "
                f"section, then run `animarium import {file.path.name}` again.",
            )
        out.seen["section", section] = table.place(row) + inside


READER = Reader(_recognises, read, order=30)
