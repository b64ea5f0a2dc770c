"""A comune's quality report for the terminal: every figure beside what chance would give."""

from __future__ import annotations

from typing import Any

import duckdb
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.publish.release.documents import records
from animarium.publish.release.passed_over import ledger

NO_TERMINAL_WIDTH = 160
ANSWERS = ", ".join(f"'{name}'" for name in AVQ_VARIABLES)
CONTRASTS = "Households. The published levels are Italy's: compare the odds ratios"
_PAIR = "concat_ws('; ', round(100 * {}, 1), round(100 * {}, 1))"

PARTS = {
    "Where each attribute comes from": f"""
        select
            string_agg(distinct if(attribute in ({ANSWERS}), 'survey answers', attribute), ', '
                order by if(attribute in ({ANSWERS}), 'survey answers', attribute)) as attribute,
            guarantee, resolution, source_id as source, note
        from attribute_provenance where comune = $1 group by all order by guarantee, attribute
    """,
    "Blocks, in persons per cell. The null is an independent draw from the same fit": """
        select block, role, count(*) as cells, count_if(not met) as missed,
            avg(abs(drawn - target)) as "mean error",
            sqrt(2 / pi()) * avg(sqrt(target * greatest(1 - target / residenti, 0))) as "null",
            max(abs(drawn - target)) as worst, avg(abs(z)) as "mean |z| (null 0.8)"
        from diag_constraints join comuni using (comune)
        where comune = $1 group by all order by role desc, block
    """,
    "Missed cells, the worst 20": """
        select block as "where", concat_ws(', ', zona, sesso, eta, stato_civile, cittadinanza,
            istruzione, condizione, background, origine_genitori, area) as cell, target, drawn
        from diag_constraints where comune = $1 and not met
        union all
        select 'section ' || sezione, colonna, target, drawn
        from diag_sections where comune = $1 and not met
    """,
    "Summary": """
        select metric, subject, value, null_value as "null", note
        from diag_summary where comune = $1 order by all
    """,
    CONTRASTS: f"""
        select description as "per cent", n,
            {_PAIR.format("share", "share_other")} as ours, odds_ratio as "odds ratio",
            {_PAIR.format("published", "published_other")} as published,
            published_odds_ratio as "its odds ratio",
            if(calibrated, 'calibrated: no evidence', 'not calibrated') as evidence,
            coalesce(source, 'model-labelled') as source
        from (select unnest(contrasts, recursive := true) from diag_households where comune = $1)
    """,
    "Survey answers. The band is how much wider an honest interval is than the naive one": """
        select variable, n, signatures, n_eff, band, answers.mean, national.mean as national
        from diag_donors as answers
        left join (from avq_medie_nazionali select comune, variable, mean) as national
            using (comune, variable)
        where comune = $1 order by variable
    """,
}
WORST_FIRST = "from ({}) order by abs(drawn - target) desc, 1, 2 limit 20"


def print_report(connection: duckdb.DuckDBPyConnection, comune: str, warning: str | None) -> None:
    console = Console(highlight=False, markup=False)
    if not console.is_terminal:
        console.width = NO_TERMINAL_WIDTH
    (facts,) = records(connection, "select * from comuni where comune = ?", comune)
    console.print(f"{facts['nome']} ({comune})", style="bold")
    if facts["fictional"]:
        console.print("FICTIONAL TOWN: its sources are invented.", style="bold")
    console.print(
        f"{facts['residenti']:,} residents, {facts['livello']}, reference date "
        f"{facts['data_riferimento'] or 'not stated'}, replicate {facts['replicate']}"
    )
    if warning:
        console.print(warning, style="bold", soft_wrap=True)
    if files := ledger(connection, [comune]):
        console.print("\nThe files that could serve it", style="bold")
        shown = [{name.replace("_", " "): row[name] for name in list(row)[1:]} for row in files]
        console.print(_table(shown))
    for title, query in PARTS.items():
        # A warehouse has the column from its first build by this version.
        if title == CONTRASTS and "contrasts" not in connection.table("diag_households").columns:
            continue
        query = WORST_FIRST.format(query) if title.startswith("Missed") else query
        if rows := records(connection, query, comune):
            console.print(f"\n{title}", style="bold")
            console.print(_table(rows))


def _table(rows: list[dict[str, Any]]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for name in rows[0]:
        numeric = any(isinstance(row[name], int | float) for row in rows)
        table.add_column(name, justify="right" if numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(_shown(value)) for value in row.values()))
    return table


def _shown(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:,.1f}" if abs(value) >= 100 else f"{value:.3g}"
    return f"{value:,}" if isinstance(value, int) else str(value or "")
