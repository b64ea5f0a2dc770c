"""Running dbt in this process, from any folder, with its files kept in the workspace."""

from __future__ import annotations

import hashlib
import json
import logging
import os
import re
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from animarium.build.project import is_users_project, shipped_version
from animarium.errors import UserError
from animarium.storage.caches import cache_folder, in_use
from animarium.storage.workspace import (
    HOME_VARIABLE,
    SCRATCH_VARIABLE,
    Workspace,
    project_dir,
    replacing,
    written_after,
)

HEADINGS = ("Runtime Error", "Database Error")
COUNT = re.compile(r".* of [\d,]+ comuni")
PARSED = "partial_parse.msgpack"


def invoke(
    workspace: Workspace,
    arguments: Sequence[str],
    variables: Mapping[str, Any] | None = None,
    on_news: Callable[[str], None] = lambda _: None,
    *,
    verbose: bool = False,
) -> list[Any]:
    """Run a dbt command, in the user's own project if the workspace is one. Return its results."""
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    node = ""

    def on_event(event: Any) -> None:
        nonlocal node
        if event.info.name == "NodeStart":
            on_news(node := event.data.node_info.node_name)
        elif event.info.name == "Note" and COUNT.fullmatch(event.data.msg):
            on_news(f"{node}: {event.data.msg}")

    project = str(workspace.root if is_users_project(workspace.root) else project_dir())
    options = [
        *("--project-dir", project, "--profiles-dir", project),
        *("--target-path", str(workspace.dbt_files / "target")),
        *("--log-path", str(workspace.dbt_files), "--log-level", "info" if verbose else "none"),
    ]
    # On a full disk every line of dbt's log would print a traceback.
    logging.raiseExceptions = False
    with (
        _as_current(workspace),
        sharing_the_parse(project, workspace.dbt_files / "target"),
    ):
        try:
            manifest = None
            if variables:
                # Parsed without them, since dbt would otherwise read the whole project again.
                manifest = _checked(dbtRunner().invoke(["parse", "--no-write-json", *options]))
                options += ["--vars", json.dumps(variables)]
            outcome = _checked(dbtRunner(manifest, [on_event]).invoke([*arguments, *options]))
        finally:
            DuckDBConnectionManager.close_all_connections()
    results = list(getattr(outcome, "results", []))
    for result in results:
        if result.status == "error":
            raise UserError(
                f"The build stopped at {result.node.name}: {_plain(result.message)}\n"
                "Every comune that is published is whole."
            )
    return results


def _checked(outcome: Any) -> Any:
    if isinstance(outcome.exception, (KeyboardInterrupt, OSError)):
        raise outcome.exception
    if outcome.exception:
        raise UserError(_plain(str(outcome.exception)))
    return outcome.result


def _plain(message: str) -> str:
    """Drop the headings in which dbt wraps an error."""
    lines = [line.strip() for line in message.splitlines()]
    return "\n".join(line for line in lines if not line.startswith(HEADINGS))


@contextmanager
def _as_current(workspace: Workspace) -> Iterator[None]:
    """The profile and the models find the workspace in the environment."""
    wanted = {HOME_VARIABLE: str(workspace.root), SCRATCH_VARIABLE: str(workspace.scratch or "")}
    before = {name: os.environ[name] for name in wanted if name in os.environ}
    os.environ.update(wanted)
    try:
        yield
    finally:
        for name in wanted:
            del os.environ[name]
        os.environ.update(before)


@contextmanager
def sharing_the_parse(project: str, target: Path) -> Iterator[None]:
    """Spare a new workspace the seconds of dbt's first parse. dbt checks the file by itself."""
    # By version too: dbt does not follow every change, such as a test that moves to another file.
    name = hashlib.sha256(os.fsencode(project + shipped_version())).hexdigest()[:16]
    shared, own = in_use(cache_folder() / "projects" / name) / PARSED, target / PARSED
    _copy_if_newer(shared, own)
    yield
    _copy_if_newer(own, shared)


def _copy_if_newer(source: Path, target: Path) -> None:
    with suppress(OSError):
        if source.exists() and (not target.exists() or written_after(source, target)):
            with replacing(target) as temporary:
                shutil.copy2(source, temporary)


@contextmanager
def on_the_side(workspace: Workspace, parent: Path | None = None) -> Iterator[Workspace]:
    """Yield a workspace with the same sources and an empty warehouse, which is then deleted."""
    with TemporaryDirectory(prefix="animarium-", dir=parent) as folder:
        yield Workspace(workspace.root, Path(folder))
