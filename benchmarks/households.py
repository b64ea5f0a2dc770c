"""Time of the household step on real sections, and the pooled figures of what it formed.

Usage: python benchmarks/households.py [WORKSPACE...]

Each workspace must be as `animarium build` left it. With none, Bologna's precincts are built from
../shared/data in a temporary one.
"""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import duckdb
import numpy as np

from animarium.rings.households.step import add_households
from animarium.rings.sections.step import placed_people
from animarium.storage.workspace import Workspace
from animarium.validation.inputs import last_jobs

POOLED = """
    select
        count(*) as comuni,
        sum(individuals) as people,
        sum(sections_off_size) as sections_off_size,
        sum(minors_without_adult * minors) / sum(minors) as minors_without_adult,
        sum(parent_gap_in_range * children) / sum(children) as parent_gap_in_range,
        sum(partner_gap_over_20 * couples) / sum(couples) as partner_gap_over_20,
        sum(homogeneous_couples * couples) / sum(couples) as homogeneous_couples,
        1 - 2 * sum(married_couples) / sum(married) as incoherent_married,
        sum(couples_same_citizenship * couples) / sum(couples) as couples_same_citizenship,
        sum(stepchildren) / sum(children) as stepchildren,
        sum(children_against_background + children_against_origin) / sum(children) as forced,
        sum(same_sex_couples) / sum(couples) as same_sex_couples,
        sum(lone_mothers + lone_fathers) / sum(nuclei) as lone_parents
    from diag_households
"""
MEDIAN_GAP = """
    select median(abs(reference_age - partner_age)) from diagnostics.formed_households
"""


def build_precincts(workspace: Path) -> None:
    folder = Path("../shared/data/bologna_precincts").resolve()
    table = folder / "dati_censimento_interpolati_bologna2021.csv"
    for command in (
        ("import", str(table), "--comune", "037006", "--id-column", "SEZIONE"),
        ("build", "037006", "--offline"),
    ):
        subprocess.run(
            [sys.executable, "-m", "animarium", *command],
            env={**os.environ, "ANIMARIUM_HOME": str(workspace)},
            stdout=subprocess.DEVNULL,
            check=True,
        )


def measure(workspace: Path) -> None:
    with duckdb.connect(workspace / "warehouse/animarium.duckdb", read_only=True) as warehouse:
        pooled = warehouse.sql(POOLED).df().iloc[0]
        print(f"{workspace}\n{pooled.to_string(float_format='{:.6g}'.format)}")
        print("median partner gap", warehouse.execute(MEDIAN_GAP).fetchall()[0][0])
    jobs = last_jobs(Workspace(workspace))

    seconds = {1: np.zeros(2), 2: np.zeros(2)}
    for job in jobs:
        people = placed_people(job)
        warm_up = [(2, np.zeros(2))] if job is jobs[0] else []  # loads the compiled kernels
        for threads, spent in [*warm_up, *seconds.items()]:
            residents = replace(people, codes=dict(people.codes), labels=dict(people.labels))
            wall, cpu = time.perf_counter(), time.process_time()
            add_households(replace(job, threads=threads), residents)
            spent += time.perf_counter() - wall, time.process_time() - cpu
    for threads, (wall, cpu) in seconds.items():
        print(f"households on {threads} thread(s): {wall:.2f} s, {cpu:.2f} s of CPU")


if __name__ == "__main__":
    for given in sys.argv[1:]:
        measure(Path(given))
    if not sys.argv[1:]:
        with tempfile.TemporaryDirectory() as scratch:
            build_precincts(Path(scratch))
            measure(Path(scratch))
