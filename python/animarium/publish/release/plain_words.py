"""What a build counted and what it guessed, for a reader who does not know the column names."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import duckdb
import pyarrow as pa

from animarium.publish.release.documents import Document
from animarium.storage.sql import among

_NAMES = pa.list_(pa.string())
# What a build has changed in a comune: the attributes, and the date if it had another.
CHANGE = pa.struct({"gained": _NAMES, "lost": _NAMES, "was_of": pa.string()})
Changes = Mapping[str, Document | None]  # by comune

SUBJECTS = {
    "sesso": "sex",
    "eta": "age",
    "stato_civile": "marital status",
    "cittadinanza": "citizenship",
    "istruzione": "education",
    "condizione": "work",
    "background": "migratory background",
    "zona": "zones",
    "id_nucleo": "households",
    "lon_pubblica": "where in the comune people live",
    "comune_destinazione": "commutes to work",  # its guarantee is not that of the pupils' trips
    "classe_reddito": "incomes",
}
# A point is always drawn by a model, but the number of people in each section is counted.
_STANDING = f"""
select comune, attribute, case
    when attribute = 'lon_pubblica' and resolution = 'sezione' then 'counted'
    when guarantee in ('exact', 'fitted') then 'counted'
    when guarantee = 'model' then 'guessed'
    else guarantee
end as standing
from store.attribute_provenance where {among("attribute", SUBJECTS)}
"""
LEADS = {
    "counted": "Counted",
    "borrowed": "Estimated from another year or a wider area",
    "guessed": "Guessed by a model, with no count for the place",
    "absent": "Left out, for lack of a source",
}
CHANGES = {
    "gained": "A better source has replaced the model for",
    "lost": "Less is known than before this build of",
}


class Standing(NamedTuple):
    day: str | None
    attributes: dict[str, str]


def standings(
    connection: duckdb.DuckDBPyConnection, comuni: Collection[str]
) -> dict[str, Standing]:
    query = f"""
        select comune, data_riferimento::varchar, map(list(attribute), list(standing))
        from ({_STANDING}) join store.comuni using (comune)
        where {among("comune", comuni)} group by all
    """
    rows = connection.execute(query).fetchall() if comuni else []
    return {comune: Standing(*rest) for comune, *rest in rows}


def change(old: Standing | None, new: Standing | None) -> Document | None:
    """A count of an earlier date is no better source, whatever it replaces."""
    if not (old and new):
        return None
    rungs, is_older = list(LEADS), bool(old.day and new.day and new.day < old.day)
    steps = {
        name: rungs.index(standing) - rungs.index(new.attributes.get(name, standing))
        for name, standing in sorted(old.attributes.items())
    }
    gained = [name for name in steps if steps[name] > 0 and old.attributes[name] != "absent"]
    return {
        "gained": [] if is_older else gained,
        "lost": [name for name in steps if steps[name] < 0],
        "was_of": None if old.day == new.day else old.day,
    }


def counted_and_guessed(
    connection: duckdb.DuckDBPyConnection, comuni: Sequence[str], changes: Changes
) -> list[str]:
    """Say nothing where all is counted, and was so before."""
    provenance = _STANDING.replace("store.", "main.")
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for _, attribute, standing in connection.execute(
        f"{provenance} and {among('comune', comuni)} and attribute != 'zona'"
    ).fetchall():
        found[standing][attribute] += 1
    lines = [
        f"  {lead}: {_listed(found[standing], len(comuni))}."
        for standing, lead in LEADS.items()
        if standing in found and set(found) != {"counted"}
    ]
    changed = [own for comune in comuni if (own := changes.get(comune))]
    for kind, lead in CHANGES.items():
        if names := Counter(name for own in changed for name in own[kind]):
            lines.append(f"  {lead}: {_listed(names, len(comuni))}.")
    if earlier := sorted({own["was_of"] for own in changed} - {None}):
        lines.append(f"  The date has changed: it was {', '.join(earlier)}.")
    return lines


def _listed(comuni_with: Counter[str], comuni: int) -> str:
    return ", ".join(
        words + (f" (in {count:,} of {comuni:,})" if count < comuni else "")
        for attribute, words in SUBJECTS.items()
        if (count := comuni_with[attribute])
    )
