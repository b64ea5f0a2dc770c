"""What a build was asked for. Models read it from the relation `request`."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import duckdb

from animarium.errors import UserError

DRAWS = ("exact", "iid")
SETTINGS = ("replicate", "draw", "scheduler", "workers", "wave")
# With any of dbt's graph operators around it, which mean nothing here.
TERM = re.compile(r"(?:@|\d*\+)?comune:(.*?)(?:\+\d*)?")
Terms = Sequence[Sequence[str]]  # a union of intersections


@dataclass(frozen=True)
class Request:
    select: Terms = ()  # for what none means, see `chosen_comuni`
    exclude: Terms = ()
    replicate: int = 1
    draw: str = "exact"
    scheduler: str | None = None
    workers: int | None = None
    refresh: bool = False  # rebuild the unchanged too
    wave: bool = False  # a pass of `animarium build`, which has checked its terms already
    own_gates: str = ""  # changes with the SQL of the user's gates

    def __post_init__(self) -> None:
        for name, number in (("replicate", self.replicate), ("workers", self.workers or 1)):
            if not isinstance(number, int) or not 1 <= number < 2**31:
                raise UserError(f"{name} must be a whole number from 1, not {number!r}.")
        if self.draw not in DRAWS:
            raise UserError(f"draw must be one of {', '.join(DRAWS)}, not {self.draw!r}.")

    @classmethod
    def from_dbt(
        cls,
        variables: Mapping[str, Any],
        select: Sequence[str] | None = None,
        exclude: Sequence[str] | None = None,
        **facts: Any,
    ) -> Request:
        """Read dbt's options. The variable `comuni` is the plain way to say what `comune:` says."""
        listed = variables.get("comuni", [])
        terms = listed if isinstance(listed, list) else [listed]
        if not all(isinstance(term, str) for term in terms):
            raise UserError("Quote the codes in --vars, as in {comuni: ['037006']}.")
        settings = {name: variables[name] for name in SETTINGS if name in variables}
        selected = [*comune_terms(select), *([term] for term in terms)]
        return cls(selected, comune_terms(exclude, alone=True), **settings, **facts)

    @classmethod
    def read(cls, request: duckdb.DuckDBPyRelation) -> Request:
        columns = "variables, selected, excluded, refresh, own_gates"
        ((*options, refresh, own_gates),) = request.select(columns).fetchall()
        return cls.from_dbt(*map(json.loads, options), refresh=refresh, own_gates=own_gates)

    def as_wave(self, comuni: Sequence[str]) -> dict[str, Any]:
        """Return the dbt variables that ask for some comuni with these settings."""
        settings = {name: getattr(self, name) for name in SETTINGS}
        return {name: value for name, value in settings.items() if value} | {
            "comuni": list(comuni),
            "wave": True,
        }

    @property
    def cores(self) -> int:
        return self.workers or len(getattr(os, "sched_getaffinity", _every_core)(0))


def _every_core(_process: int) -> range:
    return range(os.cpu_count() or 1)


def comune_terms(option: Sequence[str] | None, *, alone: bool = False) -> list[list[str]]:
    """Return the `comune:` values of --select or --exclude."""
    groups = [group.split(",") for group in " ".join(option or ()).split()]
    found = [
        [term[1] for term in map(TERM.fullmatch, group) if term]
        for group in groups
        if not alone or len(group) == 1
    ]
    return [values for values in found if values]
