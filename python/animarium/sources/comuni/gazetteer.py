"""Which comuni exist, under which codes and names, and what became of those that are gone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from animarium.labels.vocabulary import FICTIONAL_REGION
from animarium.sources.comuni import packaged
from animarium.sources.comuni.codes import region_of
from animarium.sources.comuni.names import name_key
from animarium.storage.workspace import Workspace

# A row of the raw table comuni_list, or of comuni_changes.
ListRow = Mapping[str, Any]


@dataclass(eq=False)
class Comune:
    """One comune, however many codes it has had."""

    name: str
    province: str = ""
    codes: set[str] = field(default_factory=set)
    # Those that only the list of changes has: 015* is Milano's province without Monza's.
    former_codes: set[str] = field(default_factory=set)
    names: set[str] = field(default_factory=set)
    with_sources: set[str] = field(default_factory=set)
    cadastral_code: str | None = None
    packaged_code: str | None = None
    # The packaged census has its residents, or those of all its founders.
    counted: bool = False
    current: bool = False
    # Known from an earlier list, but not in the latest; or merged, by the list of changes.
    abolished: bool = False
    # In the latest edition, but not in an earlier one.
    recent: bool = False
    ended: date | None = None
    successors: list[Comune] = field(default_factory=list, repr=False)
    founders: list[Comune] = field(default_factory=list, repr=False)
    absorbed: list[Comune] = field(default_factory=list, repr=False)

    @property
    def code(self) -> str:
        """The code to build it under. Census tables keep the older code, which is the lower."""
        if self.with_sources:
            return min(self.with_sources)
        return self.packaged_code or min(self.codes - self.former_codes)

    @property
    def buildable(self) -> bool:
        return bool(self.with_sources) or self.counted

    def parts(self, codes: Set[str]) -> set[str]:
        """Return those of a table's codes that make up its territory; none if a part is missing."""
        found = self.codes & codes
        if not found:
            of_founders = [founder.parts(codes) for founder in self.founders]
            if not of_founders or not all(of_founders):
                return set()
            found = set().union(*of_founders)
        # A table without an absorbed comune is later than the merger, and has its people.
        return found.union(*(other.parts(codes) for other in self.absorbed))

    def __str__(self) -> str:
        return f"{self.code} {self.name}".strip() + (f" ({self.province})" if self.province else "")


def read_landed(workspace: Workspace, table: str) -> list[list[ListRow]]:
    """Return the rows of each landed file of a raw table."""
    paths = sorted((workspace.raw / table).glob("*.parquet"))
    if not paths:
        return []
    import pyarrow.parquet as pq

    return [rows for path in paths if (rows := pq.ParquetFile(path).read().to_pylist())]


def _recency(edition: Sequence[ListRow]) -> tuple[str, int]:
    """Order editions, which carry no date: new provinces and comuni take the next free number."""
    codes = sorted(str(row["comune"]) for row in edition)
    last_of_province = {code[:3]: int(code[3:]) for code in codes}
    return codes[-1], sum(last_of_province.values())


