"""The four regimes: the one place that decides what may leave the warehouse.

Every way out (`export`, `sample`, `survey`, `site`, `view`, the Python API) reads residents through
`open_release` or serves the files of `public_files`. Three regimes start from the SQL allow-list,
`exports.public_residents`, so a new column is private until it is named there or here.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

import duckdb

from animarium.errors import UserError
from animarium.publish.filters import columns_read_by
from animarium.sql import quoted
from animarium.vocabulary import AVQ_VARIABLES, RING1_ATTRIBUTES
from animarium.warehouse import built_comune
from animarium.workspace import Workspace


class Regime(StrEnum):
    PUBBLICO = "pubblico"
    PERSONA = "persona"
    NARRATIVO = "narrativo"
    COMPLETO = "completo"


# A policy, not a setting: no flag or argument changes it.
SAMPLE_CAP = 100
CAPPED_REGIMES = (Regime.PERSONA, Regime.NARRATIVO)

COMPLETO_WARNING = (
    "This is the complete regime: it holds uid, donor_id, street, civic number and the "
    "coordinates of real front doors. Keep it on this machine and do not publish it."
)

_INDEX_FILES = ("comuni.json", "ATTRIBUZIONI.md")
_COMUNE_FILES = (
    "pop.parquet",
    "nuclei.parquet",
    "manifest.json",
    "riferimenti.json",
    "riferimenti_sezioni.json",
    "qualita.json",
    "sezioni.geojson",
    "zone.geojson",
)
# The columns of `exports.public_residents`, for checking files without the warehouse.
_PUBLIC_COLUMNS = frozenset(
    (*RING1_ATTRIBUTES, "paese", "area", "eta_anni", "sezione", *AVQ_VARIABLES, "firma")
) | {"id", "lon", "lat", "nucleo", "ruolo"}

_RESEARCH_SQL = """
select
    allowed.*,
    population.uid,
    zones.nome as nome_zona,
    members.id_nucleo,
    households.componenti,
    households.tipo as tipo_nucleo
    {address}
from exports.public_residents as allowed
inner join main.population as population
    on allowed.comune = population.comune and allowed.id = population.id_pubblico
left join main.zones as zones on allowed.comune = zones.comune and allowed.zona = zones.zona
left join main.household_members as members
    on population.comune = members.comune and population.uid = members.uid
left join main.households as households
    on members.comune = households.comune and members.id_nucleo = households.id_nucleo
where allowed.comune = {comune} and population.comune = {comune}
"""

_COMPLETE_SQL = """
select
    population.* exclude (id_pubblico, nucleo_pubblico),
    population.id_pubblico as id,
    population.nucleo_pubblico as nucleo,
    members.id_nucleo,
    members.ruolo
from main.population as population
left join main.household_members as members
    on population.comune = members.comune and population.uid = members.uid
where population.comune = {comune}
"""


@dataclass(frozen=True)
class Release:
    """The residents of one comune, with the columns that one regime shows and no others."""

    connection: duckdb.DuckDBPyConnection
    comune: str
    regime: Regime
    sql: str
    columns: dict[str, str]  # name -> DuckDB type

    def filtered(self, where: str | None) -> tuple[str, set[str]]:
        """Return the query for the residents who meet a user's condition, and the columns it reads.

        The condition sees only this regime's columns, so it cannot probe the hidden ones.
        """
        if where is None or not where.strip():
            return self.sql, set()
        read = columns_read_by(self.connection, where, list(self.columns), self.regime)
        return f"select * from ({self.sql}) where (\n{where}\n)", read


def open_release(
    connection: duckdb.DuckDBPyConnection,
    comune: str,
    regime: Regime = Regime.PUBBLICO,
    *,
    people: int | None = None,
    civico: bool = False,
) -> Release:
    """Open a comune, given by code or name. The capped regimes must say how many `people`."""
    check_request(regime, people, civico)
    code = built_comune(connection, comune)
    sql = _residents_sql(regime, civico, quoted(code))
    columns = {row[0]: row[1] for row in connection.execute(f"describe {sql}").fetchall()}
    return Release(connection, code, regime, sql, columns)


def sample_regime(name: str) -> Regime:
    if name not in CAPPED_REGIMES:
        raise UserError(
            f"A sample is in the regime persona or narrativo, not {name!r}. "
            "For the whole population, public or complete, use `animarium export`."
        )
    return Regime(name)


def check_request(regime: Regime, people: int | None, civico: bool = False) -> None:
    if civico and regime is not Regime.NARRATIVO:
        raise UserError("Only the narrativo regime shows a civic number: add --regime narrativo.")
    if regime not in CAPPED_REGIMES:
        return
    if people is None or people < 1:
        raise UserError(f"A sample has 1 to {SAMPLE_CAP} people, not {people}.")
    if people > SAMPLE_CAP:
        raise UserError(
            f"The {regime} regime gives at most {SAMPLE_CAP} people a call, and you asked for "
            f"{people}. Its records read like real people: a few dozen illustrate a study, while "
            "more make a dataset that can be mistaken for a register. No flag lifts the cap. "
            "For everyone, without names or addresses, use `animarium export`."
        )


def _residents_sql(regime: Regime, civico: bool, comune: str) -> str:
    if regime is Regime.PUBBLICO:
        return f"select * from exports.public_residents where comune = {comune}"
    if regime is Regime.COMPLETO:
        return _COMPLETE_SQL.format(comune=comune)
    address = ", population.via" if regime is Regime.NARRATIVO else ""
    if civico:
        address += ", population.civico"
    return _RESEARCH_SQL.format(comune=comune, address=address)


def check_destination(workspace: Workspace, folder: Path) -> None:
    """Keep exports out of the folder that `site` and `view` publish."""
    if folder.resolve().is_relative_to(workspace.public.resolve()):
        raise UserError(
            f"{folder} is inside {workspace.public}, which only a build may write. "
            "Choose another folder with --out."
        )


def public_file(workspace: Workspace, name: str) -> Path | None:
    """Return the bundle's file at a relative path such as `037006/pop.parquet`, if it is public.

    Anything else that lies in `warehouse/public/`, links included, is not.
    """
    folder, _, file = name.rpartition("/")
    if name not in _INDEX_FILES and not (
        re.fullmatch("[0-9]{6}", folder) and file in _COMUNE_FILES
    ):
        return None
    path = workspace.public.resolve() / name
    if not path.is_file() or path.resolve() != path:
        return None
    if path.suffix == ".parquet":
        _check_parquet(path, folder)
    return path


def public_files(workspace: Workspace) -> dict[str, Path]:
    """Return every file that may be published, by relative path, in sorted order."""
    present = (*workspace.public.glob("*"), *workspace.public.glob("*/*"))
    names = sorted(path.relative_to(workspace.public).as_posix() for path in present)
    return {name: path for name in names if (path := public_file(workspace, name))}


def _check_parquet(path: Path, comune: str) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    remedy = f"Delete it and run `animarium build {comune}`."
    try:
        private = set(pq.read_schema(path).names) - _PUBLIC_COLUMNS
    except pa.ArrowInvalid as error:
        raise UserError(f"{path} is not a whole Parquet file. {remedy}") from error
    if private:
        raise UserError(f"{path} holds private columns ({', '.join(sorted(private))}). {remedy}")
