"""The published counts that the viewer draws beside ours, and the figures of its quality page."""

from __future__ import annotations

import pyarrow as pa
import pyarrow.compute as pc

from animarium.labels.vocabulary import NO_ZONE, RING1_ATTRIBUTES
from animarium.publish.release.batch import Batch
from animarium.publish.release.documents import Document

_VARIABLES = (*RING1_ATTRIBUTES, "area")
_COLUMNS = ", ".join(_VARIABLES)
_WORST_CELLS = 20
# The page's name for no zone is ''.
_CELLS = f"(select * replace (replace(zona, '{NO_ZONE}', '') as zona) from main.diag_constraints)"

_OWN_CELLS = f"""
select comune, block, source_id, round(target, 2)::double as n, {_COLUMNS}, null::text as paese
from {_CELLS}
where {{batch}} and role = 'own'
union all by name
select comune, 'sesso_paese' as block, round(target, 2)::double as n, sesso, paese
from main.diag_countries
where {{batch}} and role = 'own'
order by comune, block, {_COLUMNS}, paese, n
"""

# The null is the mean absolute error of a binomial count, which is what independent draws give.
_BLOCK_ERRORS = """
select
    comune,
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
where {batch}
group by comune, block, role
order by comune, role desc, block
"""

_MISSED_CELLS = f"""
select comune, block as blocco, {_COLUMNS}, round(target, 2) as target, drawn
from {_CELLS}
where {{batch}} and role = 'own' and not met
order by comune, abs(drawn - target) desc, block, {_COLUMNS}
"""

_SECTION_ERRORS = """
select comune, count(*) as celle, count(*) filter (met) as rispettate
from main.diag_sections where {batch} group by comune order by comune
"""

_SUMMARY = """
select comune, metric, subject, value, null_value, note
from main.diag_summary where {batch} order by all
"""

_CONTRASTS = """
select * exclude (description, share, share_other, odds_ratio, published_odds_ratio),
    round(share, 4) as share, round(share_other, 4) as share_other,
    round(odds_ratio, 3) as odds_ratio, round(published_odds_ratio, 3) as published_odds_ratio
from (
    select comune, generate_subscripts(contrasts, 1) as position,
        unnest(contrasts, recursive := true)
    from main.diag_households where {batch}
)
order by comune, position
"""

_DONORS = """
select comune, variable, n, signatures, n_eff, band from main.diag_donors where {batch} order by all
"""


def census_blocks(batch: Batch, comune: str, residents: int) -> Document:
    """Return the comune's own tables. Shares borrowed from elsewhere are no census count."""
    cells = batch.table(_OWN_CELLS, comune)
    blocks, start = [], 0
    for size in pc.value_counts(cells["block"]).field("counts").to_pylist():
        blocks.append(_block(cells.slice(start, size), residents))
        start += size
    return {"N": residents, "blocchi": blocks}


def _block(cells: pa.Table, residents: int) -> Document:
    crossed = [name for name in (*_VARIABLES, "paese") if cells[name].null_count < len(cells)]
    labels = (cells[name].to_numpy().tolist() for name in crossed)
    counts = cells["n"].to_numpy().tolist()
    return {
        "nome": cells["block"][0].as_py(),
        "fonte": cells["source_id"][0].as_py(),
        "vars": crossed,
        # In a block that holds everyone, a cell that is not listed is a zero.
        "completo": abs(sum(counts) - residents) < 0.5,
        "celle": [
            {"k": key, "n": int(n) if n.is_integer() else n}
            for n, *key in zip(counts, *labels, strict=True)
        ],
    }


def quality(batch: Batch, comune: str) -> Document:
    sections = batch.records(_SECTION_ERRORS, comune)
    return {
        "blocchi": batch.records(_BLOCK_ERRORS, comune),
        "celle_mancate": batch.records(_MISSED_CELLS, comune)[:_WORST_CELLS],
        "sezioni": sections[0] if sections else {"celle": 0, "rispettate": 0},
        "misure": batch.records(_SUMMARY, comune),
        "contrasti": batch.records(_CONTRASTS, comune),
        "donatori": batch.records(_DONORS, comune),
    }
