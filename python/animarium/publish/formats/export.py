"""`animarium export`: one study area, one format, through the public or the complete regime."""

from __future__ import annotations

import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb

from animarium.errors import UserError
from animarium.publish.formats import activitysim, contacts, matsim, od, tables
from animarium.publish.formats.common import Export
from animarium.publish.queries.regimes import COMPLETO_WARNING, Regime
from animarium.publish.queries.study_area import PART_RESIDENTS, StudyArea, named, open_study
from animarium.publish.release.outbox import connect
from animarium.publish.release.public_folder import check_destination
from animarium.sources.registry.attributions import attributions_text
from animarium.storage.sql import quoted
from animarium.storage.workspace import Workspace

WRITERS: dict[str, Callable[[Export], None]] = {
    "parquet": tables.write_parquet,
    "geoparquet": tables.write_geoparquet,
    "csv": tables.write_csv,
    "matsim": matsim.write_matsim,
    "activitysim": activitysim.write_activitysim,
    "contacts": contacts.write_contacts,
    "od": od.write_od,
}

# Past this, DuckDB works on disk. It fails if a part's joins have much less.
_LEAST_BYTES, _BYTES_PER_RESIDENT = 400_000_000, 1_500
_THREADS = 2

_REGIME_NOTES = {
    Regime.PUBBLICO: "Coordinates are a random point in the census section, or else in the "
    "comune, shared by a household.",
    Regime.COMPLETO: "`lon` and `lat` are the address where there is one (see `indirizzo_fonte`).",
}
_SCENARIO_NOTE = (
    "The comuni follow one another in the order of their codes, and `id` and `nucleo` run on from "
    "one to the next. They are the same in every format for the same set of comuni."
)


@dataclass(frozen=True)
class Exported:
    description: str
    residents: int
    files: list[Path]
    warnings: list[str]


def export_study(
    workspace: Workspace,
    comuni: Sequence[str],
    file_format: str,
    folder: Path,
    *,
    completo: bool = False,
    crs: str | None = None,
    by: str | None = None,
) -> Exported:
    """Write the files, their notes and their credits. A failure leaves `folder` as it was."""
    file_format = file_format.lower()
    by = by and by.lower()
    _check_options(file_format, folder, crs, by)
    check_destination(workspace, folder)
    with connect(workspace) as connection:
        regime = Regime.COMPLETO if completo else Regime.PUBBLICO
        study = open_study(connection, comuni, regime)
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".export-", dir=folder.resolve()) as scratch:
            export = Export(study, Path(scratch) / "files", crs, by)
            export.folder.mkdir()
            if completo:
                export.warnings.append(COMPLETO_WARNING)
            _stream(export, WRITERS[file_format], Path(scratch) / "spill")
            for name, text in (
                (f"README_{file_format}.md", _readme(export)),
                ("ATTRIBUZIONI.md", attributions_text(workspace, study.source_ids)),
            ):
                (export.folder / name).write_text(text, encoding="utf-8", newline="\n")
            files = [path.replace(folder / path.name) for path in sorted(export.folder.iterdir())]
    return Exported(export.description, study.residents, files, export.warnings)


def _check_options(file_format: str, folder: Path, crs: str | None, by: str | None) -> None:
    if file_format not in WRITERS:
        raise UserError(f"There is no format {file_format!r}. Choose from {', '.join(WRITERS)}.")
    if crs is not None and file_format != "matsim":
        raise UserError("--crs is for matsim only: the other formats give longitude and latitude.")
    if by is not None and file_format != "od":
        raise UserError("--by is for od only: the other formats have a row for each person.")
    if by is not None and by not in od.LEVELS:
        raise UserError(f"Trips cannot be counted by {by!r}. Choose from {', '.join(od.LEVELS)}.")
    if folder.exists() and not folder.is_dir():
        raise UserError(f"{folder} is a file. --out names the folder to write into.")


def _stream(export: Export, writer: Callable[[Export], None], spill: Path) -> None:
    connection = export.connection
    largest = max(PART_RESIDENTS, *(comune.residents for comune in export.study.comuni))
    limit = _LEAST_BYTES + _BYTES_PER_RESIDENT * largest
    connection.execute(
        f"set temp_directory = {quoted(str(spill))}; set memory_limit = '{limit}B'; "
        f"set threads = {_THREADS}; set enable_progress_bar = false"
    )
    try:
        writer(export)
    except duckdb.IOException as error:
        raise UserError(f"The export failed: {error}. Check the free disk space.") from error
    except duckdb.OutOfMemoryException as error:
        raise UserError("The export ran out of memory. Export fewer comuni at a time.") from error
    finally:
        # The settings are shared with any connection that the caller has to the same file.
        with suppress(duckdb.Error):
            connection.execute("reset memory_limit; reset threads; reset temp_directory")
        connection.close()


def _readme(export: Export) -> str:
    study = export.study
    real = [comune for comune in study.comuni if not comune.fictional]
    dates = ", ".join(sorted({str(comune.reference_date) for comune in real}))
    origin = [f"It is drawn to match published counts dated {dates}."] if real else []
    if invented := [comune for comune in study.comuni if comune.fictional]:
        subject = "The town" if len(study.comuni) == 1 else f"Each of {named(invented)}"
        origin.append(f"{subject} is fictional: its counts, map and answers are all invented.")
    points = [
        *export.warnings,
        _REGIME_NOTES[study.regime],
        *([_SCENARIO_NOTE] if len(study.comuni) > 1 else []),
        *export.notes,
        *_absences(study),
        "Survey answers, where present, are copied from respondents of the whole region: "
        "a difference between zones shows who lives there, not what the zones think.",
    ]
    return (
        f"# {export.description}\n\n"
        f"{study.residents:,} residents, none of whom is a real person. {' '.join(origin)} "
        "ATTRIBUZIONI.md credits the sources; keep it with the data.\n\n"
        + "".join(f"- {point}\n" for point in points)
    )


def _absences(study: StudyArea) -> Iterator[str]:
    """Name the columns that have no source, together with those that the same comuni lack."""
    groups = defaultdict(list)
    for name in study.columns:
        lacking = (c for c in study.comuni if name in c.provenance and not c.has(name))
        groups[named(list(lacking))].append(f"`{name}`")
    for comuni, names in groups.items():
        where = "" if comuni == named(study.comuni) else f" in {comuni}"
        if comuni:
            yield f"No source was available for {', '.join(names)}{where}: they are NULL."
