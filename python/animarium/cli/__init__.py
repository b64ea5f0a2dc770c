"""The `animarium` command. Each module here has a `register(app)` that adds its commands.

Modules import what is heavy inside their functions, so that `--help` answers at once.
"""

import importlib
import pkgutil
import sys

import typer

from animarium.errors import UserError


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
    except UserError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(error.exit_code)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(
            f"Error: {place}{error.strerror or error}. "
            "Check the path, its permissions and the free disk space, then try again.",
            file=sys.stderr,
        )
        sys.exit(UserError.exit_code)
