"""`animarium init`."""

import os
import shlex
from pathlib import Path

import typer

from animarium.storage.workspace import HOME_VARIABLE, Workspace


def register(app: typer.Typer) -> None:
    app.command()(init)


def init(
    folder: Path = typer.Argument(metavar="DIR", help="A new folder, or a workspace."),
) -> None:
    """Make a dbt project of your own, with Animarium as a package.

    Example: animarium init studio
    """
    from animarium.build.project import create_project

    written = create_project(folder)
    print(f"{folder} is a dbt project and a workspace.", *(f"  {n}" for n in written), sep="\n")
    print(f"Try next:\n  cd {shlex.quote(str(folder))}\n  dbt build --select comune:999002")
    if os.environ.get(HOME_VARIABLE) and Workspace.current().root != folder.resolve():
        print(
            f"{HOME_VARIABLE} is set, so builds go to {Workspace.current().root}. Unset it first."
        )
