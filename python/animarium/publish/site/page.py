"""The viewer's own files, and the settings that a site adds to them."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from animarium.errors import UserError
from animarium.storage.workspace import PACKAGE_DIR

PAGE_DIR = PACKAGE_DIR / "publish" / "static"
SETTINGS_FILE = "site.json"
BASEMAP_FILE = "basemap.pmtiles"
OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"


def page_files() -> dict[str, Path]:
    """Return the built page's files by their name in a site."""
    if not (PAGE_DIR / "index.html").is_file():
        raise UserError(
            "This copy of Animarium has no viewer: npm was missing or failed when it was "
            "installed. Install Node.js 20 or later, then reinstall Animarium; in a checkout, "
            "`make viewer` is enough. "
            "Every other command works without it."
        )
    files = sorted(path for path in PAGE_DIR.rglob("*") if path.is_file())
    return {path.relative_to(PAGE_DIR).as_posix(): path for path in files}


def find_basemap(folder: Path) -> Path | None:
    """Return the PMTiles file in a folder: basemap.pmtiles, else the first by name."""
    for path in (folder / BASEMAP_FILE, *sorted(folder.glob("*.pmtiles"))):
        if path.is_file() and not path.is_symlink():
            with path.open("rb") as file:
                if file.read(8) != b"PMTiles\x03":
                    raise UserError(
                        f"{path} is not a PMTiles archive of version 3. Replace it or remove it."
                    )
            return path
    return None


@dataclass(frozen=True)
class Tiles:
    """The outside tile service that a reader may choose to turn on."""

    url: str | None = OPENSTREETMAP
    credit: str = "© OpenStreetMap contributors"

    @classmethod
    def chosen(cls, url: str | None, credit: str | None) -> Tiles:
        if url is None:
            return cls(credit=credit) if credit else cls()
        if url.lower() == "none":
            return cls(None)
        has_places = all(place in url for place in ("{z}", "{x}", "{y}"))
        if not (has_places and url.startswith(("http://", "https://")) and _host(url)):
            raise UserError(
                f"--tiles {url} is not a tile address. Give one with {{z}}, {{x}} and {{y}}, "
                f"such as {OPENSTREETMAP}, or `none`."
            )
        return cls(url, credit or f"© {_host(url)}")


def _host(url: str) -> str | None:
    try:
        return urlsplit(url).hostname
    except ValueError:
        return None


def settings(tiles: Tiles, basemap: str | None) -> bytes:
    outside = {"url": tiles.url, "credit": tiles.credit} if tiles.url else None
    return json.dumps({"generator": "animarium", "basemap": basemap, "tiles": outside}).encode()
