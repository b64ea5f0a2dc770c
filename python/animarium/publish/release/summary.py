"""The few lines that end a build: what was built, from what, and what needs attention."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

import duckdb

from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.publish.release.documents import Document, records
from animarium.publish.release.passed_over import passed_over
from animarium.publish.release.plain_words import Changes, counted_and_guessed
from animarium.publish.release.replicates import outdated_replicates
from animarium.publish.release.store import stored_fingerprints
from animarium.sources.comuni.codes import ISTAT_SECTION
from animarium.storage.workspace import Workspace

DESCRIBED_IN_FULL = 5  # comuni; more get one line for all
MOST_NAMED = 12
MOST_WARNINGS = 12
RUNGS = ("exact", "fitted", "borrowed", "donated", "model", "absent")
# Columns that come and go with another.
IMPLIED = [
    *("donor_id", "donor_anno", "cella_avq", "firma"),
    *("civico", "indirizzo_fonte", "lon_pubblica", "lat_pubblica"),
]
FETCHES = re.compile("animarium (fetch|build)")
WARNINGS = {
    "celle_mancate": "published cells are missed (see diag_constraints, where not met)",
    "celle_sezione_mancate": "section cells are missed (see diag_sections, where not met)",
    "contraddizioni": "contradictions in the sources",
    "sezioni_pf1_discordante": "sections have households that contradict their total",
    "sezioni_nuclei_mancati": "sections have smaller households than published",
    "sezioni_senza_zona": "sections have no zone",
    "zone_non_riconosciute": "names match no zone of the comune",
    "flussi_parziali": "commuters come from an extract",
    "paesi_non_riconosciuti": "people of the municipal table have an unknown country",
    "luoghi_non_riconosciuti": "people of the municipal table have an unknown place",
    "stranieri_senza_paese": "foreigners have no country",
    "celle_paese_mancate": "country cells are missed (see diag_countries)",
}
SINGULARS = {
    "cells are": "cell is",
    "names match": "name matches",
    "commuters come": "commuter comes",
    "contradictions": "contradiction",
    "sections have": "section has",
    "their total": "its total",
    "people of the municipal table have": "person of the municipal table has",
    "foreigners have": "foreigner has",
}


def summarise(
    connection: duckdb.DuckDBPyConnection, workspace: Workspace, outcomes: Sequence[Document]
) -> str:
    """Describe rows of the table `release`."""
    good = {row["comune"]: row["status"] for row in outcomes if row["status"] != "failed"}
    changes = {row["comune"]: row.get("change") for row in outcomes}
    lines = _built(connection, good, changes) + passed_over(connection, workspace, list(good))
    lines += _warnings(connection, list(good)) + _overlaps(connection, list(good))
    if workspace.replicates.exists():
        stored = stored_fingerprints(connection)
        lines += outdated_replicates(workspace, {c: stored[c] for c in good if c in stored})
    lines += failures(outcomes)
    return "\n".join(lines) or "No comune was selected."


def failures(outcomes: Sequence[Document]) -> list[str]:
    lines = []
    for row in outcomes:
        if row["status"] == "failed":
            lines.append(f"{row['comune']} {row['nome'] or ''}".strip() + " is not published:")
            lines += [_failure(failure) for failure in row["failures"]]
    return lines


def _failure(failure: dict) -> str:
    more = f" (and {failure['failures'] - 1:,} more)" if failure["failures"] > 1 else ""
    return f"  gate {failure['gate']}: {failure['detail']}{more}"


def _built(
    connection: duckdb.DuckDBPyConnection, status: dict[str, str], changes: Changes
) -> list[str]:
    comuni = records(
        connection,
        """
        select comune, nome, livello, residenti, fictional, data_riferimento,
            sum(value) filter (metric in ('celle', 'celle_sezione'))::bigint as cells,
            sum(value) filter (metric in ('celle_mancate', 'celle_sezione_mancate'))::bigint
                as missed
        from main.comuni left join main.diag_summary using (comune)
        where comune in (select unnest(?)) group by all order by comune
        """,
        list(status),
    )
    if len(comuni) > DESCRIBED_IN_FULL:
        totals = {key: sum(row[key] for row in comuni) for key in ("residenti", "cells", "missed")}
        counts = Counter(status.values())
        counts["fictional"] = sum(row["fictional"] for row in comuni)
        kinds = ", ".join(f"{count:,} {kind}" for kind, count in sorted(counts.items()) if count)
        lines = [f"{len(comuni):,} comuni ({kinds}): {_figures(totals)}", _dates(comuni)]
        if len(comuni) <= MOST_NAMED:
            names = (_named(row) + " (FICTIONAL)" * row["fictional"] for row in comuni)
            lines.append(f"  {', '.join(names)}")
        return lines + _rungs(connection, list(status), changes)
    lines = []
    for row in comuni:
        marks = [row["livello"], "FICTIONAL" * row["fictional"], status[row["comune"]]]
        title = f"{_named(row)} ({', '.join(filter(None, marks))})"
        lines += [
            f"{title}: {_figures(row)}",
            _dates([row]),
            *_rungs(connection, [row["comune"]], changes),
        ]
    return lines


def _dates(comuni: list[Document]) -> str:
    days = Counter(row["data_riferimento"] or "no stated date" for row in comuni)
    each = (day + f" (in {count:,})" * (len(days) > 1) for day, count in sorted(days.items()))
    return f"  The people are those of {', '.join(each)}."


def _named(row: dict) -> str:
    return " ".join(dict.fromkeys((row["comune"], row["nome"])))  # the code, if it has no name


def _figures(row: dict) -> str:
    met = row["cells"] - row["missed"]
    return f"{row['residenti']:,} residents; {met:,} of {row['cells']:,} published cells met"


def _rungs(connection: duckdb.DuckDBPyConnection, comuni: list[str], changes: Changes) -> list[str]:
    """Say which attributes stand on which rung of the ladder, and how to get the absent ones."""
    rows = connection.execute(
        """
        select guarantee, if(attribute in $answers, 'survey answers', attribute), min(note),
            count(distinct comune)
        from main.attribute_provenance
        where comune in (select unnest($comuni)) and attribute not in $implied
        group by all order by all
        """,
        {"answers": list(AVQ_VARIABLES), "implied": IMPLIED, "comuni": comuni},
    ).fetchall()
    lines = []
    for rung in RUNGS:
        if names := [
            name + (f" ({count:,})" if count < len(comuni) else "")
            for guarantee, name, _, count in rows
            if guarantee == rung
        ]:
            lines.append(f"  {rung + ':':9} {', '.join(names)}")
    if any(count < len(comuni) for *_, count in rows):
        lines.append("  In brackets: in how many of the comuni, where they differ.")
    lines += counted_and_guessed(connection, comuni, changes)
    lacking = [(name, note or "") for rung, name, note, _ in rows if rung in ("model", "absent")]
    if fetchable := sorted({name for name, note in lacking if FETCHES.search(note)}):
        code = comuni[0] if len(comuni) == 1 else "COMUNE"
        lines.append(f"  With a network, `animarium build {code}` brings: {', '.join(fetchable)}")
    return lines + [
        f"  For {name}: {note}" for name, note in lacking if "`" in note and name not in fetchable
    ]


def _warnings(connection: duckdb.DuckDBPyConnection, comuni: list[str]) -> list[str]:
    found = connection.execute(
        """
        select comune, metric, sum(value)::bigint, min(note)
        from main.diag_summary
        where comune in (select unnest(?)) and metric in ? and value > 0
        group by all order by all
        """,
        [comuni, list(WARNINGS)],
    ).fetchall()
    lines = [
        f"Warning, {comune}: {_counted(count, WARNINGS[metric])}{f': {note}' if note else ''}"
        for comune, metric, count, note in found[:MOST_WARNINGS]
    ]
    if len(found) > MOST_WARNINGS:
        lines.append(f"... and {len(found) - MOST_WARNINGS:,} more warnings in diag_summary.")
    return lines


def _counted(count: int, words: str) -> str:
    for plural, singular in SINGULARS.items() if count == 1 else ():
        words = words.replace(plural, singular)
    return f"{count:,} {words}"


def _overlaps(connection: duckdb.DuckDBPyConnection, comuni: list[str]) -> list[str]:
    """Warn of ISTAT's sections that two files give to two comuni: a merger may explain it."""
    found = connection.execute(
        """
        with shared as (
            select sezione, list(comune order by comune) as holders from main.sections
            where regexp_full_match(sezione, $pattern) group by sezione having count(*) > 1
        )
        select holders, count(*), min(sezione) from shared
        where list_has_any(holders, $comuni) group by all order by all limit $most
        """,
        {"pattern": ISTAT_SECTION.pattern, "comuni": comuni, "most": MOST_WARNINGS},
    ).fetchall()
    return [
        f"Warning, {' and '.join(holders)}: {count:,} sections, such as {first}, are in each of "
        "them, so their residents are counted twice. Correct a table, or `animarium remove` one."
        for holders, count, first in found
    ]
