"""What every contender's script shares. Each runs in a process and an environment of its own.

A task folder holds `task.npz`:
    types            [type, variable]: the people who are possible, whatever their place
    sizes            [variable]
    scope_K, table_K the complete tables; a first axis of places if the scope starts with -1
    local_members    [cell, type] and local_targets [place, cell]: the cells of every place
    city_members     [cell, type] and city_targets [cell]: the cells of the whole comune
    totals, parents  [place]: its people, and the zone that it lies in
"""

import json
import re
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

FOLDER = Path(sys.argv[1]).resolve()
Task = dict[str, np.ndarray]
DenseSolver = Callable[[np.ndarray, list[list[int]], list[np.ndarray]], np.ndarray]


def load() -> Task:
    return dict(np.load(FOLDER / "task.npz"))


def measure(solve: Callable[[], Any], counted: Callable[[Any], np.ndarray] = np.asarray) -> None:
    """Time `solve`, and leave in the folder its result, `counted` by [place, type]."""
    wall, cpu = time.perf_counter(), time.process_time()
    result = solve()
    figures = {"wall": time.perf_counter() - wall, "cpu": time.process_time() - cpu}
    figures["peak"] = int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])
    np.save(FOLDER / "counts.npy", counted(result))
    (FOLDER / "figures.json").write_text(json.dumps(figures))


def solve_dense(task: Task, solver: DenseSolver) -> np.ndarray:
    """Serve a tool that takes a seed array and its margins: place by place, where they allow."""
    seed = np.zeros(task["sizes"])
    possible = tuple(task["types"].T)
    seed[possible] = 1.0
    scopes, tables = zip(*_tables(task), strict=True)
    places = len(task["totals"])
    if len(task["city_targets"]):
        seed = np.repeat(seed[None], places, axis=0)
        joint = solver(seed, [[axis + 1 for axis in scope] for scope in scopes], list(tables))
        return joint[(slice(None), *possible)]
    counts = np.zeros((places, len(task["types"])))
    for place in np.flatnonzero(task["totals"]):
        joint = solver(seed.copy(), [s[1:] for s in scopes], [table[place] for table in tables])
        counts[place] = joint[possible]
    return counts


def _tables(task: Task) -> Iterator[tuple[list[int], np.ndarray]]:
    for key in sorted(key for key in task if key.startswith("scope_")):
        yield task[key].tolist(), task[key.replace("scope", "table")]
