"""Comuni that have the same residents, such as a merged comune and its predecessors."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence

import pyarrow.parquet as pq

from animarium.build.plan import known_comuni
from animarium.labels.vocabulary import is_fictional
from animarium.sources.comuni import packaged
from animarium.sources.comuni.codes import comune_of_section
from animarium.sources.comuni.gazetteer import Gazetteer
from animarium.sources.comuni.mergers import lineage
from animarium.sources.landing.landed import LandedFile
from animarium.storage.workspace import Workspace


def overlaps(
    workspace: Workspace,
    files: Sequence[LandedFile],
    chosen: Collection[str],
    built: Collection[str],
) -> dict[str, str]:
    """Say of each chosen comune that would be in `population` twice what clears the way."""
    in_the_way: dict[str, set[str]] = defaultdict(set)
    refusals = {}
    for whole, parts in _parts(workspace, files, {*chosen, *built}).items():
        for part in parts:
            if part in built:
                in_the_way[whole].add(part)
            if whole in built:
                in_the_way[part].add(whole)
            elif part not in built:
                refusals[part] = f"Its residents are also those of {whole}. Build only one of them."
    return refusals | {
        comune: f"Its residents are already in the warehouse, under {', '.join(sorted(others))}. "
        f"Run `animarium remove {' '.join(sorted(others))} --keep-sources`, then build it again."
        for comune, others in in_the_way.items()
    }


def _parts(
    workspace: Workspace, files: Sequence[LandedFile], codes: set[str]
) -> dict[str, set[str]]:
    """Return for each code the others whose territory it has taken in."""
    new = {code for code in codes if not is_fictional(code)}
    new -= {row["comune"] for row in packaged.edition()}
    if len(codes) < 2 or not (new or any("comuni_changes" in file.tables for file in files)):
        return {}
    by_code = Gazetteer.landed(known_comuni(workspace, files), workspace).by_code
    parts: dict[str, set[str]] = defaultdict(set)
    for code in codes & by_code.keys():
        parts[code].update(*(comune.codes for comune in lineage(by_code[code])))
    # With no list of changes, ISTAT's sections still carry the codes of the predecessors.
    for file in files:
        if "sections" in file.tables and not file.problem and new.intersection(file.comuni):
            path = workspace.raw / "sections" / f"{file.file_id}.parquet"
            for row in pq.ParquetFile(path).read(["comune", "sezione"]).to_pylist():
                former = row["comune"] in new and comune_of_section(row["sezione"])
                if former and former not in file.comuni:
                    parts[row["comune"]].add(former)
    return {code: (found & codes) - {code} for code, found in sorted(parts.items())}
