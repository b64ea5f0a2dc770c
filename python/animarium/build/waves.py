"""`animarium build`: one dbt run for each wave of comuni, so that memory stays bounded."""

from __future__ import annotations

import os
import shutil
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import duckdb

from animarium.build import definitions, receipt
from animarium.build.plan import land_for, locked
from animarium.build.progress import interruptible
from animarium.build.project import is_users_project
from animarium.build.raw import parquet_files
from animarium.build.request import Request
from animarium.build.runner import invoke, on_the_side
from animarium.build.selection import Row, selected
from animarium.errors import UserError
from animarium.publish.release.bundle import INDEX_FILE
from animarium.publish.release.documents import records
from animarium.publish.release.outbox import connect, move
from animarium.publish.release.replicates import MADE_FROM, outdated_replicates
from animarium.publish.release.store import stored_fingerprints
from animarium.publish.release.summary import failures, summarise
from animarium.storage.workspace import Workspace

SIZE_VARIABLE = "ANIMARIUM_WAVE"
OUR_GATES = "gates_of_animarium"  # one dbt test reports them all
MOST_COMUNI = 600
MOST_RESIDENTS = 3_000_000  # with more, DuckDB joins and sorts them on disk
FIXED_COST = 10_000  # of a comune, in residents who would take as long
# Near enough to size the waves, before any base is chosen.
RESIDENTS = """
select comune, max(residents)
from (
    select comune, file_id, coalesce(sum(P1), 0) as residents from {sections} group by all
    union all
    select comune, file_id, coalesce(residenti, 0) from {packaged_comuni}
)
group by comune
"""


@dataclass
class Build:
    workspace: Workspace
    say: Callable[[str], None]  # news for the user
    progress: Callable[[str], None]  # true only for the moment
    verbose: bool = False
    failed_tests: list[str] = field(default_factory=list)

    def publish(self, request: Request) -> list[str]:
        """Build and publish what is due, and return all the comuni that the request stands for."""
        workspace = self.workspace
        with locked(workspace), interruptible():
            if found := receipt.find(workspace, request):
                self.say("\n".join(found.news))
                return found.comuni
            sources = receipt.sources_state(workspace)
            news: list[str] = []
            outcomes = self._in_waves(workspace, request, news)
            comuni = [row["comune"] for row in outcomes]
            with connect(workspace) as connection:
                self.say(summarise(connection, workspace, outcomes))
                if self.failed_tests or failures(outcomes) or is_users_project(workspace.root):
                    return comuni
                news.append(summarise(connection, workspace, list(map(_unchanged, outcomes))))
            receipt.keep(workspace, request, sources, receipt.Receipt(comuni, news))
        return comuni

    def set_aside(self, request: Request, replicates: Sequence[int]) -> None:
        """Build each replicate on the side, and keep only its public files."""
        with locked(self.workspace), interruptible():
            shutil.rmtree(self.workspace.work, ignore_errors=True)
            self.workspace.work.mkdir()
            with on_the_side(self.workspace, self.workspace.work) as side:
                for number in replicates:
                    outcomes = self._in_waves(side, replace(request, replicate=number), [])
                    with connect(side) as connection:
                        built = stored_fingerprints(connection)
                    for code in (row["comune"] for row in outcomes if row["status"] != "failed"):
                        (side.public / code / MADE_FROM).write_text(built[code])
                        move(side.public / code, self.workspace.replicates / code / str(number))
                        self.say(f"Replicate {number}: warehouse/replicates/{code}/{number}/")
                    for line in failures(outcomes):
                        self.say(line)
                for line in outdated_replicates(self.workspace, built):
                    self.say(line)

    def _in_waves(self, workspace: Workspace, request: Request, news: list[str]) -> list[Row]:
        """Return a row of `release` for each comune. What is said of the terms goes in `news`."""
        files = land_for(workspace, request)
        with connect(workspace) if workspace.database.exists() else duckdb.connect() as connection:
            rows = selected(connection, workspace, request, files, news.append)
        for line in news:
            self.say(line)
        outcomes = {row["comune"]: _unchanged(row) for row in rows}
        # The user's own models may have changed, which only dbt can tell.
        everything = is_users_project(workspace.root) or not _is_settled(workspace)
        sizes = _residents(workspace, [row["comune"] for row in rows if row["due"] or everything])
        for wave, label in _announced(divide(sizes), sizes):
            outcomes |= {row["comune"]: row for row in self._run(workspace, request, wave, label)}
        return list(outcomes.values())

    def _run(
        self, workspace: Workspace, request: Request, wave: list[str], label: str
    ) -> list[Row]:
        left_out = definitions.left_out(workspace)
        threads = ("--threads", str(min(request.cores, 2)))  # a user's profile may have fewer
        results = invoke(
            workspace,
            ["build", *["--full-refresh"] * request.refresh, *left_out, *threads],
            request.as_wave(wave),
            lambda news: self.progress(news + label),
            verbose=self.verbose,
        )
        failing = [r.node.name for r in results if r.status == "fail"]
        self.failed_tests += [name for name in failing if name != OUR_GATES]
        if any(r.node.name == "release" and r.status == "skipped" for r in results):
            failed = ", ".join(self.failed_tests)
            raise UserError(f"Nothing is published, because a test upstream failed: {failed}.")
        if all(result.status != "skipped" for result in results):
            definitions.record(workspace)
        with connect(workspace) as connection:
            outcomes = records(connection, "from exports.release")
        if OUR_GATES in failing:
            gates = {failure["gate"] for row in outcomes for failure in row["failures"]}
            self.failed_tests += [f"gate_{gate}" for gate in sorted(gates)]
        return outcomes


