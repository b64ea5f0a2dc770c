"""The user's cache folder: what is costly to make, and the same for every workspace."""

from __future__ import annotations

import atexit
import os
import shutil
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_dir

UNUSED_DAYS = 30


@cache
def cache_folder() -> Path:
    """Return the first folder that can be written: the chosen, the user's, or a temporary one."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    for folder in filter(None, (chosen, user_cache_dir("animarium", False))):
        # A `~` that could not be expanded would be a folder of that name.
        if not folder.startswith("~") and _writable(Path(folder)):
            return Path(folder).resolve()
    if hasattr(os, "getuid"):
        own = Path(tempfile.gettempdir(), f"animarium-{os.getuid()}")
        # What is found there gets run, so nobody else may have put it there.
        if _writable(own) and own.lstat().st_uid == os.getuid() and not own.lstat().st_mode & 0o22:
            return own
    passing = tempfile.mkdtemp(prefix="animarium-")
    atexit.register(shutil.rmtree, passing, ignore_errors=True)
    return Path(passing)


def _writable(folder: Path) -> bool:
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


@cache
def in_use(entry: Path) -> Path:
    """Date an entry of the cache. Before a new one is made, delete those that are long unused."""
    with suppress(OSError):
        if entry.exists():
            os.utime(entry)
            return entry
        for other in list(entry.parent.iterdir()):
            if time.time() - other.stat().st_mtime > UNUSED_DAYS * 86_400:
                shutil.rmtree(other, ignore_errors=True)
    return entry
