"""The published counts that the viewer draws beside ours, and the figures of its quality page."""

from __future__ import annotations

from itertools import groupby
from operator import itemgetter

import duckdb

from animarium.publish.documents import Document, records
from animarium.vocabulary import RING1_ATTRIBUTES

_VARIABLES = (*RING1_ATTRIBUTES, "area")
_WORST_CELLS = 20

_OWN_CELLS = f"""
select block, source_id, round(target, 2) as n, {", ".join(_VARIABLES)}, null as paese
from main.diag_constraints
where comune = $1 and role = 'own'
union all by name
select 'sesso_paese' as block, round(target, 2) as n, sesso, paese
from main.diag_countries
where comune = $1 and role = 'own'
order by block, {", ".join(_VARIABLES)}, paese, n
"""

# The null is the mean absolute error of a binomial count, which is what independent draws give.
_BLOCK_ERRORS = """
select
    block as blocco,
    role as ruolo,
    min(source_id) as fonte,
    count(*) as celle,
    count(*) filter (met) as rispettate,
    round(avg(abs(drawn - target)::decimal(18, 4)), 3) as errore_medio,
    round(max(abs(drawn - target)), 2) as errore_massimo,
    round(avg(
        sqrt(2 / pi() * greatest(target * (1 - target / residenti), 0))::decimal(18, 4)
    ), 3) as errore_nullo
from main.diag_constraints
inner join main.comuni using (comune)
where comune = ?
group by block, role
order by role desc, block
"""

_MISSED_CELLS = f"""
select block as blocco, {", ".join(_VARIABLES)}, round(target, 2) as target, drawn
from main.diag_constraints
where comune = ? and role = 'own' and not met
order by abs(drawn - target) desc, columns(*)
limit {_WORST_CELLS}
"""

_SECTION_ERRORS = """
select
    count(distinct sezione) as sezioni,
    count(*) as celle,
    count(*) filter (met) as rispettate,
    max(abs(drawn - target)) as errore_massimo
from main.diag_sections
where comune = ?
"""

_SUMMARY = """
select metric, subject, value, null_value, note from main.diag_summary where comune = ? order by all
"""

_DONORS = """
select variable, n, signatures, n_eff, band from main.diag_donors where comune = ? order by variable
"""


def census_blocks(connection: duckdb.DuckDBPyConnection, comune: str, residents: int) -> Document:
    """Return the comune's own tables. Shares borrowed from elsewhere are no census count."""
    cells = connection.execute(_OWN_CELLS, [comune]).fetchall()
    blocks = [_block(list(rows), residents) for _, rows in groupby(cells, itemgetter(0))]
    return {"N": residents, "blocchi": blocks}


def _block(cells: list[tuple], residents: int) -> Document:
    names, sources, counts, *labels = zip(*cells, strict=True)
    columns = zip((*_VARIABLES, "paese"), labels, strict=True)
    crossed = {variable: column for variable, column in columns if any(column)}
    return {
        "nome": names[0],
        "fonte": sources[0],
        "vars": list(crossed),
        # In a block that holds everyone, a cell that is not listed is a zero.
        "completo": abs(sum(counts) - residents) < 0.5,
        "celle": [
            {"k": key, "n": int(n) if n == int(n) else float(n)}
            for n, *key in zip(counts, *crossed.values(), strict=True)
        ],
    }


def quality(connection: duckdb.DuckDBPyConnection, comune: str) -> Document:
    return {
        "blocchi": records(connection, _BLOCK_ERRORS, comune),
        "celle_mancate": records(connection, _MISSED_CELLS, comune),
        "sezioni": records(connection, _SECTION_ERRORS, comune)[0],
        "misure": records(connection, _SUMMARY, comune),
        "donatori": records(connection, _DONORS, comune),
    }
