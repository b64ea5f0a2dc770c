"""The imported name lists and 2011 tables. They serve from the moment of import, with no build."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import duckdb

from animarium.errors import UserError
from animarium.narrative.name_lists import NameLists, RegisteredName
from animarium.narrative.titles import TitleCount
from animarium.narrative.work import WorkCount
from animarium.publish.queries.comune import Comune
from animarium.sources.landing.parsed import parse_registered
from animarium.sources.registry import registry
from animarium.sources.registry.registry import RegisteredFile
from animarium.storage.workspace import Workspace

_USES = {"names": "nomi", "titles_2011": "titoli", "work_2011": "lavoro"}
# The 2011 tables' codes of the regions 01 to 20.
_NUTS = (
    *("ITC1", "ITC2", "ITC4", "ITDA", "ITD3", "ITD4", "ITC3", "ITD5", "ITE1", "ITE2"),
    *("ITE3", "ITE4", "ITF1", "ITF2", "ITF3", "ITF4", "ITF5", "ITF6", "ITG1", "ITG2"),
)
_NUTS_OF_REGION = {f"{number:02}": code for number, code in enumerate(_NUTS, 1)}


@dataclass(frozen=True)
class Repertoires:
    names: NameLists
    titles: list[TitleCount]
    work: list[WorkCount]
    sources: dict[str, str]  # of `titles_2011` and `work_2011`, where they are registered


def load_repertoires(workspace: Workspace, comune: Comune) -> Repertoires:
    files = _usable_files(workspace)
    names: dict[tuple[str, str | None, bool], list[RegisteredName]] = {}
    for file in files["names"]:
        # A later file replaces an earlier one's list of the same kind.
        lists: dict[tuple[str, str | None, bool], list[RegisteredName]] = {}
        for row in _rows(workspace, file, "names"):
            name = RegisteredName(file.source_id, *row)
            lists.setdefault((name.country, name.sesso, name.birth_year is None), []).append(name)
        names |= lists

    territories = [comune.code, _NUTS_OF_REGION.get(comune.region or "", "IT"), "IT"]
    census: dict[str, list[Any]] = {"titles_2011": [], "work_2011": []}
    sources = {}
    for table in census:
        for file in files[table][-1:]:
            census[table] = _rows(workspace, file, table, territories)
            sources[table] = file.source_id
    return Repertoires(
        NameLists(comune.region, (name for listed in names.values() for name in listed)),
        [TitleCount(*row[1:]) for row in census["titles_2011"]],
        [WorkCount(*row[1:]) for row in census["work_2011"]],
        sources,
    )


def _usable_files(workspace: Workspace) -> dict[str, list[RegisteredFile]]:
    """The files of each table, in order of import, that the registry allows for this use."""
    entries = registry.load(workspace)

    def allowed(file: RegisteredFile, use: str) -> bool:
        source = entries.sources[file.source_id]
        return use in (source.get("usabile_per") or ()) and use not in (
            source.get("non_usabile_per") or ()
        )

    return {
        table: [file for file in entries.files if table in file.tables and allowed(file, use)]
        for table, use in _USES.items()
    }


def _rows(
    workspace: Workspace, file: RegisteredFile, table: str, territories: list[str] | None = None
) -> list[Any]:
    """Read a file's table in sorted order; with `territories`, for the first that it has."""
    try:
        with registry.locked(workspace):
            path = parse_registered(workspace, file).parquet(table)
    except FileNotFoundError as error:
        raise UserError(
            f"{workspace.fonti / file.path} is missing. Import it again, or stop using it with "
            f"`animarium import --forget {file.file_id}`."
        ) from error
    with duckdb.connect() as connection:
        query = "select * exclude (file_id) from read_parquet(?, hive_partitioning = false)"
        if territories is None:
            return connection.execute(f"{query} order by all", [str(path)]).fetchall()
        query += " where territorio = ? order by all"
        found = (connection.execute(query, [str(path), code]).fetchall() for code in territories)
        return next(filter(None, found), [])
