"""The pages for a browser: `animarium view` and `site` for the viewer, `docs` for the lineage."""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import typer

if TYPE_CHECKING:
    from animarium.publish.site.server import LocalServer

DEFAULT_PORT = 8765
LINEAGE_PORT = 8080

_TILES = typer.Option(
    None,
    metavar="URL",
    help="The outside map tiles that readers may turn on, with {z}/{x}/{y}, or `none`. "
    "Default: OpenStreetMap.",
)
_TILES_CREDIT = typer.Option(None, metavar="TEXT", help="The attribution shown with those tiles.")


def register(app: typer.Typer) -> None:
    app.command()(view)
    app.command()(site)
    app.command()(docs)


def view(
    port: int | None = typer.Option(
        None, min=0, max=65535, help=f"Default: {DEFAULT_PORT} if it is free. 0: any free port."
    ),
    browser: bool = typer.Option(True, help="Open the page in your browser."),
    tiles: str | None = _TILES,
    tiles_credit: str | None = _TILES_CREDIT,
) -> None:
    """Explore the built comuni in the browser, on this machine only.

    Example: animarium view --port 8000
    """
    from animarium.publish.site.page import Tiles
    from animarium.publish.site.server import ViewerServer
    from animarium.publish.site.site import listed_comuni
    from animarium.storage.workspace import Workspace

    workspace = Workspace.current()
    outside = Tiles.chosen(tiles, tiles_credit)
    count = len(listed_comuni(workspace))
    with _listening(lambda at: ViewerServer(workspace, at, outside), port, DEFAULT_PORT) as server:
        _serve(server, _comuni(count), browser)


def site(
    folder: Path = typer.Argument(metavar="DIR", help="A new folder, or a site to refresh."),
    tiles: str | None = _TILES,
    tiles_credit: str | None = _TILES_CREDIT,
) -> None:
    """Write the viewer and the public files as a folder for any static host.

    Example: animarium site sito
    """
    from animarium.publish.site.page import Tiles
    from animarium.publish.site.site import write_site
    from animarium.storage.workspace import Workspace

    count = write_site(Workspace.current(), folder, Tiles.chosen(tiles, tiles_credit))
    print(f"Wrote the viewer and {_comuni(count)} to {folder}.")
    print("Upload the folder, then open smoke.html there: it tells if the host answers ranges.")


def docs(
    port: int | None = typer.Option(
        None, min=0, max=65535, help=f"Default: {LINEAGE_PORT} if it is free. 0: any free port."
    ),
    browser: bool = typer.Option(True, help="Open the page in your browser."),
    serve: bool = typer.Option(True, help="Serve the pages, or only write them."),
) -> None:
    """Show the dbt lineage, from each registered source to the public files.

    Example: animarium docs --port 8080
    """
    from animarium.build.runner import invoke
    from animarium.publish.site.server import LineageServer
    from animarium.storage.workspace import Workspace

    workspace = Workspace.current()
    folder = workspace.dbt_files / "target"
    print("Reading the dbt project, which takes a few seconds.", file=sys.stderr)
    invoke(workspace, ["docs", "generate"])
    print(f"The lineage is in {folder}")
    if serve:
        with _listening(lambda at: LineageServer(folder, at), port, LINEAGE_PORT) as server:
            _serve(server, "the lineage", browser)


def _listening(start: Callable[[int], LocalServer], port: int | None, default: int) -> LocalServer:
    """Start a server on the port asked for, else on the default, else on any."""
    from animarium.publish.site.server import PortError

    try:
        return start(default if port is None else port)
    except PortError:
        if port is not None:
            raise
        return start(0)


def _serve(server: LocalServer, what: str, browser: bool) -> None:
    import threading
    import webbrowser

    with contextlib.suppress(KeyboardInterrupt):
        print(f"Serving {what} at {server.url} (Ctrl+C stops it)", flush=True)
        if browser and _has_screen():
            threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
        server.serve_forever()


def _comuni(count: int) -> str:
    return "1 comune" if count == 1 else f"{count:,} comuni"


def _has_screen() -> bool:
    """Without one, Python would start a text browser in this very terminal."""
    return sys.platform != "linux" or any(map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
