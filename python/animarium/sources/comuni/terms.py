"""From what a user types (a code, a pattern or a name) to the codes of comuni."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from fnmatch import fnmatchcase

from animarium.errors import UserError
from animarium.labels.vocabulary import is_fictional
from animarium.sources.comuni.codes import region_of
from animarium.sources.comuni.gazetteer import Comune, Gazetteer
from animarium.sources.comuni.names import IN_ENGLISH, main_words, name_key, words
from animarium.sources.comuni.packaged import UNCOUNTED

MAX_CHOICES = 8
MOST_WORDS = 8  # in a name
NO_COMMAS = "Where a command takes several comuni, put spaces between them, not commas."
GET_THE_CHANGES = (
    "`animarium import` ISTAT's list of changes (Variazioni amministrative e territoriali dal "
    "1991), and a merged comune is built from the tables of its predecessors."
)
GET_THE_LIST = (
    "The comuni of 2021 are known. For a later one, `animarium fetch NAME` downloads ISTAT's "
    f"list; or {GET_THE_CHANGES}"
)


class UnknownComune(UserError):
    """A term that matches nothing, as opposed to one that matches too much."""


def resolve(
    terms: Iterable[str], gazetteer: Gazetteer, say: Callable[[str], None] = lambda news: None
) -> list[str]:
    """Return the sorted codes of the comuni that the terms stand for, and that can be built."""
    codes: set[str] = set()
    for term in terms:
        found = find(term, gazetteer, say)
        baseless = [comune for comune in found if not comune.buildable]
        if len(baseless) == len(found):
            lack = _no_sources(str(found[0]), found[0].code)
            raise UserError(f"{lack} {why_uncounted(found[0])}".strip())
        for comune in baseless:
            if comune.packaged_code:
                say(f"Warning: {comune.code} is left out. {why_uncounted(comune)}")
        codes.update(comune.code for comune in found if comune.buildable)
    return sorted(codes)


@contextmanager
def minding_quotes(terms: Sequence[str], gazetteer: Callable[[], Gazetteer]) -> Iterator[None]:
    """If a look-up fails and some of the terms together are a name, say that instead."""
    try:
        yield
    except UserError:
        if len(terms) > 1 and (name := _split_name(terms, gazetteer())):
            raise UserError(
                f"Each word is taken for a comune. Put a name of several words in quotes: "
                f"{as_argument(name)}."
            ) from None
        raise


def _split_name(terms: Sequence[str], gazetteer: Gazetteer) -> str | None:
    """Return the longest run of terms that is a name, with or without its linking words."""
    forms = {form for comune in gazetteer.comuni for form in _forms(comune)}
    keys, short = set(map(name_key, forms)), {tuple(main_words(form)) for form in forms}
    for length in range(min(len(terms), MOST_WORDS), 1, -1):
        for start in range(len(terms) - length + 1):
            run = terms[start : start + length]
            name = " ".join(run)
            if all(words(term) and not is_pattern(term) for term in run) and (
                name_key(name) in keys or tuple(main_words(name)) in short
            ):
                return name
    return None


def as_argument(term: str) -> str:
    """Quote a term for a shell, if it needs that. Many names have an apostrophe."""
    if re.fullmatch(r"[\w/.-]+", term):
        return term
    return f'"{term}"' if "'" in term else f"'{term}'"


def why_uncounted(comune: Comune) -> str:
    """Say why the packaged census does not serve a comune."""
    if cause := UNCOUNTED.get(comune.packaged_code or ""):
        return f"{comune.name} is one of the three comuni that the packaged census lacks: {cause}."
    return "" if comune.founders else f"If it was born after 2021, {GET_THE_CHANGES}"


def is_pattern(term: str) -> bool:
    return any(mark in term for mark in "*?[")


def as_code(term: str) -> str | None:
    """Return the six digits of a term that is a code, with or without its leading zeros."""
    return term.strip().zfill(6) if re.fullmatch(r"[0-9]{1,6}", term.strip()) else None


def find(
    term: str, gazetteer: Gazetteer, say: Callable[[str], None] = lambda news: None
) -> list[Comune]:
    """Return the one comune of a code or a name, or all those of a pattern, buildable or not.

    One that was merged stands for its successor, unless it still has tables of its own.
    """
    term = term.strip()
    if is_pattern(term):
        return _by_pattern(term, gazetteer)
    code = as_code(term)
    comune = _by_code(code, gazetteer) if code else _by_name(term, gazetteer, say)
    while comune.successors:
        if len(comune.successors) > 1 and not comune.with_sources:
            raise UserError(f"{comune} was divided. {_choices(comune.successors)}")
        news = f"{comune} was merged into {comune.successors[0]} on {comune.ended}"
        if comune.with_sources:
            say(
                f"{news}. It is taken as it was, since it has tables that its successor cannot use."
            )
            return [comune]
        say(f"{news}, which is taken in its place.")
        comune = comune.successors[0]
    if comune.abolished and not comune.with_sources:
        news = (
            f"{comune} is not in the latest list of comuni: it was merged into another, and the "
            f"list does not say which. {_choices(_successors(comune, gazetteer), 'Likeliest')}"
        )
        if not comune.counted:
            raise UserError(news)
        say(f"{news} It is taken as it was in 2021.")
    return [comune]


def _no_sources(what: str, term: str) -> str:
    return (
        f"There are no sources for {what}. Run `animarium build '{term}'` with a network to "
        "download them, or bring a table of sex by age with `animarium import FILE`."
    )


def _by_pattern(pattern: str, gazetteer: Gazetteer) -> list[Comune]:
    by_name = any(character.isalpha() for character in pattern)
    if by_name:
        parts = re.split(r"([*?])", pattern)
        plain = "".join(part if part in ("*", "?") else name_key(part) for part in parts)
    # Where a new comune has tables, the packaged census of the old ones would count people twice.
    renewed = {c.code[:3] for c in gazetteer.comuni if c.with_sources and not c.packaged_code}

    def is_wanted(comune: Comune) -> bool:
        if comune.successors:
            return bool(comune.with_sources) and not comune.successors[0].buildable
        stands_in = comune.counted and comune.code[:3] not in renewed
        return bool(comune.with_sources) or not comune.abolished or stands_in

    found = [
        comune
        for comune in gazetteer.comuni
        if is_wanted(comune)
        and (
            any(fnmatchcase(key, plain) for key in _keys(comune))
            if by_name
            else any(fnmatchcase(code, pattern) for code in comune.codes - comune.former_codes)
        )
    ]
    if not found:
        raise UnknownComune(
            f"No comune matches {pattern}. A pattern is matched against six-digit codes, whose "
            "first three digits are the province: 007* is Valle d'Aosta."
        )
    return found


def _by_code(code: str, gazetteer: Gazetteer) -> Comune:
    if code in gazetteer.by_code:
        return gazetteer.by_code[code]
    if is_fictional(code):
        towns = [comune for comune in gazetteer.comuni if is_fictional(comune.code)]
        raise UserError(f"There is no fictional town {code}. {_choices(towns)}".strip())
    if region_of(code) is None:
        raise UserError(
            f"{code} is not the code of a comune: no province is numbered {code[:3]}. "
            "Give ISTAT's code, such as 037006, or the name."
        )
    if not gazetteer.has_list:
        raise UnknownComune(f"{_no_sources(code, code)} {GET_THE_LIST}")
    raise UnknownComune(
        f"{code} is not in ISTAT's list of comuni: it is mistyped, or was recoded or merged into "
        "another. Try the name. "
        + _choices(_newest(code[:3], gazetteer), "The newest comuni of that province")
    )


def _by_name(term: str, gazetteer: Gazetteer, say: Callable[[str], None]) -> Comune:
    key = name_key(term)
    found = [comune for comune in gazetteer.comuni if key in _keys(comune)]
    # Castro (LE): a shared name, told apart by its province.
    found = found or [
        comune
        for comune in gazetteer.comuni
        if comune.province and key == name_key(comune.name) + name_key(comune.province)
    ]
    if not found and len(found := _by_short_name(term, gazetteer)) == 1:
        say(f"'{term}' is taken for {found[0]}.")
    found = [comune for comune in found if comune.with_sources or not comune.abolished] or found
    if not gazetteer.has_list:  # the user's own tables say which is meant
        found = [c for c in found if c.with_sources and _is_spelt(c, term)] or found
    # Paterno and Paternò are two comuni.
    found = [comune for comune in found if _is_spelt(comune, term)] or found
    if len(found) == 1:
        return found[0]
    if found:
        raise UserError(f"Several comuni are called {term}. {_choices(found)} Give the code.")
    if "," in term:
        raise UserError(f"No comune is called '{term}'. {NO_COMMAS}")
    similar = _similar(term, gazetteer)
    sentences = [
        f"No comune is called '{term}'.",
        "It may be misspelt, or merged into another." if gazetteer.has_list else "",
        _choices(similar, "Did you mean"),
        "" if gazetteer.has_list else GET_THE_LIST,
    ]
    raise UnknownComune(" ".join(filter(None, sentences)))


def _is_spelt(comune: Comune, term: str) -> bool:
    return comune.name.casefold() == term.replace("_", " ").casefold()


def _by_short_name(term: str, gazetteer: Gazetteer) -> list[Comune]:
    """Match without the linking words, else by the first words: Reggio Emilia, Desenzano."""
    typed = main_words(IN_ENGLISH.get(name_key(term), term))
    forms = [
        (comune, main_words(form))
        for comune in gazetteer.comuni
        if typed and (comune.buildable or not comune.abolished)
        for form in _forms(comune)
    ]
    found = [comune for comune, form in forms if form == typed]
    found = found or [comune for comune, form in forms if form[: len(typed)] == typed]
    return list(dict.fromkeys(found))


def _forms(comune: Comune) -> set[str]:
    """Return the forms of a comune's names: whole, and each language of a bilingual one."""
    # Outside Trentino-Alto Adige and Friuli a hyphen is part of the name.
    separator = "[/-]" if region_of(comune.code) in ("04", "06") else "/"
    return {form for name in comune.names for form in (name, *re.split(separator, name))}


