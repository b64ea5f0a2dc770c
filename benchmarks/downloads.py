"""How soon `fetch` says that there is no network, and how fast a bulk file is cut."""

import os
import socket
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from animarium.sources.download.archives import cut_bulk_file

ROWS = 1_000_000
ROWS_OF_THE_REAL_FILE = 17_700_000


def seconds_without_a_network(folder: Path) -> float:
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        environment = {
            **{name: value for name, value in os.environ.items() if "ANIMARIUM" not in name},
            "ANIMARIUM_HOME": str(folder),
            "ANIMARIUM_STATE_DIR": str(folder / "state"),
            "ANIMARIUM_MIRROR": f"http://127.0.0.1:{closed.getsockname()[1]}",
            "no_proxy": "127.0.0.1",
        }
        start = time.perf_counter()
        command = [sys.executable, "-m", "animarium", "fetch", "Modena"]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert "no network" in done.stderr, done.stderr
    return time.perf_counter() - start


def cpu_seconds_to_cut(folder: Path) -> float:
    archive_path = folder / "bulk.zip"
    rest = b'|"a label of some length"' * 10 + b"\r\n"
    with (
        zipfile.ZipFile(archive_path, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("bulk.csv", "w") as table,
    ):
        table.write(b'"ITTER107"' + rest)
        for comune in range(1000):
            table.write((b'"001%03d"' % comune + rest) * (ROWS // 1000))
    start = time.process_time()
    cut_bulk_file(archive_path, [f"001{comune:03}" for comune in range(40)], folder)
    return time.process_time() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        print(f"fetch reports a closed port in {seconds_without_a_network(Path(name)):.1f} s")
        seconds = cpu_seconds_to_cut(Path(name))
        print(
            f"cutting {ROWS:,} bulk rows takes {seconds:.1f} s of CPU, or "
            f"{seconds * ROWS_OF_THE_REAL_FILE / ROWS:.0f} s for as many as ISTAT's file has"
        )
