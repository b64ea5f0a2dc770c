"""Which rows of a table make up a comune that was born of a merger, or that absorbed another."""

from __future__ import annotations

from collections.abc import Iterator, Set

from animarium.sources.comuni.gazetteer import Comune, Gazetteer


def heirs(gazetteer: Gazetteer, codes: Set[str]) -> dict[str, Comune]:
    """Map a table's codes to the merged comune that they make up, where none is missing."""
    found: dict[str, Comune] = {}
    for comune in gazetteer.merged:
        if comune.parts(codes):
            inside = {code for part in lineage(comune) for code in part.codes & codes}
            if not inside <= comune.codes:
                found |= dict.fromkeys(inside, comune)
    return found


def codes_today(gazetteer: Gazetteer) -> dict[str, str]:
    """Map every former code to the one that its people are built under."""
    merged = {
        code: comune.code
        for comune in gazetteer.merged
        if comune.buildable
        for part in lineage(comune)
        if not part.with_sources
        for code in part.codes - {comune.code}
    }
    return gazetteer.aliases() | merged


def lineage(comune: Comune) -> Iterator[Comune]:
    yield comune
    for predecessor in (*comune.founders, *comune.absorbed):
        yield from lineage(predecessor)
