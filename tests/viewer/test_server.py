import http.client
import os
import re
import shutil
import signal
import subprocess
import sys
from urllib.parse import urlsplit

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from support import Home
from viewer.browsing import TOWN, VILLAGE, serving

pytestmark = pytest.mark.usefixtures("built_page")


def ask(site, path, method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(site).netloc, timeout=30)
    connection.request(method, path, headers=headers)
    response = connection.getresponse()
    response.body = response.read()
    connection.close()
    return response


@pytest.mark.parametrize(
    ("header", "status", "part"),
    [
        ("bytes=0-3", 206, slice(0, 4)),
        ("bytes=100-", 206, slice(100, None)),
        ("bytes=-8", 206, slice(-8, None)),
        ("bytes=5-99999999999", 206, slice(5, None)),
        ("bytes=-99999999999", 206, slice(None)),
        ("bytes=99999999999-", 416, slice(0)),
        ("bytes=-0", 416, slice(0)),
        ("bytes=9-2", 200, slice(None)),
        ("bytes=0-1,5-6", 200, slice(None)),
        ("rows=1-2", 200, slice(None)),
    ],
)
def test_ranges(site, towns, header, status, part):
    content = (towns.root / "warehouse/public" / TOWN / "pop.parquet").read_bytes()
    response = ask(site, f"/{TOWN}/pop.parquet?v=1", Range=header)
    assert (response.status, response.body) == (status, content[part])
    if status == 206:
        wanted = range(len(content))[part]
        assert response.headers["Content-Range"] == f"bytes {wanted[0]}-{wanted[-1]}/{len(content)}"


def test_head_gives_the_length_alone(site, towns):
    response = ask(site, "/comuni.json", "HEAD")
    size = (towns.root / "warehouse/public/comuni.json").stat().st_size
    assert (response.body, int(response.headers["Content-Length"])) == (b"", size)


def test_only_the_site_is_served(village, tmp_path):
    home = village.copy(tmp_path)
    folder = home.root / "warehouse/public" / VILLAGE
    (folder / "notes.txt").write_text("private")
    (folder / "qualita.json").unlink()
    (folder / "qualita.json").symlink_to(home.database)
    (folder.parent / "linked.pmtiles").symlink_to(home.database)
    with serving(home) as site:
        for path in (
            *("/../animarium.duckdb", "/%2e%2e/animarium.duckdb", "/assets/../../server.py"),
            *(f"/{VILLAGE}/../../animarium.duckdb", f"/{home.database}", "/..%5canimarium.duckdb"),
            *(f"/{VILLAGE}/", f"/{VILLAGE}/notes.txt", f"/{VILLAGE}/qualita.json", "/%00"),
            *("/linked.pmtiles", "/basemap.pmtiles"),
        ):
            assert ask(site, path).status == 404, path
        assert ask(site, "/comuni.json", Host="elsewhere.test").status == 403
        assert ask(site, "/comuni.json", Host="localhost:8000").status == 200

        assert ask(site, f"/{VILLAGE}/pop.parquet").status == 200
        pq.write_table(pa.table({"uid": ["1"]}), folder / "pop.parquet")
        assert ask(site, f"/{VILLAGE}/pop.parquet").status == 403


def test_view_serves_on_loopback_while_a_build_holds_the_warehouse(village, tmp_path):
    home = village.copy(tmp_path)
    command = [sys.executable, "-m", "animarium", "view", "--port", "0", "--no-browser"]
    environment = {**os.environ, "ANIMARIUM_HOME": str(home.root)}
    with (
        duckdb.connect(str(home.database)),
        subprocess.Popen(
            command,
            env=environment,
            stdout=subprocess.PIPE,
            text=True,
            # A test run in the background would otherwise pass on its deafness to Ctrl+C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as server,
    ):
        try:
            site = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            assert b"<title>Animarium" in ask(site, "/").body
            assert ask(site, f"/{VILLAGE}/manifest.json").status == 200
            taken = home.animarium("view", "--port", urlsplit(site).port, code=2)
            assert "in use" in taken.output
        finally:
            server.send_signal(signal.SIGINT)
        assert server.wait(30) == 0


def test_view_says_what_to_do_when_there_is_nothing_to_show(village, tmp_path):
    assert "animarium build 037006" in Home(tmp_path).animarium("view", code=2).output
    public = shutil.copytree(village.root / "warehouse/public", tmp_path / "warehouse/public")
    (public / "base.pmtiles").write_text("not an archive")
    assert "base.pmtiles is not a PMTiles" in Home(tmp_path).animarium("view", code=2).output
