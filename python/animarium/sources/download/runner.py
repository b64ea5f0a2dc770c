"""Carries out downloads, registers what they bring, and keeps note of what went wrong."""

from __future__ import annotations

import html
import re
import shutil
import textwrap
import zipfile
import zlib
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any
from urllib.parse import urljoin, urlsplit

from animarium.errors import UserError
from animarium.sources.download import archives, checks
from animarium.sources.download.client import Client, Request
from animarium.sources.download.failures import (
    DownloadFailed,
    NotFound,
    Refused,
    Rejected,
    Transient,
    Unreachable,
)
from animarium.sources.download.plan import ENTRIES, Download, Treatment, table_download
from animarium.sources.download.progress import Display
from animarium.sources.download.setbacks import Setbacks
from animarium.sources.download.settings import ISTAT, Settings, publisher
from animarium.sources.landing.importing import import_files
from animarium.sources.registry import registry
from animarium.sources.registry.registry import RegisteredFile
from animarium.sources.tabular.options import Options
from animarium.storage.workspace import Workspace

# After so many failures in a row the service is down, and more requests would only burden it.
PATIENCE = 3


@dataclass
class Outcome:
    files: list[RegisteredFile] = field(default_factory=list)
    failed: list[Download] = field(default_factory=list)
    unreachable: Unreachable | None = None


class Runner:
    def __init__(self, workspace: Workspace, settings: Settings, setbacks: Setbacks):
        self.display = Display()
        self.outcome = Outcome()
        self._workspace = workspace
        self._setbacks = setbacks
        self._client = Client(settings, self.display.transferred)
        self._failed_archives: dict[str, DownloadFailed] = {}

    def run(self, downloads: Sequence[Download]) -> None:
        """Try each download. Only ISTAT's refusal, or its being out of reach, is raised."""
        # What failed last time goes last, lest it use up our patience again.
        queue = deque(sorted(downloads, key=lambda d: self._setbacks.has_failed(d.subjects[0])))
        failures_in_a_row = 0
        while queue and failures_in_a_row < PATIENCE:
            download = queue.popleft()
            try:
                with self.display.step(download.title):
                    sequels = self._attempt(download)
            except (Refused, Unreachable) as fault:
                if publisher(download.request.url) == ISTAT:
                    raise
                if isinstance(fault, Unreachable):
                    self.outcome.unreachable = fault
                self._report(download, str(fault))
            except DownloadFailed as fault:
                self._setbacks.record(download.subjects, absent=False)
                self._report(download, f"It failed: {str(fault).rstrip('.')}.")
                failures_in_a_row += isinstance(fault, Transient | Rejected)
            else:
                queue.extendleft(reversed(sequels))
                if not sequels:
                    failures_in_a_row = 0
        if queue:
            self.outcome.failed += queue
            self.display.say(
                f"Warning: {PATIENCE} downloads in a row failed, so {len(queue)} more are left "
                "for another time."
            )

    def _report(self, download: Download, what: str) -> None:
        self.outcome.failed.append(download)
        address = self._client.settings.locate(download.request.url)
        self.display.say(f"Warning: {download.title} ({address}). {what}")

    def _attempt(self, download: Download) -> list[Download]:
        """Make a download, and return the smaller ones that must follow from it."""
        flow, comuni = download.flow, download.comuni
        try:
            files = self._bring(download)
        except NotFound:
            if flow is None:
                raise
            self._setbacks.record(download.subjects, absent=True)
            self.display.say("  ISTAT has no such rows.")
            return []
        except Rejected:
            if flow is None or len(comuni) == 1:
                raise
            half = len(comuni) // 2
            return [table_download(flow, comuni[:half]), table_download(flow, comuni[half:])]
        # A reply cut at the end of a line looks whole: only a 404 says that a comune has no rows.
        left_out = sorted(set(comuni).difference(*(file.comuni for file in files)))
        if flow is None or not left_out:
            return []
        if len(left_out) == len(comuni):
            raise DownloadFailed("the reply was about other comuni")
        return [table_download(flow, left_out)]

    def _bring(self, download: Download) -> list[RegisteredFile]:
        # A folder per download, named by what was asked, so that the next run finds it again.
        staging = self._workspace.fonti / ".download" / download.name
        kept = self._workspace.fonti / "archivi" / download.name
        reply = kept if download.is_archive else staging / download.name
        if download.name in self._failed_archives:
            raise self._failed_archives[download.name]
        try:
            self._client.download(download.request, reply)
        except DownloadFailed as fault:
            if download.is_archive:
                self._failed_archives[download.name] = fault
            raise
        self.display.reading()
        try:
            files = self._register(download, reply, self._unpack(download, reply, staging))
        except DownloadFailed:
            shutil.rmtree(staging, ignore_errors=True)
            raise
        shutil.rmtree(staging, ignore_errors=True)
        return files

    def _unpack(self, download: Download, reply: Path, staging: Path) -> list[Path]:
        try:
            match download.treatment:
                case Treatment.EXTRACT_WORKBOOK:
                    return [archives.extract_workbook(reply, str(download.region), staging)]
                case Treatment.CUT_BULK_FILE:
                    return archives.cut_bulk_file(reply, download.comuni, staging)
                case Treatment.FOLLOW_LINK:
                    table = reply.with_name(f"{reply.name}.csv")
                    link = _csv_link(reply, download.request.url)
                    self._client.download(Request(link, checks.check_text), table)
                    return [table]
        except (zipfile.BadZipFile, zlib.error, EOFError) as error:
            reply.unlink()
            raise DownloadFailed(f"{reply} was damaged, and will be downloaded anew") from error
        return [reply]

    def _register(self, download: Download, reply: Path, paths: list[Path]) -> list[RegisteredFile]:
        url = download.request.url
        origin: dict[str, Any] = {"url": url, "data": date.today().isoformat()}
        if download.region:
            origin["regione"] = download.region
        if download.is_archive:
            origin["sha256_archivio"] = registry.sha256_of(reply)
        if self._client.settings.locate(url) != url:
            origin["mirror"] = True
        options = Options(comune=ENTRIES[download.source_id].get("comune"))
        try:
            results = import_files(self._workspace, paths, options, origin)
        except UserError as fault:
            raise DownloadFailed(f"the reply could not be read. {fault}") from fault
        files = [result.file for result in results]
        self.outcome.files += files
        for result in results:
            self.display.say(textwrap.indent(result.parsed.summary, "  "))
        return files


def _csv_link(page: Path, page_url: str) -> str:
    """Return the one CSV file that a dataset's page offers from its own site."""
    text = page.read_text(encoding="utf-8", errors="replace")
    links = {
        urljoin(page_url, html.unescape(link))
        for link in re.findall(r"""href=["']([^"'\[\]]+\.csv)["']""", text, re.IGNORECASE)
    }
    own = [link for link in links if urlsplit(link).hostname == urlsplit(page_url).hostname]
    if len(own) != 1:
        raise DownloadFailed(
            f"the page offers {len(own)} CSV files instead of one. "
            "Save the table from it, and run `animarium import FILE`"
        )
    return own[0]
