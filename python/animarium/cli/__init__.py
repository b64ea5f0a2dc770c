"""The `animarium` command. Each module here has a `register(app)` that adds its commands.

Modules import what is heavy inside their functions, so that `--help` answers at once.
"""

import atexit
import gc
import importlib
import io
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
        context_settings={"max_content_width": 120},
    )

    @app.callback()
    def animarium(
        version: bool = typer.Option(
            False, "--version", callback=_show_version, is_eager=True, help="Show the version."
        ),
    ) -> None:
        """Synthetic populations of Italian municipalities that add up to the census.

        The workspace, which holds fonti/ and warehouse/, is $ANIMARIUM_HOME, else this folder.

        Example: animarium build 037006 --offline
        """

    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}").register(app)
    for command in app.registered_commands:
        # Given whole, a summary is wrapped; taken from the help, it would be cut short.
        command.short_help = (command.callback.__doc__ or "").partition("\n")[0]
    for group in app.registered_groups:
        listing = group.typer_instance.registered_callback.callback  # type: ignore[union-attr]
        group.short_help = (listing.__doc__ or "").partition("\n")[0]
    return app


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"animarium {version('animarium')}")
        raise typer.Exit


def main() -> None:
    # Redirected output on Windows has a code page that lacks the letters of many names.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    # dbt makes millions of objects that last, which the collector would walk even on the way out.
    gc.set_threshold(200_000, 30, 100)
    atexit.register(gc.freeze)
    try:
        create_app()(prog_name="animarium")
    except Exception as error:
        message = explain(error)
        if message is None:
            raise
        print(f"Error: {message}", file=sys.stderr)
        sys.exit(getattr(error, "exit_code", UserError.exit_code))
