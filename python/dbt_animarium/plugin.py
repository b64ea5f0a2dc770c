"""What happens when dbt starts on Animarium's project, or on one that has it as a package."""

from __future__ import annotations

import gc
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from dbt.flags import get_flags
from dbt.plugins.manager import dbtPlugin
from dbt_common.exceptions import DbtRuntimeError

from animarium.build.project import NAME, install_package, is_users_project
from animarium.errors import explain
from animarium.storage.workspace import HOME_VARIABLE, Workspace


class AnimariumPlugin(dbtPlugin):
    def initialize(self) -> None:
        flags = get_flags()
        folder = Path(getattr(flags, "PROJECT_DIR", None) or ".").resolve()
        if is_users_project(folder):
            install_package(folder)
            os.environ[HOME_VARIABLE] = os.environ.get(HOME_VARIABLE) or str(folder)
        elif self.project_name != NAME:  # dbt loads every installed plugin for every project
            return
        from dbt_animarium import hooks

        # dbt makes millions of long-lived objects, which the collector would keep walking.
        gc.set_threshold(200_000, 30, 100)
        # Some dbt commands move to the project's folder.
        os.environ[HOME_VARIABLE] = str(Workspace.current().root)
        hooks.install(_open_warehouse, explain)
        command = getattr(flags, "WHICH", None)
        if command == "build":
            hooks.leave_out_thorough_tests(flags, folder)
        if command in ("build", "run", "retry"):
            _prepare(flags)


def _prepare(flags: Any) -> None:
    """Take the lock, and refuse an unknown comune now, not after a hundred skipped nodes."""
    from animarium.build.plan import chosen_comuni, land_for, locked
    from animarium.build.progress import interruptible, tell
    from animarium.build.request import Request

    workspace, context = Workspace.current(), click.get_current_context()
    request = Request.from_dbt(
        flags.VARS, getattr(flags, "SELECT", ()), getattr(flags, "EXCLUDE", ())
    )
    context.with_resource(locked(workspace))
    context.with_resource(interruptible())
    if (request.select or request.exclude) and not request.wave:
        chosen_comuni(workspace, request, land_for(workspace, request), tell)


def _open_warehouse(connect: Callable[[str], Any]) -> Any:
    from animarium.storage.warehouse import open_for_build

    try:
        return open_for_build(Workspace.current(), connect)
    except Exception as error:
        if message := explain(error):
            raise DbtRuntimeError(message) from None
        raise
