"""The files of `warehouse/public/`. The same data always give the same bytes."""

from __future__ import annotations

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import duckdb

from animarium.publish.release import references
from animarium.publish.release.batch import Batch
from animarium.publish.release.documents import (
    FORMAT,
    describe_file,
    records,
    write_json,
    write_text,
)
from animarium.publish.release.manifest import describe_population
from animarium.publish.release.outlines import SECTIONS_FILE, boundary_file, outline_files
from animarium.publish.release.parquet import write_residents
from animarium.publish.release.section_references import section_counts
from animarium.sources.registry.attributions import attributions_text
from animarium.storage.workspace import Workspace

INDEX_FILE = "comuni.json"
_COMUNE_COLUMNS = """
comune as codice, nome, regione, nome_regione, livello, residenti, fictional, tier,
copertura_indirizzi, data_riferimento, replicate, fingerprint
"""

_FACTS = f"select comune, {_COMUNE_COLUMNS} from main.comuni where {{batch}} order by comune"
_ZONES = "select comune, zona, nome from main.zones where {batch} order by all"
_MEANS = "select comune, variable, mean from main.avq_medie_nazionali where {batch} order by all"

_PROVENANCE = """
select comune, attribute, source_id, resolution, guarantee, note
from main.attribute_provenance where {batch} order by all
"""

# The middle of the extent does not depend on the order of the rows, as a mean of floats would.
_INDEX = f"""
with layers as (
    select
        comune,
        round((min(lon_pubblica)::double + max(lon_pubblica)) / 2, 3) as lon,
        round((min(lat_pubblica)::double + max(lat_pubblica)) / 2, 3) as lat
    from main.population
    group by comune
)
select {_COMUNE_COLUMNS}, lon, lat
from main.comuni left join layers using (comune)
order by comune
"""


def write_comuni(connection: duckdb.DuckDBPyConnection, folders: Mapping[str, Path]) -> None:
    """Write every public file of some comuni, each into its folder, from the published marts."""
    batch = Batch(connection, folders)
    for folder in folders.values():
        folder.mkdir(parents=True, exist_ok=True)
    # Arrow and DuckDB write the residents on one core, while Python's documents take the other.
    with connection.cursor() as cursor, ThreadPoolExecutor(1) as pool:
        residents = pool.submit(write_residents, Batch(cursor, folders), folders)
        names = {comune: _write_references(batch, comune, to) for comune, to in folders.items()}
        outlines = {comune: outline_files(batch, comune) for comune in folders}
        residents.result()
    for comune, folder in folders.items():
        _write_manifest(batch, comune, folder, names[comune], outlines[comune])


def _write_references(batch: Batch, comune: str, folder: Path) -> list[str]:
    (facts,) = batch.records(_FACTS, comune)
    documents = {
        "riferimenti.json": references.census_blocks(batch, comune, facts["residenti"]),
        "qualita.json": references.quality(batch, comune),
    }
    if by_section := section_counts(batch, comune):
        documents["riferimenti_sezioni.json"] = by_section
    for name, document in documents.items():
        write_json(folder / name, document)
    return list(documents)


def _write_manifest(
    batch: Batch, comune: str, folder: Path, documents: list[str], outlines: dict[str, str]
) -> None:
    (facts,) = batch.records(_FACTS, comune)
    zones = {row["zona"]: row["nome"] for row in batch.records(_ZONES, comune)}
    population = describe_population(folder, zones)
    layers = population["strati"]
    if layers["punti"] and not outlines:  # such points place nobody
        layers["punti"], outlines = False, boundary_file(batch, comune)
    layers["contorni"] = SECTIONS_FILE in outlines
    for name, text in outlines.items():
        write_text(folder / name, text)
    means = batch.records(_MEANS, comune)
    names = ("pop.parquet", "nuclei.parquet", *documents, *outlines)
    # Written last: a folder is whole when its files match its manifest.
    write_json(
        folder / "manifest.json",
        {
            "formato": FORMAT,
            "versione": _version(),
            "comune": facts,
            "file": {name: describe_file(folder / name) for name in names},
            **population,
            "provenienza": batch.records(_PROVENANCE, comune),
            "medie_nazionali": {row["variable"]: row["mean"] for row in means},
        },
    )


def write_index(connection: duckdb.DuckDBPyConnection, workspace: Workspace) -> None:
    """Write the list of comuni, and the credits for the sources that they use."""
    used = connection.execute("select distinct source_id from main.comune_sources").fetchall()
    credits = attributions_text(workspace, (source_id for (source_id,) in used))
    write_text(workspace.public / "ATTRIBUZIONI.md", credits, durable=True)
    write_json(
        workspace.public / INDEX_FILE,
        {"formato": FORMAT, "comuni": records(connection, _INDEX)},
        durable=True,
    )


@cache
def _version() -> str:
    try:
        return version("animarium")
    except PackageNotFoundError:  # run from a checkout that was never installed
        return "dev"
