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
    from animarium.fitting.population import FittedPopulation, fit_constraints

__all__ = [
    "AnimariumWarning",
    "Endpoint",
    "FittedPopulation",
    "Sample",
    "UserError",
    "export",
    "fit_constraints",
    "load_population",
    "name_collisions",
    "run_survey",
    "sample",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'animarium' has no attribute {name!r}")
    # The solver loads numba, which the other names should not wait for.
    module = "fitting.population" if name in ("FittedPopulation", "fit_constraints") else "api"
    return getattr(import_module(f"animarium.{module}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
