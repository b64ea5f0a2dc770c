"""Wall time and peak memory of whole builds, as a user runs them.

    python benchmarks/build.py village precincts tiled:7 rounded:7 emilia_romagna --beside 2d04e88
    python benchmarks/build.py valle_aosta city:270000 region:330:4400000
    python benchmarks/build.py --once "real:*"    # the packaged census, the matrix and taxes

Each case is built once, and then again from its sources, unless --once; a last run finds nothing
changed. With --cold the first build has no cached kernels or parse. Memory is that of all the
build's processes. With --keep, written sources are used again. With --kill-at CODE, the first build
is killed ten seconds after that comune is published, and started again. Most cases need
../shared/data.
"""

import contextlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from argparse import ArgumentParser, Namespace
from dataclasses import dataclass
from pathlib import Path

import duckdb
import psutil
from cases import Case, case_of

ROOT = Path(__file__).resolve().parents[1]
MISSES = """
select metric, sum(value) as total, avg(value) as mean, avg(null_value) as null from diag_summary
where regexp_matches(metric, '^(celle|tvd_coppie|persone_rit)') group by all order by all
"""


@dataclass
class Cost:
    clock: list[float]
    busy: list[float]  # the machine's CPU seconds at each moment
    peak: int = 0

    def __str__(self) -> str:
        wall, cpu = self.clock[-1] - self.clock[0], self.busy[-1] - self.busy[0]
        return f"{wall:.1f} s, {self.peak / 1e9:.2f} GB, {cpu / wall:.2f} cores"

    def note(self) -> None:
        times = psutil.cpu_times()
        self.clock.append(time.time())
        self.busy.append(times.user + times.nice + times.system)


def measured(home: Path, variables: dict[str, str], *arguments: object, kill_at: str = "") -> Cost:
    cost, last = Cost([], []), home / "warehouse/public" / kill_at
    cost.note()
    with (home / "output.txt").open("w+") as log:
        process = psutil.Popen(
            [sys.executable, "-m", *map(str, arguments)],
            cwd=home,
            env=os.environ | variables | {"ANIMARIUM_HOME": str(home)},
            stdout=log,
            stderr=log,
        )
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                cost.peak = max(cost.peak, sum(member.memory_info().rss for member in family))
            with contextlib.suppress(psutil.TimeoutExpired, subprocess.TimeoutExpired):
                process.wait(0.2)
            cost.note()
            if kill_at and last.exists() and time.time() > last.stat().st_ctime + 10:
                process.kill()
                process.wait()
                return cost
        if process.returncode:
            log.seek(0)
            sys.exit(log.read()[-4000:])
    return cost


def run(name: str, case: Case, home: Path, variables: dict[str, str], options: Namespace) -> None:
    shutil.rmtree(home, ignore_errors=True)
    home.mkdir(parents=True)
    for arguments in case.imports:
        print(
            f"{name}: import {measured(home, variables, 'animarium', 'import', *arguments)}",
            flush=True,
        )
    build = ["animarium", "build", *case.comuni, "--offline"]
    again = "--force"
    if options.dbt:
        project = Path(variables["PYTHONPATH"]).parent
        build = ["dbt.cli.main", "build", "--select", *(f"comune:{term}" for term in case.comuni)]
        build += ["--project-dir", project, "--profiles-dir", project, "--log-path", home / "logs"]
        build += ["--target-path", project / "target"]
        again = "--full-refresh"
    if options.kill_at:
        cost = measured(home, variables, *build, kill_at=options.kill_at)
        print(f"{name}: killed after {cost}", flush=True)
    for label, flags in {"first": [], "warm": [again]}.items():
        cost = measured(home, variables, *build, *flags)
        print(f"{name}: {label} build {cost}", flush=True)
        if options.once:
            break
    (home / "output.txt").replace(home / "build.txt")
    print(f"{name}: unchanged {measured(home, variables, *build)}")
    stored = sum(path.stat().st_size for path in (home / "warehouse").rglob("*") if path.is_file())
    print(f"{name}: warehouse/ takes {stored / 1e9:.2f} GB")
    with duckdb.connect(str(home / "warehouse/animarium.duckdb"), read_only=True) as db:
        print(db.sql("select count(*) as comuni, sum(residenti) as residents from comuni"))
        print(db.sql(MISSES), flush=True)


def checked_out(commit: str, folder: Path) -> Path:
    """The same folder each time, so that its parse is cached as the present code's is."""
    if not folder.exists():
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        folder.mkdir(parents=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+")
    parser.add_argument("--once", action="store_true", help="time the first build only")
    parser.add_argument("--dbt", action="store_true", help="run `dbt build`, not the command")
    parser.add_argument("--cold", action="store_true", help="start each case with empty caches")
    parser.add_argument("--beside", metavar="COMMIT", help="time that commit too")
    parser.add_argument("--kill-at", metavar="CODE", help="interrupt the first build")
    parser.add_argument("--keep", type=Path, help="leave the workspaces in this folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        versions = {"": ROOT}
        if options.beside:
            versions[f" at {options.beside}"] = checked_out(options.beside, folder / options.beside)
        for name in options.cases:
            case = case_of(name, folder / re.sub(r"\W", "_", f"{name} sources"))
            for suffix, code in versions.items():
                home = folder / re.sub(r"\W", "_", name + suffix)
                variables = {"PYTHONPATH": str(code / "python")}
                if options.cold:
                    variables["NUMBA_CACHE_DIR"] = tempfile.mkdtemp(dir=scratch)
                run(name + suffix, case, home, variables, options)
