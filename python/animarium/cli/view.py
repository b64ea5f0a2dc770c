"""`animarium view` and `animarium site`: the viewer, on this machine or on any static host."""

import contextlib
import os
import sys
from pathlib import Path

import typer

DEFAULT_PORT = 8765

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
    import threading
    import webbrowser

    from animarium.publish.page import Tiles
    from animarium.publish.server import PortError, ViewerServer
    from animarium.publish.site import listed_comuni
    from animarium.workspace import Workspace

    workspace = Workspace.current()
    outside = Tiles.chosen(tiles, tiles_credit)
    count = len(listed_comuni(workspace))
    try:
        server = ViewerServer(workspace, DEFAULT_PORT if port is None else port, outside)
    except PortError:
        if port is not None:
            raise
        server = ViewerServer(workspace, 0, outside)
    with server, contextlib.suppress(KeyboardInterrupt):
        print(f"Serving {_comuni(count)} at {server.url} (Ctrl+C stops it)", flush=True)
        if browser and _has_screen():
            threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
        server.serve_forever()


def site(
    folder: Path = typer.Argument(metavar="DIR", help="A new folder, or a site to refresh."),
    tiles: str | None = _TILES,
    tiles_credit: str | None = _TILES_CREDIT,
) -> None:
    """Write the viewer and the public files as a folder for any static host.

    Example: animarium site sito
    """
    from animarium.publish.page import Tiles
    from animarium.publish.site import write_site
    from animarium.workspace import Workspace

    count = write_site(Workspace.current(), folder, Tiles.chosen(tiles, tiles_credit))
    print(f"Wrote the viewer and {_comuni(count)} to {folder}.")
    print("Upload the folder, then open smoke.html there: it tells if the host answers ranges.")


def _comuni(count: int) -> str:
    return "1 comune" if count == 1 else f"{count:,} comuni"


def _has_screen() -> bool:
    """Without one, Python would start a text browser in this very terminal."""
    return sys.platform != "linux" or any(map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))
