"""ATTRIBUZIONI.md: the credit that must travel with anything made from the sources."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from animarium.sources.registry import catalogue, registry
from animarium.sources.registry.catalogue import Entry
from animarium.storage.workspace import Workspace

PREAMBLE = """\
# Attribuzioni

Animarium makes synthetic residents from the sources below. It has changed and combined them:
no row is a real person, and the publishers answer for none of the results.
Keep this file with the data when you pass them on.

The method is that of M. Degli Esposti (arXiv:2608.27111), implemented independently.
"""


def attributions_text(workspace: Workspace, source_ids: Iterable[str | None]) -> str:
    """Credit the given sources and those they derive from. Ids of no entry (priors) are skipped."""
    entries = registry.load(workspace).sources
    wanted = {source_id for source_id in source_ids if source_id in entries}
    pending = list(wanted)
    while pending:
        parents = set(entries[pending.pop()].get("derivato_da") or ()) & entries.keys()
        pending.extend(parents - wanted)
        wanted |= parents
    return render({source_id: entries[source_id] for source_id in entries if source_id in wanted})


def render(entries: Mapping[str, Entry]) -> str:
    """Write one section per credit line and licence, listing the sources that it covers."""
    sections: dict[tuple[str, str], list[str]] = {}
    for source_id, entry in entries.items():
        credit = _one_line(entry.get("attribuzione") or entry.get("ente") or source_id)
        line = f"- `{source_id}`: {_one_line(entry.get('titolo') or source_id)}"
        if entry.get("url") and "{" not in entry["url"]:
            line += f" (<{_one_line(entry['url']).replace(' ', '%20')}>)"
        sections.setdefault((credit, _licence_sentence(entry)), []).append(line)
    return PREAMBLE + "".join(
        f"\n## {credit}\n\n{licence}\n\n" + "\n".join(lines) + "\n"
        for (credit, licence), lines in sections.items()
    )


def licence_label(entry: Entry) -> str:
    """Return the licence's id, marked where the publisher does not state it."""
    label = str(entry.get("licenza") or "non-dichiarata")
    return f"{label} (presumed)" if entry.get("licenza_presunta") else label


def _licence_sentence(entry: Entry) -> str:
    licence = catalogue.licences().get(entry.get("licenza") or "non-dichiarata")
    if licence is None:
        return f"Licence: {_one_line(licence_label(entry))}."
    presumed = ", presumed" if entry.get("licenza_presunta") else ""
    link = f" (<{licence['url']}>)" if licence["url"] else ""
    return f"Licence: {licence['nome']}{presumed}{link}."


def _one_line(text: object) -> str:
    """Keep what a user wrote in the registry from becoming markup."""
    return " ".join(str(text).split()).replace("<", "&lt;").replace(">", "&gt;")
