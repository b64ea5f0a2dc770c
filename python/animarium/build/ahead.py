"""On a first run, a second core compiles the slowest kernels while dbt gets to them."""

from __future__ import annotations

import atexit
import subprocess
import sys
from functools import cache

from animarium.build.request import Request
from animarium.workspace import PACKAGE_DIR

SLOWEST = ("rings/households/exchange.py", "maxent/repair.py")
REHEARSAL = "animarium.rings.rehearsal"


def compile_ahead(request: Request) -> None:
    if request.cores > 1 and not request.scheduler:
        _start()


@cache
def _start() -> None:
    from animarium.compiling import kernels_folder

    if not all(kernels_folder(PACKAGE_DIR / name).exists() for name in SLOWEST):
        # The build compiles for itself whatever this process has not begun.
        quiet = subprocess.DEVNULL
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", REHEARSAL], stdin=quiet, stdout=quiet, stderr=quiet
        )
        atexit.register(process.wait)
        atexit.register(process.kill)
