"""Running the product as a user does, in a workspace of the test's own."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


@dataclass(frozen=True)
class Home:
    root: Path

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

    def dbt(self, *arguments, **options):
        return self.run(Path(sys.executable).with_name("dbt"), *arguments, cwd=ROOT, **options)

    def sql(self, query, *parameters):
        with duckdb.connect(str(self.root / "warehouse/animarium.duckdb"), read_only=True) as db:
            return db.execute(query, parameters).fetchall()

    def value(self, query, *parameters):
        return self.sql(query, *parameters)[0][0]
