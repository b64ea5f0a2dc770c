"""The local server: the files of a site and nothing else, on loopback, with range requests."""

from __future__ import annotations

import errno
import io
import re
import sys
from abc import ABC, abstractmethod
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path, PurePosixPath
from typing import Any, BinaryIO
from urllib.parse import unquote

from animarium.errors import UserError
from animarium.publish.release.public_folder import public_file
from animarium.publish.site import page
from animarium.storage.workspace import Workspace

LOOPBACK = "127.0.0.1"
_LOCAL_HOST = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:[0-9]+)?", re.IGNORECASE)
_RANGE = re.compile(r"bytes=([0-9]{0,18})-([0-9]{0,18})")
_CHUNK = 1 << 20
_MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".geojson": "application/geo+json",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".md": "text/plain; charset=utf-8",
    ".parquet": "application/vnd.apache.parquet",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
    ".woff2": "font/woff2",
}


class LocalServer(ThreadingHTTPServer, ABC):
    request_queue_size = 64

    def __init__(self, port: int) -> None:
        try:
            super().__init__((LOOPBACK, port), _Handler)
        except OSError as error:
            if error.errno not in (errno.EADDRINUSE, errno.EACCES):
                raise
            raise PortError(
                f"Port {port} is in use or reserved. Choose another with --port, "
                "or --port 0 for any free one."
            ) from error

    @property
    def url(self) -> str:
        return f"http://{LOOPBACK}:{self.server_port}/"

    @abstractmethod
    def open_file(self, name: str) -> BinaryIO | None:
        """Open the file that is served under this name, if there is one."""

    def handle_error(self, request: Any, client_address: Any) -> None:
        # Browsers drop connections whenever the reader moves on.
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


class LineageServer(LocalServer):
    """Serves the three files of dbt's lineage page."""

    def __init__(self, folder: Path, port: int) -> None:
        self.folder = folder
        super().__init__(port)

    def open_file(self, name: str) -> BinaryIO | None:
        served = name in ("index.html", "manifest.json", "catalog.json")
        return (self.folder / name).open("rb") if served else None


class ViewerServer(LocalServer):
    """Serves `warehouse/public/` as it stands, without opening the warehouse."""

    def __init__(self, workspace: Workspace, port: int, tiles: page.Tiles) -> None:
        self.workspace = workspace
        self.tiles = tiles
        self.page_files = page.page_files()
        self._checked: dict[str, tuple[tuple[int, ...], Path]] = {}
        page.find_basemap(workspace.public)
        super().__init__(port)

    def open_file(self, name: str) -> BinaryIO | None:
        """Open a file of the site. A name is only ever looked up, never joined to a folder."""
        if name == page.SETTINGS_FILE:
            basemap = page.find_basemap(self.workspace.public)
            return io.BytesIO(page.settings(self.tiles, page.BASEMAP_FILE if basemap else None))
        if name == page.BASEMAP_FILE:
            path = page.find_basemap(self.workspace.public)
        else:
            path = self.page_files.get(name) or self._bundle_file(name)
        return path.open("rb") if path else None

    def _bundle_file(self, name: str) -> Path | None:
        """Check a Parquet file's columns once per version of it, not at each of its ranges."""
        if name in self._checked:
            identity, checked = self._checked[name]
            if identity == _identity(checked):
                return checked
        if path := public_file(self.workspace, name):
            self._checked[name] = _identity(path), path
        return path


class PortError(UserError):
    """The port cannot be listened on."""


def _identity(path: Path) -> tuple[int, ...]:
    status = path.lstat()
    return status.st_ino, status.st_size, status.st_ctime_ns


def requested_range(header: str | None, size: int) -> range | None:
    """Return the bytes asked for: empty if there are none such, None to send the whole file."""
    match = _RANGE.fullmatch((header or "").strip())
    if not match or not any(match.groups()):
        return None
    first, last = match.groups()
    if not first:
        return range(max(size - int(last), 0), size)
    if last and int(last) < int(first):
        return None
    return range(int(first), min(int(last) + 1, size) if last else size)


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: LocalServer

    def do_GET(self) -> None:
        # Another site could point its own name at 127.0.0.1 and read the bundle through it.
        if not _LOCAL_HOST.fullmatch(self.headers.get("Host", LOOPBACK)):
            self.send_error(HTTPStatus.FORBIDDEN, explain="This server answers only localhost")
            return
        name = unquote(self.path.partition("?")[0]).removeprefix("/") or "index.html"
        try:
            file = self.server.open_file(name)
        except UserError as error:
            print(f"Not served: {error}", file=sys.stderr)
            self.send_error(HTTPStatus.FORBIDDEN, explain="The terminal says why")
            return
        except OSError:  # a build is replacing it
            file = None
        if file is None:
            self.send_error(HTTPStatus.NOT_FOUND)
            return
        with file:
            self._send(file, PurePosixPath(name).suffix)

    do_HEAD = do_GET

    def _send(self, file: BinaryIO, suffix: str) -> None:
        size = file.seek(0, io.SEEK_END)
        part = requested_range(self.headers.get("Range"), size)
        if part is None:
            part = range(size)
            self.send_response(HTTPStatus.OK)
        elif part:
            self.send_response(HTTPStatus.PARTIAL_CONTENT)
            self.send_header("Content-Range", f"bytes {part[0]}-{part[-1]}/{size}")
        else:
            self.send_response(HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE)
            self.send_header("Content-Range", f"bytes */{size}")
        self.send_header("Content-Type", _MEDIA_TYPES.get(suffix, "application/octet-stream"))
        self.send_header("Content-Length", str(len(part)))
        self.send_header("Accept-Ranges", "bytes")
        self.send_header("Cache-Control", "no-cache")
        self.send_header("X-Content-Type-Options", "nosniff")
        self.end_headers()
        if self.command == "GET":
            for start in part[::_CHUNK]:
                file.seek(start)
                self.wfile.write(file.read(min(_CHUNK, part.stop - start)))

    def log_message(self, format: str, *args: Any) -> None:
        """Stay quiet: one page view makes dozens of requests."""
