"""Choosing who is in a sample: a pure function of comune, filter, strata, size and seed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import duckdb

from animarium.errors import UserError
from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.narrative.answers import institutions
from animarium.publish.queries.comune import Comune
from animarium.publish.queries.regimes import Release
from animarium.storage.sql import identifier, quoted

LEVELS = ("LOW", "MED", "HIGH")
# The highest score of LOW and of MED.
_TRUST_BANDS = (3, 6)
_WELL_BEING_BANDS = (59, 79)
_TOO_FINE_FOR_STRATA = ("uid", "id", "lon", "lat", "nucleo", "id_nucleo", "firma")

# Coarser as the number grows. Provenance may also name something wider than a comune.
_RESOLUTIONS = {"sezione": 0, "zona": 1, "comune": 2}
_PLACES = {
    **dict.fromkeys(("sezione", "via", "civico", "lon", "lat"), "sezione"),
    **dict.fromkeys(("zona", "nome_zona"), "zona"),
}
_NOT_IN_DONOR_CELL = (
    *("stato_civile", "condizione", "background", "origine_genitori"),
    *("paese", "area", "ruolo", "componenti", "tipo_nucleo"),
)


@dataclass(frozen=True)
class Design:
    n: int = 10
    stratify: Sequence[str] = ()
    where: str | None = None
    seed: int = 0
    proportional: bool = False
    youngest: int = 0


class Chosen(NamedTuple):
    uid: str
    stratum: str | None
    weight: float  # how many eligible residents this one stands for


@dataclass
class Selection:
    chosen: list[Chosen] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class _Stratum(NamedTuple):
    label: str
    size: int
    first_uids: list[str]


def select(release: Release, comune: Comune, design: Design) -> Selection:
    eligible, read = release.filtered(design.where)
    variables = stratifying_columns(release, design.stratify)
    used = sorted(read.union(variables))
    absent = [name for name in used if _is_absent(release, name)]
    strata = _strata(release, eligible, variables, design)
    if not strata:
        raise UserError(_why_empty(comune, design, absent))

    selection = Selection(warnings=_boundary_warnings(comune, used))
    selection.warnings += [f"{name} is NULL for everyone in {comune.name}." for name in absent]
    takes = allocate([stratum.size for stratum in strata], design.n, design.proportional)
    for stratum, take in zip(strata, takes, strict=True):
        label = stratum.label if variables else None
        selection.chosen += [
            Chosen(uid, label, round(stratum.size / take, 3)) for uid in stratum.first_uids[:take]
        ]
    if sum(takes) < design.n:
        selection.warnings.append(f"Only {sum(takes)} residents are eligible, not {design.n}.")
    if 0 in takes:
        selection.warnings.append(
            f"{takes.count(0)} of the {len(strata)} strata have nobody in the sample, so `peso` "
            "does not add up to the population. Raise -n, or stratify by something coarser."
        )
    return selection


def allocate(sizes: Sequence[int], n: int, proportional: bool) -> list[int]:
    """Hand out places one by one to the stratum that is furthest behind, while it has people."""
    takes = [0] * len(sizes)

    def behind(index: int) -> tuple[float, int]:
        return (sizes[index] if proportional else 1) / (2 * takes[index] + 1), sizes[index]

    for _ in range(min(n, sum(sizes))):
        takes[max((i for i, size in enumerate(sizes) if takes[i] < size), key=behind)] += 1
    return takes


def stratifying_columns(release: Release, names: Sequence[str]) -> list[str]:
    allowed = {c.casefold(): c for c in release.columns if c not in _TOO_FINE_FOR_STRATA}
    wanted = [part.strip() for name in names for part in name.split(",") if part.strip()]
    for name in wanted:
        if name.casefold() not in allowed:
            raise UserError(
                f"The {release.regime} regime cannot stratify by {name}. "
                f"Choose from {', '.join(allowed.values())}."
            )
    return list(dict.fromkeys(allowed[name.casefold()] for name in wanted))


def _stratum_sql(variable: str) -> str:
    column = identifier(variable)
    if variable in (*institutions(), "VOTOUSL", "MH"):
        low, medium = _WELL_BEING_BANDS if variable == "MH" else _TRUST_BANDS
        return (
            f"case when {column} <= {low} then 'LOW' when {column} <= {medium} then 'MED' "
            f"when {column} > {medium} then 'HIGH' end"
        )
    return f"{column}::integer::varchar" if variable in AVQ_VARIABLES else f"{column}::varchar"


def _strata(
    release: Release, eligible: str, variables: list[str], design: Design
) -> list[_Stratum]:
    label = " || '/' || ".join(map(_stratum_sql, variables)) or "''"
    # MD5, since DuckDB's own hash may change from one version to the next.
    rank = f"md5_number({quoted(f'{release.comune}/{design.seed}/')} || uid)"
    query = f"""
        select {label} as stratum, count(*), min_by(uid, {rank}, {design.n})
        from ({eligible})
        where eta_anni >= {design.youngest}
        group by stratum
        having stratum is not null
    """
    try:
        strata = [_Stratum(*row) for row in release.connection.execute(query).fetchall()]
    except duckdb.Error as error:
        if not design.where:
            raise
        raise UserError(f"--where {design.where!r} failed: {str(error).splitlines()[0]}") from error
    return sorted(strata, key=lambda stratum: stratum_order(stratum.label))


def stratum_order(label: str) -> list[tuple[int, str]]:
    return [(LEVELS.index(part) if part in LEVELS else 0, part) for part in label.split("/")]


def _is_absent(release: Release, column: str) -> bool:
    query = f"select 1 from ({release.sql}) where {identifier(column)} is not null limit 1"
    return not release.connection.execute(query).fetchall()


def _why_empty(comune: Comune, design: Design, absent: list[str]) -> str:
    if absent:
        return (
            f"{comune.title} has no {absent[0]}, so nobody is eligible. {comune.remedy(absent[0])}"
        )
    if not design.where:
        return f"No resident of {comune.name} has a value for all of {', '.join(design.stratify)}."
    return (
        f"No resident of {comune.name} meets --where {design.where!r}"
        + (" and has a value to stratify by" if design.stratify else "")
        + ". Labels are Italian and case matters, as in sesso = 'F' or condizione = 'occupato'."
    )


def _boundary_warnings(comune: Comune, used: list[str]) -> list[str]:
    """Warn where a filter or the strata ask for a detail that no source gave."""
    warnings = []
    answers = [name for name in used if name in AVQ_VARIABLES]
    if answers and (unmatched := [name for name in used if name in _NOT_IN_DONOR_CELL]):
        warnings.append(
            f"Resolution boundary: {', '.join(answers)} by {', '.join(unmatched)}. Respondents "
            "are matched on sex, age, education and citizenship, and on nothing else."
        )
    places = [name for name in used if name in _PLACES]
    if not places:
        return warnings
    place = min(places, key=lambda name: _RESOLUTIONS[_PLACES[name]])
    if answers:
        warnings.append(
            f"Resolution boundary: {', '.join(answers)} by {place}. Survey answers are copied "
            "from respondents of the whole region, so they say nothing of a place in the comune."
        )
    for name in used:
        known = comune.provenance.get(name)
        if known is None or known.guarantee == "absent" or name in (*answers, *places):
            continue
        if _RESOLUTIONS.get(known.resolution or "", 3) > _RESOLUTIONS[_PLACES[place]]:
            warnings.append(
                f"Resolution boundary: {name} by {place}. No source gives all its classes at "
                "that level, so the split is at least partly the model's."
            )
    return warnings
