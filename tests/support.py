"""Running the product as a user does, in a workspace of the test's own."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import duckdb

from animarium.build.runner import sharing_the_parse

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
TABLE = ("sql", "work_table")


@dataclass(frozen=True)
class Home:
    root: Path
    log: str = ""  # what its build printed

    def run(self, *command, code=0, env=None, cwd=None):
        self.root.mkdir(parents=True, exist_ok=True)
        done = subprocess.run(
            [str(word) for word in command],
            cwd=cwd or self.root,
            env={**os.environ, "ANIMARIUM_HOME": str(self.root), **(env or {})},
            capture_output=True,
            text=True,
        )
        done.output = done.stdout + done.stderr
        assert code is None or done.returncode == code, done.output[-6000:]
        assert "Traceback" not in done.output, done.output[-6000:]
        return done

    def animarium(self, *arguments, **options):
        return self.run(sys.executable, "-m", "animarium", *arguments, **options)

    @contextmanager
    def serving(self, *command, env=None):
        """Start a command that serves pages, yield a function that gets one, then press Ctrl+C."""
        with subprocess.Popen(
            [str(word) for word in command],
            cwd=self.root,
            env={**os.environ, "ANIMARIUM_HOME": str(self.root), "BROWSER": "true", **(env or {})},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            # A shell's background job, which the tests may be, inherits an ignored Ctrl+C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            try:
                said = ""
                while not (url := re.search(r"http://127\.0\.0\.1:\d+/", said)):
                    said += (line := process.stdout.readline())
                    assert line, said

                def get(name=""):
                    with build_opener(ProxyHandler({})).open(url[0] + name, timeout=60) as reply:
                        return reply.read()

                yield get
                process.send_signal(signal.SIGINT)
                assert process.wait(60) == 0, process.stdout.read()
            finally:
                process.kill()

    def dbt(self, *arguments, env=None, **options):
        scratch = self.root / "warehouse/dbt"
        paths = {"DBT_TARGET_PATH": str(scratch / "target"), "DBT_LOG_PATH": str(scratch)}
        program = Path(sys.executable).with_name("dbt")
        # With --vars dbt parses anew, and for those variables alone.
        with (
            nullcontext()
            if "--vars" in arguments
            else sharing_the_parse(str(ROOT), scratch / "target")
        ):
            return self.run(program, *arguments, cwd=ROOT, env=paths | (env or {}), **options)

    @property
    def database(self):
        return self.root / "warehouse/animarium.duckdb"

    def sql(self, query, *parameters):
        with duckdb.connect(str(self.database), read_only=True) as db:
            return db.execute(query, parameters).fetchall()

    def value(self, query, *parameters):
        return self.sql(query, *parameters)[0][0]

    def copy(self, folder):
        shutil.copytree(self.root, folder, dirs_exist_ok=True)
        return Home(Path(folder))

    def public_bytes(self, comune=""):
        folder = self.root / "warehouse/public" / comune
        files = (path for path in folder.rglob("*") if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}

    def failing_gates(self, scratch, *statements):
        """Corrupt a copy of the work tables, audit it with dbt's own SQL, and name what fails."""
        copy = shutil.copy(self.database, scratch)
        manifest = self.root / "warehouse/dbt/target/manifest.json"
        nodes = json.loads(manifest.read_text())["nodes"]
        audit = {
            key: node["depends_on"]["nodes"]
            for key, node in nodes.items()
            if (node["resource_type"] == "model" and node["schema"] == "diagnostics")
            or node["name"] == "earners"
        }
        with duckdb.connect(copy) as db:
            for statement in statements:
                assert db.execute(statement).fetchone()[0] > 0, f"changed no row: {statement}"
            for key in TopologicalSorter(audit).static_order():
                node = nodes.get(key)
                if key in audit and (node["language"], node["config"]["materialized"]) == TABLE:
                    name, code = node["relation_name"], node["compiled_code"]
                    db.execute(f"create or replace table {name} as {code}")
            failed = db.execute("select unnest(failures).gate from diagnostics.verdicts")
            return {gate for (gate,) in failed.fetchall()}