def _keys(comune: Comune) -> set[str]:
    return set(map(name_key, _forms(comune))) - {""}


def _similar(term: str, gazetteer: Gazetteer) -> list[Comune]:
    """Return the comuni that are spelt nearly so, or whose name has all the term's words."""
    living = [comune for comune in gazetteer.comuni if comune.with_sources or not comune.abolished]
    typed = set(words(term))
    containing = [comune for comune in living if typed and typed <= set(words(comune.name))]
    by_key: dict[str, list[Comune]] = {}
    for comune in living:
        for key in sorted(_keys(comune)):
            by_key.setdefault(key, []).append(comune)
    close = difflib.get_close_matches(name_key(term), by_key, n=5, cutoff=0.75)
    found = containing + [comune for key in close for comune in by_key[key]]
    return list({comune.code: comune for comune in found}.values())


def _newest(province: str, gazetteer: Gazetteer) -> list[Comune]:
    """Return a province's last comuni: one born of a merger takes the next free number."""
    inside = [c for c in gazetteer.comuni if c.current and max(c.codes).startswith(province)]
    return sorted(inside, key=lambda comune: max(comune.codes), reverse=True)[:3]


def _successors(gone: Comune, gazetteer: Gazetteer) -> list[Comune]:
    long_words = {word for word in words(gone.name) if len(word) > 3}
    likely = [
        comune
        for comune in gazetteer.comuni
        if comune.current
        and comune.code[:3] == gone.code[:3]
        and (comune.recent or long_words & set(words(comune.name)))
    ]
    return likely or _newest(gone.code[:3], gazetteer)


def _choices(comuni: list[Comune], lead: str = "Choices") -> str:
    if not comuni:
        return ""
    more = f", and {len(comuni) - MAX_CHOICES} more" if len(comuni) > MAX_CHOICES else ""
    return f"{lead}: {', '.join(map(str, comuni[:MAX_CHOICES]))}{more}."
