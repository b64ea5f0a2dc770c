"""Several built comuni as one population, whose `id` and `nucleo` run on from comune to comune."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import duckdb

from animarium.publish.queries.comune import Comune, describe_comuni
from animarium.publish.queries.lookup import built_comuni
from animarium.publish.queries.regimes import Regime, Release, columns_of, residents_sql
from animarium.storage.sql import among, quoted

PART_RESIDENTS = 300_000
_MOST_NAMED = 5


class Part(NamedTuple):
    """Comuni that are read together, so that memory follows the largest and not their sum."""

    codes: list[str]
    sql: str


class Numbering(NamedTuple):
    """Where a comune's public numbers start in the study area, and how many households it has."""

    first_id: int
    first_household: int
    households: int


@dataclass(frozen=True)
class StudyArea:
    connection: duckdb.DuckDBPyConnection
    regime: Regime
    comuni: list[Comune]
    numbering: dict[str, Numbering]
    parts: list[Part]
    columns: dict[str, str]  # name -> DuckDB type

    @property
    def title(self) -> str:
        if len(self.comuni) == 1:
            return self.comuni[0].title
        invented = sum(comune.fictional for comune in self.comuni)
        if invented == len(self.comuni):
            return f"{invented:,} fictional towns"
        return f"{len(self.comuni):,} comuni" + (f", {invented:,} fictional" if invented else "")

    @property
    def fictional(self) -> bool:
        return any(comune.fictional for comune in self.comuni)

    @property
    def residents(self) -> int:
        return sum(comune.residents for comune in self.comuni)

    @property
    def households(self) -> int:
        return sum(numbers.households for numbers in self.numbering.values())

    @property
    def without_households(self) -> list[Comune]:
        return [comune for comune in self.comuni if not self.numbering[comune.code].households]

    @property
    def source_ids(self) -> list[str]:
        return sorted({source for comune in self.comuni for source in comune.source_ids})

    @property
    def about(self) -> dict[str, Any]:
        first, *others = self.comuni
        if not others:
            return {"comune": first.code, "nome": first.name, "fictional": first.fictional}
        codes = [comune.code for comune in self.comuni]
        return {"comune": None, "comuni": codes, "nome": self.title, "fictional": self.fictional}

    @property
    def table_metadata(self) -> dict[str, str]:
        about = {**self.about, "regime": self.regime, "synthetic": True}
        return {"animarium": json.dumps(about, ensure_ascii=False)}

    def filtered(self, where: str | None) -> list[str]:
        """Return each part's query for the residents who meet a user's condition."""
        return [
            Release(self.connection, codes[0], self.regime, sql, self.columns).filtered(where)[0]
            for codes, sql in self.parts
        ]


def open_study(
    connection: duckdb.DuckDBPyConnection, terms: Sequence[str], regime: Regime
) -> StudyArea:
    """Open the comuni that codes, names or patterns stand for, in an uncapped regime."""
    codes = built_comuni(connection, terms)
    comuni, numbering = describe_comuni(connection, codes), _numbering(connection, codes)
    parts = [
        Part(run, _renumbered(residents_sql(connection, regime, run), run, numbering))
        for run in _runs(connection, comuni)
    ]
    return StudyArea(
        connection, regime, comuni, numbering, parts, columns_of(connection, parts[0].sql)
    )


def named(comuni: Sequence[Comune]) -> str:
    names = ", ".join(f"{comune.name} ({comune.code})" for comune in comuni[:_MOST_NAMED])
    return names + (f" and {len(comuni) - _MOST_NAMED:,} more" if comuni[_MOST_NAMED:] else "")


def _numbering(connection: duckdb.DuckDBPyConnection, codes: list[str]) -> dict[str, Numbering]:
    query = f"""
        select comune, max(id_pubblico) + 1, coalesce(max(nucleo_pubblico) + 1, 0)
        from main.population where {among("comune", codes)} group by comune
    """
    sizes = {code: size for code, *size in connection.execute(query).fetchall()}
    numbering, first_id, first_household = {}, 0, 0
    for code in codes:
        people, households = sizes.get(code, (0, 0))
        numbering[code] = Numbering(first_id, first_household, households)
        first_id, first_household = first_id + people, first_household + households
    return numbering


def _runs(connection: duckdb.DuckDBPyConnection, comuni: list[Comune]) -> Iterator[list[str]]:
    """Cut the comuni where a part is full, and where one that is not chosen lies between."""
    query = "select comune, row_number() over (order by comune) from main.comuni"
    place = dict(connection.execute(query).fetchall())
    run: list[str] = []
    residents = 0
    for comune in comuni:
        is_full = residents + comune.residents > PART_RESIDENTS
        if run and (is_full or place[comune.code] != place[run[-1]] + 1):
            yield run
            run, residents = [], 0
        run.append(comune.code)
        residents += comune.residents
    yield run


def starts_sql(codes: Sequence[str], numbering: dict[str, Numbering]) -> str:
    rows = ", ".join("({}, {}, {})".format(quoted(code), *numbering[code]) for code in codes)
    return f"(values {rows}) as starts (comune, first_id, first_household)"


def _renumbered(sql: str, codes: list[str], numbering: dict[str, Numbering]) -> str:
    if len(numbering) == 1:
        return sql
    return f"""
        select own.* replace (id + first_id as id, nucleo + first_household as nucleo)
        from ({sql}) as own inner join {starts_sql(codes, numbering)} using (comune)
    """
