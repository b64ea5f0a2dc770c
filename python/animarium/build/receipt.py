"""What the last whole build said, to say again for as long as no file has been touched.

Otherwise the stored rows and the public files are hashed.
"""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from stat import S_ISREG
from typing import NamedTuple

from animarium.build.request import Request
from animarium.build.version import installed_version
from animarium.storage.workspace import Workspace, replacing


class Receipt(NamedTuple):
    comuni: list[str]
    news: list[str]


def find(workspace: Workspace, request: Request) -> Receipt | None:
    with suppress(OSError, ValueError, TypeError):
        state, *receipt = json.loads(_file(workspace).read_bytes())
        if not request.refresh and state == _state(workspace, request):
            return Receipt(*receipt)
    return None


def keep(workspace: Workspace, request: Request, sources: str, receipt: Receipt) -> None:
    """`sources` is `sources_state` as the build found it: one may have been imported since."""
    with suppress(OSError), replacing(_file(workspace)) as temporary:
        temporary.write_text(json.dumps([_state(workspace, request, sources), *receipt]))


def sources_state(workspace: Workspace) -> str:
    return _digest(workspace.fonti)


def _file(workspace: Workspace) -> Path:
    return workspace.dbt_files / "receipt.json"


def _state(workspace: Workspace, request: Request, sources: str | None = None) -> list[str]:
    asked = replace(request, scheduler=None, workers=None, refresh=False)
    built = (
        workspace.database,
        Path(f"{workspace.database}.wal"),
        workspace.public,
        workspace.outbox,
        workspace.replicates,
    )
    return [repr(asked), installed_version(), sources or sources_state(workspace), _digest(*built)]


def _digest(*roots: Path) -> str:
    stamps = [(str(root), root.exists(), sorted(_stamps(root))) for root in roots]
    return hashlib.sha256(repr(stamps).encode()).hexdigest()


def _stamps(root: Path) -> Iterator[tuple[object, ...]]:
    """A file's `ctime` moves with every write, even one that puts its `mtime` back."""
    walked = os.walk(root, followlinks=True)
    for path in (root, *(Path(folder, name) for folder, _, names in walked for name in names)):
        with suppress(FileNotFoundError):
            stat = path.stat()
            if S_ISREG(stat.st_mode) and path.suffix != ".lock":
                yield str(path), stat.st_ino, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns
