"""Downloading what a comune lacks.

`plan` says what is due, `runner` makes and registers each download, and `client` speaks HTTP at
the pace that `limiter` sets. `fetching` joins them.
"""

from animarium.sources.download.fetching import fetch_all, fetch_missing, show_plan

__all__ = ["fetch_all", "fetch_missing", "show_plan"]
