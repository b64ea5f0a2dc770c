"""What a build counted and what it guessed, for a reader who does not know the column names."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import duckdb

from animarium.sql import among

Replaced = Mapping[str, Sequence[str]]  # by comune, the attributes that have gained a source

SUBJECTS = {
    "sesso": "sex",
    "eta": "age",
    "stato_civile": "marital status",
    "cittadinanza": "citizenship",
    "istruzione": "education",
    "condizione": "work",
    "background": "migratory background",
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
from ({{provenance}}) where {among("attribute", SUBJECTS)}
"""
LEADS = {
    "counted": "Counted",
    "borrowed": "Estimated from another year or a wider area",
    "guessed": "Guessed by a model, with no count for the place",
    "absent": "Left out, for lack of a source",
}


def replaced_guesses(
    connection: duckdb.DuckDBPyConnection, before: str, after: str
) -> dict[str, list[str]]:
    """Compare two queries of `attribute_provenance`: by comune, what has gained a source."""
    rows = connection.execute(
        f"""
        select comune, list(attribute order by attribute)
        from ({_STANDING.format(provenance=before)}) as old
        join ({_STANDING.format(provenance=after)}) as new using (comune, attribute)
        where (old.standing, new.standing)
            in (('guessed', 'counted'), ('guessed', 'borrowed'), ('borrowed', 'counted'))
        group by comune
        """
    )
    return dict(rows.fetchall())


def counted_and_guessed(
    connection: duckdb.DuckDBPyConnection, comuni: Sequence[str], replaced: Replaced
) -> list[str]:
    """Say nothing where all is counted, and was so before."""
    provenance = f"from main.attribute_provenance where {among('comune', comuni)}"
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for _, attribute, standing in connection.execute(
        _STANDING.format(provenance=provenance)
    ).fetchall():
        found[standing][attribute] += 1
    lines = [
        f"  {lead}: {_listed(found[standing], len(comuni))}."
        for standing, lead in LEADS.items()
        if standing in found and set(found) != {"counted"}
    ]
    if gained := Counter(name for comune in comuni for name in replaced.get(comune, ())):
        lines.append(
            f"  A better source has replaced the model for: {_listed(gained, len(comuni))}."
        )
    return lines


def _listed(comuni_with: Counter[str], comuni: int) -> str:
    return ", ".join(
        words + (f" (in {count:,} of {comuni:,})" if count < comuni else "")
        for attribute, words in SUBJECTS.items()
        if (count := comuni_with[attribute])
    )
