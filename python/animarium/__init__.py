"""Synthetic populations of Italian municipalities that add up to the census.

The names below are the Python API. Each loads on first use, so that importing is instant.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from animarium.api import (
        AnimariumWarning,
        Endpoint,
        Sample,
        UserError,
        export,
        load_population,
        name_collisions,
        run_survey,
        sample,
    )

__all__ = [
    "AnimariumWarning",
    "Endpoint",
    "Sample",
    "UserError",
    "export",
    "load_population",
    "name_collisions",
    "run_survey",
    "sample",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'animarium' has no attribute {name!r}")
    return getattr(import_module("animarium.api"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
