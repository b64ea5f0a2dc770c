"""What became of the imported files that a population does not simply rest on."""

from __future__ import annotations

from collections.abc import Sequence

import duckdb

from animarium.publish.release.documents import Document, records
from animarium.sources.registry import registry
from animarium.storage.sql import among
from animarium.storage.warehouse import rows_if_present
from animarium.storage.workspace import Workspace

# Raw tables that no ring reads, and what they are for.
OTHER_PURPOSES = {
    **dict.fromkeys(("comuni_list", "comuni_changes"), "gives only the codes and names of comuni"),
    **dict.fromkeys(("names", "titles_2011", "work_2011"), "serves only the personas"),
    "foreign_states": "only lists the foreign states",
}
_LEDGER = """
select comune, file, sha256, importato, data_riferimento, uso, quote, null as motivo
from main.comune_sources
union all by name
select comune, file, sha256, importato, data_riferimento, motivo from main.unused_sources
"""
_FATES = """
with files as (
    select comune, sha256, min(file) as file, max(data_riferimento) as day, min(motivo) as motivo,
        min(quote) as quote, bool_and(uso in ('quote', 'zone')) as only_lends
    from ({ledger}) where importato and {comuni} group by all
)
select file, motivo is null as lends, count(*) as comuni, min_by(motivo, comune) as motivo,
    max(quote) as quote, max(day) as day, list(distinct data_riferimento::varchar) as dates
from files join main.comuni using (comune)
where motivo is not null or (only_lends and quote is not null)
group by file, sha256, lends order by file, sha256, lends
"""


def has_ledger(connection: duckdb.DuckDBPyConnection) -> bool:
    """A warehouse has it from its first build by a version that keeps one."""
    return bool(rows_if_present(connection, "select count(*) from main.unused_sources"))


def ledger(connection: duckdb.DuckDBPyConnection, comuni: Sequence[str]) -> list[Document]:
    """Return for each comune and file what it was used for, or why it was not."""
    query = f"""
        select comune, file, max(data_riferimento) as date,
            string_agg(uso || coalesce(' (' || quote || ')', ''), ', ' order by uso) as used_for,
            min(motivo) as unused_because
        from ({_LEDGER}) where {among("comune", comuni)}
        group by comune, file, sha256 order by comune, used_for is null, file, sha256
    """
    return records(connection, query) if comuni and has_ledger(connection) else []


def passed_over(
    connection: duckdb.DuckDBPyConnection, workspace: Workspace, comuni: Sequence[str]
) -> list[str]:
    """Return a line for each imported file that these comuni do not use, or only for shares."""
    if not comuni or not has_ledger(connection):
        return []
    chosen = among("comune", comuni)
    fates = records(connection, _FATES.format(ledger=_LEDGER, comuni=chosen))
    lines = [_line(fate, len(comuni)) for fate in fates]
    known = connection.execute(f"select distinct sha256 from ({_LEDGER}) where {chosen}").fetchall()
    for file in sorted(registry.load(workspace).files, key=lambda file: file.path):
        if file.origin or (file.sha256,) in known:
            continue
        if purpose := OTHER_PURPOSES.get(min(file.tables, default="")):
            lines.append(f"No counts from {file.name}: it {purpose}.")
        elif not set(file.served).isdisjoint(comuni):
            lines.append(f"Not used: {file.name}: an earlier file has the same rows.")
    return lines


def _line(fate: Document, comuni: int) -> str:
    notes = [f"of {fate['day']}"] if fate["day"] else []
    if len(fate["dates"]) == 1 and fate["dates"][0] not in (None, fate["day"]):
        notes.append(f"the people are of {fate['dates'][0]}")
    if fate["comuni"] < comuni:
        notes.append(f"in {fate['comuni']:,} of {comuni:,} comuni")
    file = fate["file"] + (f" ({'; '.join(notes)})" if notes else "")
    if not fate["lends"]:
        return f"Not used: {file}: {fate['motivo']}."
    why = "of another total or area" if fate["dates"] == [fate["day"]] else "not of their date"
    return f"Only shares from {file}: it is {why}, and lent those of {fate['quote']}."
