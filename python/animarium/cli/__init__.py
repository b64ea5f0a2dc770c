"""The `animarium` command. Each module here has a `register(app)` that adds its commands.

Modules import what is heavy inside their functions, so that `--help` answers at once.
"""

import importlib
import pkgutil
import sys

import typer

from animarium.errors import UserError, explain


def create_app() -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )

    @app.callback()
    def animarium() -> None:
        """Synthetic populations of Italian municipalities that add up to the census.

        The workspace, which holds fonti/ and warehouse/, is $ANIMARIUM_HOME, else this folder.

        Example: animarium build 037006 --offline
        """

    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}").register(app)
    return app


def main() -> None:
    try:
        create_app()(prog_name="animarium")
    except Exception as error:
        message = explain(error)
        if message is None:
            raise
        print(f"Error: {message}", file=sys.stderr)
        sys.exit(getattr(error, "exit_code", UserError.exit_code))
