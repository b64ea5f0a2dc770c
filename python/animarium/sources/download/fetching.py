"""From the comuni that a user names to their sources in `fonti/`."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from animarium.errors import UserError
from animarium.labels.vocabulary import is_fictional
from animarium.sources.comuni.codes import region_of
from animarium.sources.comuni.gazetteer import Comune
from animarium.sources.comuni.terms import (
    UnknownComune,
    as_code,
    find,
    is_pattern,
    minding_quotes,
    why_uncounted,
)
from animarium.sources.download.failures import Unreachable
from animarium.sources.download.flows import FLOWS
from animarium.sources.download.plan import ENTRIES, LIST_OF_COMUNI, Download, Plan
from animarium.sources.download.progress import duration
from animarium.sources.download.runner import Runner
from animarium.sources.download.setbacks import Setbacks, subject
from animarium.sources.download.settings import Settings
from animarium.sources.landing.holdings import Holdings
from animarium.sources.registry import registry
from animarium.storage.workspace import Workspace

SURVEY_ADVICE = (
    "Survey answers need the microdata of Aspetti della vita quotidiana, which are a manual "
    f"download: ask for the public-use files of 2023 and 2024 at {ENTRIES['avq_microdati']['url']} "
    "and run `animarium import` on the zips."
)
OFFLINE_ADVICE = (
    "Connect and run the command again, or bring the files from elsewhere with "
    "`animarium import FILE`. If only ISTAT is out of reach, it may have blocked this address."
)
# Sardinia's newest tables carry other codes than its census, and only the list links them.
RECODED_REGION = "20"
# A comune without foreigners has no rows in it.
MAY_BE_EMPTY = "istat_cens_stranieri_paesi"


def fetch_missing(workspace: Workspace, terms: Sequence[str]) -> list[str]:
    """Download what a build of these comuni lacks, and return the codes of those it can build.

    Only a comune without a base, or ISTAT's refusal, is an error.
    """
    fetch = _Fetch(workspace, terms, retry_failed=False, retry_absent=False)
    try:
        fetch.run()
    except Unreachable as fault:
        try:
            codes = fetch.buildable()
        except UserError as lack:
            raise UserError(f"{fault} {OFFLINE_ADVICE}\n{lack}") from fault
        fetch.say(f"Warning: {fault} Building from the sources that are already here.")
        return codes
    return fetch.buildable()


def fetch_all(workspace: Workspace, terms: Sequence[str], *, again: bool = False) -> list[str]:
    """Download what these comuni lack, and return their codes. A missing main table is an error."""
    fetch = _Fetch(workspace, terms, retry_failed=True, retry_absent=again)
    try:
        fetch.run()
        if fetch.outcome.unreachable and not fetch.outcome.files:
            raise fetch.outcome.unreachable
    except Unreachable as fault:
        raise UserError(f"{fault} {OFFLINE_ADVICE}") from fault
    if gaps := fetch.required_gaps():
        raise UserError(
            "\n".join(["These tables could not be downloaded:", *gaps])
            + "\nThe rest is kept. Run the command again later; add --again to ask also for what "
            "ISTAT said it does not have. A build takes what is missing from its priors."
        )
    codes = fetch.buildable()
    if not fetch.outcome.files and not fetch.outcome.failed:
        fetch.say("Nothing to download.")
    if not fetch.outcome.files:
        fetch.advise()
    return codes


def show_plan(workspace: Workspace, terms: Sequence[str]) -> None:
    """Say what would be downloaded and how long it would take, without a request."""
    fetch = _Fetch(workspace, terms, retry_failed=True, retry_absent=False)
    for download in fetch.plan().everything():
        print(f"{download.title}\n  {fetch.settings.locate(download.request.url)}")
    print(fetch.estimate())


class _Fetch:
    def __init__(
        self, workspace: Workspace, terms: Sequence[str], *, retry_failed: bool, retry_absent: bool
    ):
        self._workspace = workspace
        self._terms = terms
        self.settings = Settings.from_environment()
        self._folder = workspace.fonti / ".download"
        self._setbacks = Setbacks(
            self._folder / "setbacks.json", retry_failed=retry_failed, retry_absent=retry_absent
        )
        self._runner = Runner(workspace, self.settings, self._setbacks)
        self._holdings = Holdings(workspace)
        self.outcome = self._runner.outcome
        self.say = self._runner.display.say

    def run(self) -> None:
        if not self._needs_the_list() and not self.plan().everything():
            return
        with _alone(self._folder / "fetch.lock"):
            # Another process may have done the work meanwhile.
            self._setbacks.reload()
            self._holdings = Holdings(self._workspace)
            if self._needs_the_list():
                self._carry_out([LIST_OF_COMUNI])
            if downloads := self.plan().everything():
                self._runner.display.expect(len(downloads))
                self.say(
                    f"To download: {self.estimate()} Requests are paced, since ISTAT blocks fast "
                    "clients. You can stop at any time: the next run resumes."
                )
            for stage in (Plan.workbooks, Plan.bulk_files, Plan.tables, Plan.other_files):
                self._carry_out(stage(self.plan()))
        if self.outcome.files:
            self.advise()

    def plan(self) -> Plan:
        return Plan(self._real_comuni(), self._holdings, self._setbacks, self.settings.interval)

    def estimate(self) -> str:
        plan = self.plan()
        downloads = plan.everything()
        transfers = plan.transfers(downloads)
        if not downloads:
            return "Nothing to download."
        return (
            f"{len(transfers):,} request{'s' * (len(transfers) != 1)}, about "
            f"{sum(download.megabytes for download in transfers):,.0f} MB and "
            f"{duration(plan.seconds(downloads))}."
        )

    def buildable(self) -> list[str]:
        """Return the codes that have a base. A pattern needs one such comune, a name its own."""
        codes: set[str] = set()
        for term in self._terms:
            found = self._named(term, self.say)
            baseless = [comune for comune in found if not comune.buildable]
            lack = f"There is no table of residents by sex and age for {_listed(baseless)}"
            if len(baseless) == len(found):
                raise UserError(
                    f"{lack}, so it cannot be built. Try `animarium fetch '{term}' --again` later, "
                    "or bring a section or register table with `animarium import FILE`. "
                    f"{why_uncounted(found[0])}".strip()
                )
            if baseless:
                self.say(f"Warning: {lack}. They are left out.")
            codes.update(comune.code for comune in found if comune.buildable)
        return sorted(codes)

    def required_gaps(self) -> list[str]:
        plan, gaps = self.plan(), []
        for flow in FLOWS:
            lacking = [
                comune
                for comune in plan.lacking(flow.source_id)
                if flow.source_id != MAY_BE_EMPTY
                or not self._setbacks.is_absent(subject(flow.source_id, comune.code))
            ]
            if flow.required and lacking:
                entry = ENTRIES[flow.source_id]
                gaps.append(f"  {entry['titolo']} ({entry['flusso']}), for {_listed(lacking)}")
        return gaps

    def advise(self) -> None:
        """Say how to get the sources that no program can download."""
        comuni = {comune.code: comune for comune in self._real_comuni()}
        if comuni and not self._holdings.has_any("avq_microdati"):
            self.say(SURVEY_ADVICE)
        for entry in ENTRIES.values():
            comune = comuni.get(entry.get("comune", ""))
            local = comune and "local_countries" in entry["tabelle"]
            if comune and local and not self._holdings.has(comune, "local_countries"):
                self.say(
                    f"{entry['titolo']} would place countries more finely. Get it from "
                    f"{entry['url'] or entry['ente']} and run `animarium import` on it."
                )

    def _carry_out(self, downloads: Sequence[Download]) -> None:
        if downloads:
            try:
                self._runner.run(downloads)
            finally:
                if self._holdings.missing:
                    _retire_missing(self._workspace)
                self._holdings = Holdings(self._workspace)

    def _needs_the_list(self) -> bool:
        # The CSV that earlier versions downloaded is an old edition.
        lists = [file for file in self._holdings.files if "comuni_list" in file.tables]
        if any(not file.origin or file.name == LIST_OF_COMUNI.name for file in lists):
            return False
        for term in self._terms:
            try:
                found = self._named(term)
            except UnknownComune:
                return True
            if lists:
                continue
            if any(region_of(comune.code) == RECODED_REGION for comune in found):
                return True
            if is_pattern(term) and not is_fictional(term.strip()):
                return True
        return False

    def _real_comuni(self) -> list[Comune]:
        found = {comune.code: comune for term in self._terms for comune in self._find(term)}
        return [comune for code, comune in sorted(found.items()) if not is_fictional(code)]

    def _named(self, term: str, say: Callable[[str], None] = lambda news: None) -> list[Comune]:
        with minding_quotes(self._terms, lambda: self._holdings.gazetteer):
            return find(term, self._holdings.gazetteer, say)

    def _find(self, term: str) -> list[Comune]:
        gazetteer = self._holdings.gazetteer
        try:
            return self._named(term)
        except UnknownComune:
            # The list failed to come, or the code is of an abolished province: census tables
            # may have it all the same.
            code = as_code(term)
            if not code or code[:3] in gazetteer.provinces:
                raise
            return [Comune("", codes={code})]


def _retire_missing(workspace: Workspace) -> None:
    """Let later files take over from downloads that are no longer on disk."""
    with registry.locked(workspace):
        entries = registry.load(workspace)
        here = [file for file in entries.files if (workspace.fonti / file.path).exists()]
        for gone in [file for file in entries.files if file.origin and file not in here]:
            heirs = [
                f for f in here if f.source_id == gone.source_id and f.sequence > gone.sequence
            ]
            taken = set(gone.comuni) & {code for heir in heirs for code in heir.served}
            gone.excluded = tuple(sorted({*gone.excluded, *taken}))
            if heirs and not gone.served:
                entries.files.remove(gone)
        registry.save(workspace, entries)


@contextmanager
def _alone(path: Path) -> Iterator[None]:
    """Let one process at a time download into a workspace, so that none asks for the same."""
    path.parent.mkdir(parents=True, exist_ok=True)
    lock = FileLock(path)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        print("Waiting for another download into this workspace.", file=sys.stderr, flush=True)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def _listed(comuni: Sequence[Comune]) -> str:
    more = f" and {len(comuni) - 5} more" if len(comuni) > 5 else ""
    return ", ".join(map(str, comuni[:5])) + more