def _unchanged(row: Row) -> Row:
    return {"comune": row["comune"], "nome": row["nome"], "status": "unchanged", "failures": []}


def _residents(workspace: Workspace, comuni: list[str]) -> dict[str, int]:
    if not comuni:
        return {}
    tables = {name: parquet_files(workspace.raw / name) for name in ("sections", "packaged_comuni")}
    with duckdb.connect() as connection:
        counted = dict(connection.execute(RESIDENTS.format(**tables)).fetchall())
    return {comune: counted.get(comune, 0) for comune in comuni}


def _is_settled(workspace: Workspace) -> bool:
    return (workspace.public / INDEX_FILE).exists() and not workspace.outbox.exists()


def divide(residents: Mapping[str, int]) -> list[list[str]]:
    """Cut comuni into waves by code, which is how the source files are cut too."""
    most_comuni, people = _most_comuni(), 0
    waves: list[list[str]] = []
    for comune, size in residents.items():
        if not waves or len(waves[-1]) == most_comuni or people + size > MOST_RESIDENTS:
            waves.append([])
            people = 0
        waves[-1].append(comune)
        people += size
    return waves


def _announced(waves: list[list[str]], sizes: Mapping[str, int]) -> Iterator[tuple[list[str], str]]:
    """Yield each wave with words for which it is, and for how long they should all take."""
    costs = [sum(sizes[comune] + FIXED_COST for comune in wave) for wave in waves]
    started = time.monotonic()
    for over, wave in enumerate(waves):
        label = f"wave {over + 1} of {len(waves)}"
        if over:
            left = (time.monotonic() - started) * sum(costs[over:]) / sum(costs[:over])
            label += f"; about {max(left / 60, 1):,.0f} min for all that is left"
        yield wave, f" ({label})" if len(waves) > 1 else ""


def _most_comuni() -> int:
    text = os.environ.get(SIZE_VARIABLE, "").strip() or str(MOST_COMUNI)
    if not (text.isascii() and text.isdigit() and int(text)):
        raise UserError(f"{SIZE_VARIABLE} must be a number of comuni from 1, not {text!r}.")
    return int(text)
