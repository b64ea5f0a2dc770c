"""What a workspace holds for each comune, read without disturbing a build that is running."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from typing import Any

from animarium.demo import EMBEDDED_TOWNS
from animarium.errors import UserError
from animarium.sources.comuni.gazetteer import Comune, Gazetteer
from animarium.sources.comuni.mergers import heirs
from animarium.sources.landing.embedded import BOLOGNA
from animarium.sources.landing.merging import MERGED_TABLES
from animarium.sources.landing.parsed import parse_registered
from animarium.sources.registry import registry
from animarium.sources.registry.registry import RegisteredFile
from animarium.storage.workspace import Workspace

EMBEDDED = {BOLOGNA: "Bologna", **EMBEDDED_TOWNS}
REGISTER_FLOW = "istat_anag_sesso_eta_statociv"
NAME_COLUMNS = {"sections": ("comune", "nome"), "register": ("area_code", "area_name")}


class Holdings:
    """A snapshot of the registered files that are on disk."""

    def __init__(self, workspace: Workspace):
        self.workspace = workspace
        entries = registry.load(workspace)
        self.sources = entries.sources
        self.files: list[RegisteredFile] = []
        self.missing: list[RegisteredFile] = []
        for file in entries.files:
            (self.files if (workspace.fonti / file.path).is_file() else self.missing).append(file)
        lists = [
            [self._rows(file, table) for file in self._of_table(table)]
            for table in ("comuni_list", "comuni_changes")
        ]
        self._merged = Gazetteer({}, *lists) if lists[1] else None
        # By source id and by raw table, the codes that some file serves.
        self._served: dict[str, set[str]] = defaultdict(set)
        for file in self.files:
            for kind in (file.source_id, *file.tables):
                self._served[kind].update(self._today(file, file.served))
            if "sdmx" in file.tables and not self.sources[file.source_id].get("flusso"):
                self._add_flows(file)
        self.gazetteer = Gazetteer(self._comuni_with_a_base(), *lists)

    def has(self, comune: Comune, kind: str) -> bool:
        """Tell whether a source, or a raw table, has rows for a comune under any of its codes."""
        return not self._served[kind].isdisjoint(comune.codes)

    def has_any(self, kind: str) -> bool:
        return any(kind == file.source_id or kind in file.tables for file in self.files)

    def has_commuters(self, comune: Comune) -> bool:
        """Tell whether a matrix has those who leave the comune, or all of its predecessors."""
        return bool(comune.parts(self._origins))

    def has_schools(self, comune: Comune) -> bool:
        """Tell whether a register covers its province: a village may well have no school."""
        return comune.code[:3] in self._provinces_with_schools

    @cached_property
    def _origins(self) -> set[str]:
        return self._values("commute_flows", "origine")

    @cached_property
    def _provinces_with_schools(self) -> set[str]:
        listed = self._values("schools", "catastale")
        return {c.code[:3] for c in self.gazetteer.comuni if c.cadastral_code in listed}

    def _values(self, table: str, column: str) -> set[str]:
        files = self._of_table(table)
        return {row[column] for file in files for row in self._rows(file, table, (column,))}

    def _today(self, file: RegisteredFile, codes: Collection[str]) -> set[str]:
        """Put each merged comune in the place of its predecessors, as landing will."""
        if not self._merged or MERGED_TABLES.keys().isdisjoint(file.tables):
            return set(codes)
        heir = heirs(self._merged, set(codes))
        return {heir[code].code if code in heir else code for code in codes}

    def _of_table(self, table: str) -> list[RegisteredFile]:
        return [file for file in self.files if table in file.tables]

    def _add_flows(self, file: RegisteredFile) -> None:
        """Credit each flow of a file that mixes several, as the bulk files do."""
        source_of = {entry.get("flusso"): source_id for source_id, entry in self.sources.items()}
        areas = defaultdict(set)
        for row in self._rows(file, "sdmx", ("flow", "ref_area")):
            if row["flow"] in source_of and row["ref_area"] not in file.excluded:
                areas[source_of[row["flow"]]].add(row["ref_area"])
        for source_id, codes in areas.items():
            self._served[source_id].update(self._today(file, codes))

    def _comuni_with_a_base(self) -> dict[str, str | None]:
        names: dict[str, str | None] = {}
        for kind in ("sections", "constraint_cells", REGISTER_FLOW):
            names |= dict.fromkeys(self._served[kind])
        for table, (code, name) in NAME_COLUMNS.items():
            for file in self._of_table(table):
                if file.served and not file.source_id.endswith("_stranieri"):
                    found = {row[code]: row[name] for row in self._rows(file, table, (code, name))}
                    served = self._today(file, file.served)
                    names |= {key: found.get(key) or names.get(key) for key in served}
        return names | EMBEDDED

    def _rows(
        self, file: RegisteredFile, table: str, columns: Collection[str] | None = None
    ) -> list[dict[str, Any]]:
        """Return a file's rows of a raw table, or the distinct values of some columns."""
        import pyarrow.parquet as pq

        with registry.locked(self.workspace):
            try:
                parsed = parse_registered(self.workspace, file)
            except UserError:  # A build reports it, for the comuni that it concerns.
                return []
            rows = pq.ParquetFile(parsed.parquet(table)).read(columns)
        return (rows.group_by(list(columns)).aggregate([]) if columns else rows).to_pylist()
