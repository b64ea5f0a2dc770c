"""The one seam through which a step runs: in this process, in several, or on Dask."""

from __future__ import annotations

import atexit
import os
import signal
import sys
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache, partial
from importlib import import_module
from itertools import groupby
from typing import Any

import pyarrow as pa

from animarium.build.request import Request
from animarium.build.version import LIBRARIES, code_fingerprint
from animarium.errors import UserError
from animarium.rings.job import Job
from animarium.rings.step import Step

LARGE = 300_000  # residents; such a comune runs alone, on every core, which also bounds memory
WORTH_A_POOL = 12  # smaller comuni; for fewer, starting the processes costs more than it saves
AHEAD = 32  # jobs for each worker, so that one goes on while another is busy with a city
IDLE_SECONDS = 120  # after which a worker ends; long enough to last from one wave to the next
Submit = Callable[[Step, Job], Future[bytes]]


def run_jobs(
    step: Step, jobs: Iterable[Job], sizes: Sequence[int], request: Request
) -> Iterator[pa.Table]:
    """Yield each job's rows, in order. `sizes` has their residents."""
    if request.scheduler and sizes:
        with _cluster(request.scheduler) as (submit, slots):
            yield from _through(submit, slots, step, iter(jobs))
        return
    pooled = sum(size < LARGE for size in sizes) >= WORTH_A_POOL and request.cores > 1
    for alone, run in groupby(zip(jobs, sizes, strict=True), lambda own: own[1] >= LARGE):
        if pooled and not alone:
            submit = _pool(request.cores).submit
            yield from _through(submit, request.cores, step, (job for job, _ in run))
        else:
            yield from (step(replace(job, threads=request.cores)) for job, _ in run)


def start_workers(comuni: int, request: Request) -> None:
    """Have the workers load the steps while dbt assembles their inputs on one core."""
    if comuni >= WORTH_A_POOL and request.cores > 1 and not request.scheduler:
        for _ in range(request.cores):
            with suppress(BrokenExecutor):
                _pool(request.cores).pool.submit(_load_steps)


def _load_steps() -> None:
    import_module("animarium.rings.residents")


def _packed(table: pa.Table) -> bytes:
    """A pickle is slower, and that of a slice would carry the whole batch."""
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema) as stream:
        stream.write_table(table)
    return sink.getvalue().to_pybytes()


def _unpacked(packed: bytes) -> pa.Table:
    return pa.ipc.open_stream(packed).read_all()


def _sent(submit: Callable[..., Future[bytes]], step: Step, job: Job) -> Future[bytes]:
    tables = {name: _packed(table) for name, table in job.tables.items()}
    return submit(_run, step, replace(job, tables={}), tables)


def _run(step: Step, job: Job, tables: dict[str, bytes]) -> bytes:
    return _packed(step(replace(job, tables={n: _unpacked(table) for n, table in tables.items()})))


def _through(submit: Submit, slots: int, step: Step, jobs: Iterator[Job]) -> Iterator[pa.Table]:
    """Keep the workers busy while holding only a few results at a time."""
    running: deque[tuple[Job, Future[bytes] | None]] = deque()
    try:
        for job in jobs:
            running.append((job, None if step.is_idle(job) else submit(step, job)))
            if len(running) >= AHEAD * slots:
                yield _collect(submit, step, *running.popleft())
        while running:
            yield _collect(submit, step, *running.popleft())
    finally:
        for _, future in running:
            if future:
                future.cancel()


def _collect(submit: Submit, step: Step, job: Job, future: Future[bytes] | None) -> pa.Table:
    """Return a result. A worker that dies takes other jobs with it, so each gets a second try."""
    if future is None:
        return step(job)
    if future.exception():
        future = submit(step, job)
    if error := future.exception():
        return step.failed(
            job,
            f"Its worker was lost ({type(error).__name__}). "
            "It may have run out of memory: try again with --workers 1.",
        )
    return _unpacked(future.result())


class _Pool:
    """Worker processes that serve one step after another, and are started anew if one dies."""

    def __init__(self, workers: int) -> None:
        self.workers = workers
        self.pool = self._start()

    def _start(self) -> Any:
        from loky import ProcessPoolExecutor

        # Said when work arrives just as an idle worker ends; another then takes it.
        warnings.filterwarnings("ignore", "A worker stopped while some jobs")
        # The pool starts processes that clean up after a killed build. They need not say so.
        sys.warnoptions.append("ignore:resource_tracker")
        try:
            return ProcessPoolExecutor(
                self.workers,
                timeout=IDLE_SECONDS,
                initializer=_follow,
                initargs=(os.getpid(),),
                env={"OPENBLAS_NUM_THREADS": "1"},
            )
        finally:
            sys.warnoptions.pop()

    def submit(self, step: Step, job: Job) -> Future[bytes]:
        try:
            return _sent(self.pool.submit, step, job)
        except BrokenExecutor:
            self.pool = self._start()
            return _sent(self.pool.submit, step, job)


_pool = cache(_Pool)
atexit.register(_pool.cache_clear)  # loky cannot let go of a pool once its modules are gone


def _follow(build: int) -> None:
    """Have a worker leave Ctrl+C to its build, and end with it even if that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        while os.getppid() == build:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Submit, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise UserError(
            "--scheduler needs Dask: install Animarium with its `dask` extra."
        ) from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise UserError(
            f"No Dask scheduler answers at {address} ({error}). Check the address, or start one "
            "with `dask scheduler` and its workers with `dask worker ADDRESS`."
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=60)
            theirs = set(client.run(code_fingerprint).values())
        except (TimeoutError, ImportError) as error:
            raise UserError(
                f"The cluster at {address} has no worker with Animarium ({error}). "
                f"Install it where they run, and start them with `dask worker {address}`."
            ) from None
        if theirs != {code_fingerprint()}:
            raise UserError(
                f"The workers at {address} run another version of Animarium, or of one of "
                f"{', '.join(LIBRARIES)}, and would build other people. Install the same there."
            )
        executor: Any = client.get_executor(pure=False)
        yield partial(_sent, executor.submit), sum(client.nthreads().values())
