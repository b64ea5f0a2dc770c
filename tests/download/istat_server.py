"""A server on loopback that behaves as ISTAT is documented to, with its faults and its ban."""

import csv
import hashlib
import io
import socket
import threading
import time
import zipfile
from collections import defaultdict
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

SDMX_CSV = "application/vnd.sdmx.data+csv;version=1.0.0"
REQUESTS_PER_WINDOW = 5
MAX_SEGMENT = 260


@dataclass
class Asked:
    time: float
    path: str
    headers: dict
    status: int | None = None


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return buffer.getvalue()


def closed_port_url():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"http://127.0.0.1:{probe.getsockname()[1]}"


class Istat(ThreadingHTTPServer):
    """`window` stands for ISTAT's minute: a sixth request within it bans the client for good."""

    def __init__(self, window=0.0):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.window = window
        self.banned = False
        self.files = {}
        self.headers = {}
        self.rows = defaultdict(list)
        self.bad_codes = set()
        self.most_comuni = 1000
        self.log = []
        self.faults = []
        self.stalled = threading.Event()
        self.closing = threading.Event()
        self.lock = threading.Lock()

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def handle_error(self, request, client_address):
        """A client that is killed, or stops reading, is part of the tests."""

    def add_reply(self, text):
        """Publish the rows of an SDMX-CSV reply."""
        header, *rows = csv.reader(io.StringIO(text.removeprefix("\ufeff")))
        for row in rows:
            flow = row[0].removeprefix("IT1:").removesuffix("(1.0)")
            self.headers[flow] = header
            self.rows[flow].append(row)

    def fail(self, part_of_path, *faults):
        """Meet the next requests for such a path with these faults, one each."""
        self.faults += [(part_of_path, fault) for fault in faults]

    def asked(self, part_of_path=""):
        return [request for request in self.log if part_of_path in request.path]

    def admit(self, request):
        """Log a request, and return the fault that it meets, if any."""
        with self.lock:
            self.log.append(request)
            recent = [other for other in self.log if request.time - other.time < self.window]
            self.banned |= len(recent) > REQUESTS_PER_WINDOW
            if self.banned:
                return 429
            for position, (part_of_path, fault) in enumerate(self.faults):
                if part_of_path in request.path:
                    del self.faults[position]
                    return fault
        return None

    def answer(self, path, headers):
        if any(len(segment) > MAX_SEGMENT for segment in path.split("/")):
            return 400, b"Bad Request - Invalid URL"
        if path.startswith("/SDMXWS/rest/data/"):
            return self.query(path, headers)
        if "anncsu" in path and not headers.get("User-Agent", "").startswith("Mozilla/5.0 ("):
            return 403, b"Forbidden"
        return (200, self.files[path]) if path in self.files else (404, b"Not found")

    def query(self, path, headers):
        reference, key = path.split("?")[0].split("/")[4:6]
        agency, flow, version = reference.split(",")
        if headers.get("Accept") != SDMX_CSV:
            return 406, b"Not acceptable"
        if (agency, version) != ("IT1", "1.0") or flow not in self.headers:
            return 404, b"NoRecordsFound"
        header = self.headers[flow]
        fields = [set(field.split("+")) - {""} for field in key.split(".")]
        if len(fields) != header.index("TIME_PERIOD") - 1:
            return 200, as_csv([header])
        if fields[1] & self.bad_codes:
            return 422, b"Semantic error"
        if len(fields[1]) > self.most_comuni:
            return 413, b"Too large"
        rows = [
            row
            for row in self.rows[flow]
            if all(not codes or row[at] in codes for at, codes in enumerate(fields, 1))
        ]
        return (200, as_csv([header, *rows])) if rows else (404, b"NoRecordsFound")


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def do_GET(self):
        self.asked = Asked(time.monotonic(), unquote(self.path), dict(self.headers))
        fault = self.server.admit(self.asked)
        status, body = self.server.answer(self.asked.path, self.headers)
        if isinstance(fault, int):
            self.reply(fault, b"Error")
        elif fault == "stall":
            self.server.stalled.set()
            self.server.closing.wait()
        elif fault == "hang up":
            pass
        elif fault == "redirect":
            self.reply(302, b"", Location=self.path)
        elif fault == "web page":
            self.reply(200, b"<!DOCTYPE html>\n<html>\nMaintenance\n</html>\n")
        elif fault == "header only":
            self.reply(200, body.splitlines(keepends=True)[0])
        elif fault == "cut upstream":
            self.reply(200, body[:-9])
        elif fault == "cut without length":
            self.reply(200, body[:-2], length=False)
        elif status == 200 and self.asked.path in self.server.files:
            self.reply_with_file(body, fault)
        else:
            self.reply(status, body, cut=fault == "cut")

    def reply_with_file(self, body, fault):
        tag = f'"{hashlib.sha256(body).hexdigest()[:12]}"'
        status, headers = 200, {"ETag": tag}
        if self.headers["Range"] and self.headers["If-Range"] == tag:
            start = int(self.headers["Range"].removeprefix("bytes=").rstrip("-"))
            headers["Content-Range"] = f"bytes {start}-{len(body) - 1}/{len(body)}"
            status, body = 206, body[start:]
        self.reply(status, body, cut=fault == "cut", **headers)

    def reply(self, status, body, length=True, cut=False, **headers):
        self.asked.status = status
        self.send_response(status)
        if length:
            self.send_header("Content-Length", str(len(body)))
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if cut else body)
