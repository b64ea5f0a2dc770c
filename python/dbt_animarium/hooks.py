"""Every private hook of dbt that Animarium leans on. tests/warehouse/test_selector.py pins them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from dbt.adapters.duckdb.environments import Environment
from dbt.flags import get_flags
from dbt.graph.selector_methods import MethodManager, SelectorMethod
from dbt.graph.selector_spec import RAW_SELECTOR_PATTERN, SelectionCriteria
from dbt_common.exceptions import DbtRuntimeError

METHOD = "comune"


class ComuneMethod(SelectorMethod):
    """Selects every node: there is one DAG for all comuni, and the terms choose its rows."""

    def search(self, included_nodes: set[Any], selector: str) -> Iterator[Any]:
        if [selector] not in comune_terms(getattr(get_flags(), "EXCLUDE", None), alone=True):
            yield from included_nodes


def comune_terms(option: tuple[str, ...] | None, *, alone: bool = False) -> list[list[str]]:
    """Return the `comune:` values of --select or --exclude: a union of intersections."""
    groups = [group.split(",") for group in " ".join(option or ()).split()]
    found = [
        [
            term["value"]
            for term in map(RAW_SELECTOR_PATTERN.match, group)
            if term and term["method"] == METHOD
        ]
        for group in groups
        if not alone or len(group) == 1
    ]
    return [values for values in found if values]


def install(
    open_warehouse: Callable[[Callable[[str], Any]], Any],
    explain: Callable[[BaseException | None], str | None],
) -> None:
    """Add the selector, route connections to the workspace, and spare users the tracebacks."""
    if METHOD in MethodManager.SELECTOR_METHODS:
        return
    MethodManager.SELECTOR_METHODS[METHOD] = ComuneMethod  # type: ignore[index]
    parse_method = SelectionCriteria.parse_method
    initialize_db = Environment.initialize_db
    run_python_job = Environment.run_python_job

    def parse(groups: dict[str, Any]) -> Any:
        return (METHOD, []) if groups.get("method") == METHOD else parse_method(groups)

    def connect(credentials: Any, *arguments: Any, **options: Any) -> Any:
        def at(path: str) -> Any:
            credentials.path = path
            return initialize_db(credentials, *arguments, **options)

        return open_warehouse(at)

    def run(*arguments: Any, **options: Any) -> None:
        try:
            run_python_job(*arguments, **options)
        except DbtRuntimeError as error:
            if message := explain(error.__context__):
                raise DbtRuntimeError(message) from None
            raise

    for owner, name, replacement in (
        (SelectionCriteria, "parse_method", parse),
        (Environment, "initialize_db", connect),
        (Environment, "run_python_job", run),
    ):
        setattr(owner, name, staticmethod(replacement))
