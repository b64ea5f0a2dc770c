"""The four regimes: which columns of the residents may leave the warehouse, and for how many.

`export`, `sample`, `survey` and the Python API all read residents through `residents_sql`. Three
regimes start from the SQL allow-list, `exports.public_residents`, so a new column is private until
it is named there or here.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

import duckdb

from animarium.errors import UserError
from animarium.publish.queries.filters import columns_read_by
from animarium.publish.queries.lookup import built_comune
from animarium.storage.sql import quoted
from animarium.storage.warehouse import rows_if_present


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
    {columns}
from (from main.population where {among}) as population
{joins}
"""
# What the complete regime takes from the other tables of residents. An older warehouse lacks some.
_BY_UID = {
    "household_members": "id_nucleo, ruolo",
    "commutes": "motivo, comune_destinazione, mezzo, distanza_km, id_sede, tipo_sede, "
    "commutes.lon as lon_sede, commutes.lat as lat_sede",
    "incomes": "reddito, classe_reddito, fonte_reddito",
}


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
    sql = residents_sql(connection, regime, [code], civico)
    return Release(connection, code, regime, sql, columns_of(connection, sql))


def columns_of(connection: duckdb.DuckDBPyConnection, sql: str) -> dict[str, str]:
    return {row[0]: row[1] for row in connection.execute(f"describe {sql}").fetchall()}


def has_table(connection: duckdb.DuckDBPyConnection, name: str) -> bool:
    return bool(rows_if_present(connection, f"describe main.{name}"))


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


def residents_sql(
    connection: duckdb.DuckDBPyConnection,
    regime: Regime,
    codes: Sequence[str],
    civico: bool = False,
) -> str:
    """Return the query for some sorted comuni, between which no other is built."""
    # DuckDB carries a range across a join, and not a list.
    chosen = f"comune between {quoted(codes[0])} and {quoted(codes[-1])}"
    if regime is Regime.PUBBLICO:
        return f"select * from exports.public_residents where {chosen}"
    if regime is Regime.COMPLETO:
        tables = [name for name in _BY_UID if has_table(connection, name)]
        return _COMPLETE_SQL.format(
            among=chosen,
            columns=", ".join(
                column if "." in column else f"{name}.{column}"
                for name in tables
                for column in _BY_UID[name].split(", ")
            ),
            joins="\n".join(
                f"left join (from main.{name} where {chosen}) as {name} using (comune, uid)"
                for name in tables
            ),
        )
    (code,) = codes
    address = ", population.via" if regime is Regime.NARRATIVO else ""
    if civico:
        address += ", population.civico"
    return _RESEARCH_SQL.format(comune=quoted(code), address=address)
