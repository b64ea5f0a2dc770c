"""Matching the places that a municipal table names to the zones or sections of its comune."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from animarium.labels.country_names import name_key, name_words

# A zone made of several neighbourhoods lists them in its name.
_SEPARATORS = re.compile(r"[-\u2013,;/+]|\be\b", re.IGNORECASE)
_SHORTEST_NAME = 4  # letters; fewer may be a number or an article
_SAINT = re.compile(r"\b(san|sant|santa|santo)\b", re.IGNORECASE)
_KIND = re.compile(r"^\s*(quartiere|circoscrizione|zona|area)\b(?=\W*\w)", re.IGNORECASE)


def match_sections(comune: str, written: Iterable[str], sections: Sequence[str]) -> dict[str, int]:
    """Return the position of each section found, by its id or its number within the comune."""
    return _match_codes(comune, written, sections, digits=7)


def match_zones(
    comune: str, written: Iterable[str], zones: Sequence[str], names: Mapping[str, str | None]
) -> dict[str, int]:
    """Return the position of each zone found: by code, by name, or by the parts of a name."""
    written = list(written)
    whole, parts, phrases = defaultdict(set), defaultdict(set), defaultdict(set)
    for position, zone in enumerate(zones):
        for name in filter(None, (zone, names.get(zone))):
            whole[_key(name)].add(position)
            whole[_letters(name)].add(position)
            for part in _parts(name):
                parts[_key(part)].add(position)
                parts[_letters(part)].add(position)
                phrases[_words(part)].add(position)

    found = _match_codes(comune, written, zones, digits=3)
    for place in set(written) - set(found):
        holders = [parts[_key(part)] or parts[_letters(part)] for part in _parts(place)]
        candidates = whole[_key(place)] or whole[_letters(place)]
        if not candidates and holders:
            candidates = set.intersection(*holders) or _sharing_words(_words(place), phrases)
        if len(candidates) == 1:
            (found[place],) = candidates
    return found


def _sharing_words(words: tuple[str, ...], phrases: Mapping[tuple[str, ...], set[int]]) -> set[int]:
    """Return the zones whose parts a place runs together, or whose name it cuts short."""
    zones: set[int] = set()
    start = covered = 0
    leads = False
    while start < len(words):
        ends = (end for end in range(len(words), start, -1) if words[start:end] in phrases)
        if end := next(ends, 0):
            zones |= phrases[words[start:end]]
            covered, leads = covered + end - start, leads or start == 0
        start = end or start + 1
    if zones:  # `Fuori Centro` is no part of `Centro`
        return zones if leads or 2 * covered > len(words) else set()
    if len("".join(words)) < _SHORTEST_NAME:
        return set()
    return {
        zone for phrase, own in phrases.items() if phrase[: len(words)] == words for zone in own
    }


def _match_codes(
    comune: str, written: Iterable[str], codes: Sequence[str], digits: int
) -> dict[str, int]:
    position = {code.lstrip("0"): index for index, code in enumerate(codes)}
    position.update({code: index for index, code in enumerate(codes)})
    found = {}
    for place in written:
        for code in (place, place.lstrip("0"), comune.lstrip("0") + place.zfill(digits)):
            if code in position:
                found[place] = position[code]
                break
    return found


def _plain(name: str) -> str:
    return _KIND.sub("", re.sub(r"[._]", " ", name))


def _words(name: str) -> tuple[str, ...]:
    return tuple(name_words(_SAINT.sub("s", _plain(name))))


def _key(name: str) -> str:
    return name_key(" ".join(_words(name)))


def _letters(name: str) -> str:
    """Spell a name with no spaces, so that `Sanpolino`, `San Polino` and `S. Polino` agree."""
    return "".join("san" if word == "s" else word for word in _words(name))


def _parts(name: str) -> list[str]:
    return [part for part in _SEPARATORS.split(name) if _words(part)]
