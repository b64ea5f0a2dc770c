"""Animarium beside humanleague, ipfn, PopulationSim and the report's enumerated dual.

python benchmarks/rivals/run.py [--python python3.12] [--only 'aosta ipfn' ...]

Each rival is installed from PyPI in an environment of its own, since they need different
versions of numpy; humanleague needs Python 3.12. Times leave out imports and our compilation.
"""

import argparse
import json
import os
import pickle
import resource
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import tasks

from animarium.rings.job import Job
from animarium.storage.workspace import Workspace
from animarium.validation.inputs import read_job

HERE = Path(__file__).resolve().parent
SHARED = HERE.parents[2] / "shared"
VERSIONS = {"humanleague": "2.4.5", "ipfn": "1.4.4", "populationsim": "0.10.0"}
# Ours comes first in each race, and the others are compared with it.
EVERYONE = ("animarium sections", "ipfn", "humanleague ipf", "humanleague qisi", "populationsim")
# Each race on Aosta: name, contenders, whether it has every column, and the step between sections.
# Whatever part humanleague gets, our time is for the whole.
AOSTA = (
    ("aosta, all columns", EVERYONE, True, 1),
    ("aosta, three tables", ("animarium sections", "humanleague ipf"), False, 1),
    (
        "aosta, three tables, one section in 40",
        ("animarium sections", "humanleague qisi"),
        False,
        40,
    ),
)
# Each race on Bologna: its name, its contenders, and the blocks that it leaves out.
BOLOGNA = (
    ("bologna fit to the report's error", ("animarium rough", "dual"), ()),
    ("bologna fit", ("animarium fit", "ipfn", "humanleague ipf"), ()),
    ("bologna people", ("animarium draw", "humanleague qis", "populationsim"), ()),
    # qis cannot meet tables that form a loop, such as zone-age, age-title, title-zone.
    (
        "bologna people, with no loops",
        ("animarium draw", "humanleague qis"),
        (
            "eta_istruzione",
            "cittadinanza_istruzione",
            "cittadinanza_condizione",
            "cittadinanza_back",
        ),
    ),
    ("bologna people, seven attributes", ("animarium draw", "populationsim"), ("background",)),
)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--python", default="python3.12", help="for the rivals' environments")
    parser.add_argument("--environments", type=Path, default=HERE / ".venvs")
    parser.add_argument("--shared", type=Path, default=SHARED)
    parser.add_argument("--limit", type=int, default=300, help="seconds of CPU for each run")
    parser.add_argument("--only", nargs="*", help="rivals to run, as 'TASK TOOL', 'TASK' or 'TOOL'")
    return parser.parse_args()


def interpreter(tool: str, options: argparse.Namespace) -> Path:
    if tool not in VERSIONS:
        return Path(sys.executable)
    folder = options.environments.resolve() / tool
    python, stamp = folder / "bin" / "python", folder / f"installed-{VERSIONS[tool]}"
    if not stamp.exists():
        subprocess.run([options.python, "-m", "venv", "--clear", folder], check=True)
        (folder / ".gitignore").write_text("*\n")
        subprocess.run(
            [python, "-m", "pip", "install", "-q", f"{tool}=={VERSIONS[tool]}"], check=True
        )
        stamp.touch()
    return python


def attempt(entry: str, folder: Path, options: argparse.Namespace) -> dict[str, float] | str:
    """Return a contender's figures, or why it has none."""
    tool, *method = entry.split()
    done = subprocess.run(
        [interpreter(tool, options), HERE / f"with_{tool}.py", folder, *method],
        capture_output=True,
        text=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (options.limit,) * 2),
    )
    if -done.returncode in (signal.SIGXCPU, signal.SIGKILL):
        return f"stopped: over {options.limit} s of CPU, or out of memory"
    if done.returncode:
        return f"failed: {(done.stderr.strip().splitlines() or [done.returncode])[-1]}"
    return json.loads((folder / "figures.json").read_text())


def score(task: tasks.Task, counts: np.ndarray) -> str:
    """A whole count is met if the result rounds to it; any other, if it is within a person."""
    targets = np.append(task["local_targets"], task["city_targets"])
    found = np.append(counts @ task["local_members"].T, task["city_members"] @ counts.sum(axis=0))
    gaps = np.abs(np.nan_to_num(found) - targets)
    met = gaps < np.where(targets == targets.round(), 0.5, 1.0)
    relative = (gaps[targets > 0] / targets[targets > 0]).mean()
    return f"{met.mean():9.2%} {(~met).sum():7,} {gaps.max():9,.1f} {relative:9.1e}"


def race(
    name: str,
    prepare: Callable[[], tuple[tasks.Task, Any]],
    entries: tuple[str, ...],
    options: argparse.Namespace,
) -> None:
    """Print a row for each contender."""
    rivals = [entry for entry in entries[1:] if chosen(f"{name} {entry}", options.only)]
    if not rivals:
        return
    task, given = prepare()
    cells = task["local_targets"].size + task["city_targets"].size
    print(f"\n{name}: {task['totals'].sum():,} people, {cells:,} cells")
    print(f"{'':<19}   wall s    CPU s  x ours  peak MB       met  missed     worst mean rel.")
    ours = None
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        np.savez(folder / "task.npz", **task)
        (folder / "input.pickle").write_bytes(pickle.dumps(given))
        for entry in (entries[0], *rivals):
            figures = attempt(entry, folder, options)
            if isinstance(figures, str):
                print(f"{entry:<19} {figures}", flush=True)
                continue
            ours = ours or figures["cpu"]
            print(
                f"{entry:<19} {figures['wall']:8.3f} {figures['cpu']:8.3f} "
                f"{figures['cpu'] / ours:7,.1f} {figures['peak'] / 1024:8,.0f} "
                + score(task, np.load(folder / "counts.npy")),
                flush=True,
            )


def chosen(run: str, only: list[str] | None) -> bool:
    return not only or any(
        set(words.split()) <= set(run.replace(",", "").split()) for words in only
    )


@cache
def aosta_job(shared: Path) -> Job:
    workbook = shared.resolve() / "data" / "valle_aosta" / "R02_indicatori_2021_sezioni.xlsx"
    with tempfile.TemporaryDirectory() as home:
        subprocess.run(
            [sys.executable, "-m", "animarium", "import", workbook],
            env=os.environ | {"ANIMARIUM_HOME": home},
            stdout=subprocess.DEVNULL,
            check=True,
        )
        return read_job(Workspace(Path(home)), "007003")


def aosta(shared: Path, whole: bool, step: int) -> tuple[tasks.Task, Job]:
    return tasks.sections(aosta_job(shared), whole, step), aosta_job(shared)


def main() -> None:
    options = arguments()
    cells = options.shared / "figures" / "bologna_k9c.csv"
    for name, entries, whole, step in AOSTA:
        race(name, partial(aosta, options.shared, whole, step), entries, options)
    for name, entries, without in BOLOGNA:
        race(name, partial(tasks.bologna, cells, without), entries, options)


if __name__ == "__main__":
    main()
