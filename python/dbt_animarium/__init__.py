"""The dbt plugin: the `comune:` selector, and the plan that the Python models share."""

from dbt_animarium.plugin import AnimariumPlugin, current_plan

plugins = [AnimariumPlugin]

__all__ = ["current_plan", "plugins"]
