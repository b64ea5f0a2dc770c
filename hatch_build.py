"""Bundles the viewer when a wheel or an editable install is made."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Without a network npm would retry for minutes before the install could go on.
INSTALL: tuple[str, ...] = (
    *("ci", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"),
    *("--fetch-retries=1", "--fetch-retry-mintimeout=1000", "--fetch-timeout=30000"),
)
BUILD: tuple[str, ...] = ("run", "build")
TIMEOUT_SECONDS = 180


class ViewerHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        try:
            bundle_viewer(Path(self.root) / "viewer")
        except (OSError, subprocess.SubprocessError) as error:
            said = getattr(error, "stderr", None) or b""
            self.app.display_warning(
                f"The viewer was not built: {error}\n{said.decode(errors='replace')[-2000:]}\n"
                "Everything but `animarium view` and `animarium site` works without it."
            )
        build_data["artifacts"].append("/python/animarium/publish/static/")


def bundle_viewer(source: Path) -> None:
    npm = shutil.which("npm")
    if npm is None:
        raise FileNotFoundError("npm is not on the PATH")
    for step in [BUILD] if has_locked_packages(source) else [INSTALL, BUILD]:
        subprocess.run(
            [npm, *step], cwd=source, check=True, capture_output=True, timeout=TIMEOUT_SECONDS
        )


def has_locked_packages(source: Path) -> bool:
    """Tell whether npm has installed since the lock last changed: `npm ci` would undo that."""
    installed = source / "node_modules" / ".package-lock.json"
    lock = source / "package-lock.json"
    return installed.is_file() and installed.stat().st_mtime >= lock.stat().st_mtime