class Gazetteer:
    """The comuni of the packaged census and of ISTAT's lists, and `known`: those with sources."""

    def __init__(
        self,
        known: Mapping[str, str | None],
        editions: Iterable[Sequence[ListRow]] = (),
        changes: Iterable[Sequence[ListRow]] = (),
    ):
        self.comuni: list[Comune] = []
        self.by_code: dict[str, Comune] = {}
        self.merged: list[Comune] = []  # today's comuni that have predecessors
        self._by_cadastral_code: dict[str, Comune] = {}
        ordered = sorted(filter(None, editions), key=_recency)
        self.has_list = bool(ordered)
        self.provinces = {str(row["comune"])[:3] for edition in ordered for row in edition}
        self._add_editions(ordered)
        self._add_packaged(ordered[-1] if ordered else [])
        self._add_changes([row for rows in changes for row in rows])
        self._add_known(known)

    @classmethod
    def landed(cls, known: Mapping[str, str | None], workspace: Workspace) -> Gazetteer:
        return cls(known, *(read_landed(workspace, t) for t in ("comuni_list", "comuni_changes")))

    def aliases(self) -> dict[str, str]:
        """Map every other code of a recoded comune to the one it is built under."""
        return {code: found.code for code, found in self.by_code.items() if code != found.code}

    def _add_editions(self, editions: Sequence[Sequence[ListRow]]) -> None:
        by_cadastral_code = self._by_cadastral_code
        for edition in editions:
            latest = edition is editions[-1]
            for row in edition:
                code, name = str(row["comune"]), row["nome"] or ""
                cadastral_code = row.get("catastale") or code
                comune = self.by_code.get(code) or by_cadastral_code.get(cadastral_code)
                if comune is None:
                    comune = Comune(name, recent=latest and len(editions) > 1)
                    self.comuni.append(comune)
                comune.name, comune.current = name, latest
                comune.province = row.get("sigla") or row.get("provincia") or ""
                comune.cadastral_code = row.get("catastale")
                self._link(comune, code, name)
                by_cadastral_code[cadastral_code] = comune
        # A list of one region says nothing of the others.
        covered = {region_of(comune.code) for comune in self.comuni if comune.current}
        for comune in self.comuni:
            comune.abolished = not comune.current and region_of(comune.code) in covered

    def _add_packaged(self, latest: Sequence[ListRow]) -> None:
        census = packaged.edition()
        # A later list of all Italy lacks only the few that have been merged since.
        outdated = len(latest) > 0.98 * len(census) and _recency(latest) > _recency(census)
        for row in census:
            code = row["comune"]
            comune = self.by_code.get(code) or self._by_cadastral_code.get(row["catastale"])
            if comune is None:
                comune = Comune(row["nome"], row["sigla"], current=not outdated, abolished=outdated)
                self.comuni.append(comune)
            comune.cadastral_code = row["catastale"]
            comune.packaged_code, comune.counted = code, code not in packaged.UNCOUNTED
            self._link(comune, code, row["nome"])

    def _add_changes(self, changes: Sequence[ListRow]) -> None:
        mergers: dict[tuple[Comune, Comune], date] = {}  # the two lists repeat each other
        # From the latest, so that a comune is met first under the code that others know.
        for row in sorted(changes, key=lambda row: (row["day"], row["old_code"]), reverse=True):
            sides = [(row[f"{side}_code"], row[f"{side}_name"] or "") for side in ("new", "old")]
            is_later = row["day"] > packaged.CENSUS_DATE
            if row["kind"] == "merged":
                new, old = (self._met(*side, is_later) for side in sides)
                if is_later or not old.packaged_code:  # else it was founded again, as Baranzate
                    mergers.setdefault((old, new), row["day"])
                continue
            comune = next((self.by_code[c] for c, _ in sides if c in self.by_code), None)
            comune = comune or self._met(*sides[0], is_later)
            for code, name in sides:
                if code not in self.by_code and not is_later:
                    comune.former_codes.add(code)
                if self.by_code.get(code, comune) is comune:
                    self._link(comune, code, name)
        self._add_mergers(mergers)

    def _add_mergers(self, mergers: Mapping[tuple[Comune, Comune], date]) -> None:
        for (old, new), day in mergers.items():
            # The latest come first, so a comune that has ended by then is no heir: no circle forms.
            if old is not new and (new.ended is None or new.ended > day):
                old.ended = old.ended or day
                if old.ended == day:
                    old.successors.append(new)
        predecessors: dict[Comune, list[Comune]] = defaultdict(list)
        for comune in self.comuni:
            if comune.ended:
                comune.abolished, comune.current = True, False
            if len(comune.successors) == 1:  # the tables of one that was divided serve no heir
                predecessors[comune.successors[0]].append(comune)
        for comune, before in predecessors.items():
            first_day = min(other.ended or date.max for other in before)
            first = [other for other in before if other.ended == first_day]
            # A new comune takes the next free number. One that absorbs others keeps its own.
            if len(first) > 1 and all(min(other.codes) < min(comune.codes) for other in first):
                comune.founders = first
            comune.absorbed = [other for other in before if other not in comune.founders]
        self.merged = [comune for comune in predecessors if not comune.ended]
        counted = {comune.code for comune in self.comuni if comune.counted}
        for comune in self.merged:
            comune.counted = bool(comune.parts(counted))
        for comune in self.comuni:
            comune.counted &= not comune.ended

    def _met(self, code: str, name: str, since_the_census: bool) -> Comune:
        if code not in self.by_code:
            self.comuni.append(
                Comune(name, current=since_the_census, abolished=not since_the_census)
            )
            self._link(self.comuni[-1], code, name)
        return self.by_code[code]

    def _add_known(self, known: Mapping[str, str | None]) -> None:
        """Add codes that no list has. Census files lack cadastral codes, so names match them.

        No two comuni of a region share a name. Within one province, though, a new code with an
        old name is a merger, and so another comune.
        """
        unlisted = sorted(known.keys() - self.by_code.keys())
        regions = {region_of(code) for code in unlisted} - {None, FICTIONAL_REGION}
        namesakes: dict[tuple[str | None, str], list[Comune]] = defaultdict(list)
        for comune in self.comuni:
            if regions and not comune.ended and region_of(comune.code) in regions:
                # A table may spell a name otherwise than the lists do.
                for name in {comune.name, *(known.get(code) or "" for code in comune.codes)}:
                    namesakes[region_of(comune.code), name_key(name)].append(comune)
        for code in unlisted:
            name = known[code] or ""
            same = namesakes[region_of(code), name_key(name)]
            if name and region_of(code) in regions and same and same[0].code[:3] != code[:3]:
                comune = same[0]
            else:
                comune = Comune(name)
                self.comuni.append(comune)
                same.append(comune)
            self._link(comune, code, name)
        for code, known_name in known.items():
            self._link(self.by_code[code], code, known_name or "")
            self.by_code[code].with_sources.add(code)

    def _link(self, comune: Comune, code: str, name: str) -> None:
        comune.codes.add(code)
        if name:
            comune.names.add(name)
        self.by_code[code] = comune
