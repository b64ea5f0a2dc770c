"""Paced HTTP downloads that leave either a whole, checked file or none."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import requests
from urllib3.exceptions import MaxRetryError

from animarium.sources.download.failures import (
    DownloadFailed,
    NotFound,
    Rejected,
    Transient,
    Unreachable,
)
from animarium.sources.download.limiter import Limiter
from animarium.sources.download.notes import read_notes, write_notes
from animarium.sources.download.settings import Settings, publisher

ATTEMPTS = 3
MAX_REDIRECTS = 5
MAX_BYTES = 2 << 30
CHUNK_BYTES = 1 << 16
CONNECT_SECONDS = 4
HOUR = 3600
# How long to leave a publisher alone after each kind of refusal.
REFUSALS = {403: 24 * HOUR, 429: 24 * HOUR, 503: HOUR}
REJECTIONS = (400, 413, 414, 422)

# Raises Transient unless the file is whole. The flag tells whether HTTP marked the reply's end.
Check = Callable[[Path, bool], None]
# Receives the bytes so far, and those expected if the server says.
OnProgress = Callable[[int, int | None], None]


@dataclass(frozen=True)
class Request:
    url: str
    check: Check
    accept: str = "*/*"


def _user_agent() -> str:
    """Name ourselves in the one form that the address service accepts."""
    try:
        return f"Mozilla/5.0 (compatible; Animarium/{metadata.version('animarium')})"
    except metadata.PackageNotFoundError:
        return "Mozilla/5.0 (compatible; Animarium)"


class Client:
    def __init__(self, settings: Settings, on_progress: OnProgress = lambda done, total: None):
        self.settings = settings
        self._limiter = Limiter(settings.state_dir)
        self._on_progress = on_progress

    def download(self, request: Request, target: Path) -> None:
        """Bring a reply to `target`, unless an earlier run already has."""
        if target.exists():
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        part = _Part(target)
        for attempts_left in reversed(range(ATTEMPTS)):
            try:
                delimited = self._transfer(request, part)
                part.finish(request.check, delimited)
                return
            except Transient as fault:
                if not attempts_left:
                    raise Transient(f"{fault}, in {ATTEMPTS} attempts") from fault

    def _transfer(self, request: Request, part: _Part) -> bool:
        headers = {"User-Agent": _user_agent(), "Accept": request.accept, **part.resume_headers()}
        with self._get(request.url, headers) as reply:
            if reply.status_code == 416:
                part.discard()
                raise Transient("the server would not resume the download")
            _raise_for_status(reply)
            done = part.begin(reply)
            length = reply.headers.get("Content-Length", "")
            plain = "Content-Encoding" not in reply.headers
            total = done + int(length) if length.isdecimal() and plain else None
            try:
                with part.path.open("ab") as file:
                    for chunk in reply.iter_content(CHUNK_BYTES):
                        done += file.write(chunk)
                        self._on_progress(done, total)
                        if done > MAX_BYTES:
                            part.discard()
                            raise DownloadFailed(f"the reply exceeds {MAX_BYTES >> 30} GB")
            except requests.RequestException as error:
                raise Transient("the reply was cut off") from error
            if total is not None and done < total:
                raise Transient("the reply was cut off")
            return bool(length) or "chunked" in reply.headers.get("Transfer-Encoding", "")

    def _get(self, url: str, headers: dict[str, str]) -> requests.Response:
        """Ask, following redirections by hand since each is a request to be paced."""
        asked = publisher(url)
        if (first := self.settings.locate(url)) != url:
            # A stand-in's refusal is not the publisher's own.
            asked += f" at {_host(first)}"
        for _ in range(MAX_REDIRECTS):
            address = self.settings.locate(url)
            with self._limiter.turn(asked, self.settings.interval_before(address)):
                reply = self._send(address, headers)
                if reply.status_code in REFUSALS:
                    reply.close()
                    self._limiter.refuse(asked, reply.status_code, _pause_after(reply))
            if not reply.is_redirect:
                return reply
            reply.close()
            url = urljoin(address, reply.headers["Location"])
        raise DownloadFailed("the server redirects without end")

    def _send(self, address: str, headers: dict[str, str]) -> requests.Response:
        timeout = self.settings.timeout
        try:
            return requests.get(
                address,
                headers=headers,
                stream=True,
                allow_redirects=False,
                timeout=(CONNECT_SECONDS, timeout),
            )
        except requests.ReadTimeout as error:
            raise Transient(f"no reply came in {timeout:g} s") from error
        except requests.ConnectionError as error:
            # urllib3 wraps only the errors that it meets before the request is sent.
            if not (error.args and isinstance(error.args[0], MaxRetryError)):
                raise Transient("the server closed the connection") from error
            tls = isinstance(error, requests.exceptions.SSLError)
            cause = "its certificate was not accepted" if tls else "there seems to be no network"
            raise Unreachable(f"Cannot reach {_host(address)}: {cause}.") from error
        except (requests.RequestException, ValueError) as error:
            raise DownloadFailed(f"the request could not be made: {error}") from error


def _host(address: str) -> str:
    """Return host and port, without any password that the address holds."""
    return urlsplit(address).netloc.rpartition("@")[2]


def _pause_after(refusal: requests.Response) -> float:
    asked = refusal.headers.get("Retry-After", "")
    seconds = min(int(asked), 7 * 24 * HOUR) if asked.isdecimal() else 0
    return max(REFUSALS[refusal.status_code], seconds)


def _raise_for_status(reply: requests.Response) -> None:
    status = reply.status_code
    if status in (200, 206):
        return
    message = f"the server answered HTTP {status}"
    if status == 404:
        raise NotFound(message)
    if status in REJECTIONS:
        raise Rejected(message)
    raise Transient(message) if status >= 500 or status == 408 else DownloadFailed(message)


class _Part:
    """A download in progress, with the version of the file that its bytes belong to."""

    def __init__(self, target: Path):
        self._target = target
        self.path = target.with_name(f"{target.name}.part")
        self._notes = target.with_name(f"{target.name}.part.json")

    def _size(self) -> int:
        return self.path.stat().st_size if self.path.exists() else 0

    def resume_headers(self) -> dict[str, str]:
        version = read_notes(self._notes).get("version")
        if not (version and self._size()):
            return {}
        return {
            "Range": f"bytes={self._size()}-",
            "If-Range": version,
            "Accept-Encoding": "identity",
        }

    def begin(self, reply: requests.Response) -> int:
        """Get ready to append the reply, and return the number of bytes kept."""
        if reply.status_code == 206:
            if reply.headers.get("Content-Range", "").startswith(f"bytes {self._size()}-"):
                return self._size()
            self.discard()
            raise Transient("the server resumed at the wrong place")
        self.discard()
        tag = reply.headers.get("ETag", "")
        version = reply.headers.get("Last-Modified") if tag[:2] in ("", "W/") else tag
        if version and "Content-Encoding" not in reply.headers:
            write_notes(self._notes, {"version": version})
        return 0

    def finish(self, check: Check, delimited: bool) -> None:
        try:
            check(self.path, delimited)
        except DownloadFailed:
            self.discard()
            raise
        self.path.replace(self._target)
        self.discard()

    def discard(self) -> None:
        self.path.unlink(missing_ok=True)
        self._notes.unlink(missing_ok=True)
