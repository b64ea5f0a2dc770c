"""Every private hook of dbt that Animarium leans on. tests/warehouse/test_selector.py pins them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.environments import Environment
from dbt.flags import get_flags
from dbt.graph.selector_methods import MethodManager, SelectorMethod
from dbt.graph.selector_spec import SelectionCriteria
from dbt_common.exceptions import DbtRuntimeError

from animarium.build.request import comune_terms
from dbt import compilation

METHOD = "comune"
THOROUGH = "tag:thorough"
OPENING = re.compile(r"(?:\s|--.*\n)*+(?:(with\b(?:\s+recursive\b)?)(?=\s+\w)|(?=select\b))")


class ComuneMethod(SelectorMethod):
    """Selects every node: there is one DAG for all comuni, and the terms choose its rows."""

    def search(self, included_nodes: set[Any], selector: str) -> Iterator[Any]:
        if [selector] not in comune_terms(getattr(get_flags(), "EXCLUDE", None), alone=True):
            yield from included_nodes


def leave_out_thorough_tests(flags: Any, project: Path) -> None:
    """Keep for `dbt test` the tests that check the project and not the build, unless asked for."""
    select, kinds = getattr(flags, "select", None) or (), getattr(flags, "resource_types", ())
    asked = kinds or any(
        word in " ".join(select) for word in (THOROUGH, "test_type:", "unit_test:")
    )
    # With an exclusion, dbt would no longer apply the project's default selector.
    if not asked and (select or not (project / "selectors.yml").exists()):
        for name in ("exclude", "EXCLUDE"):
            object.__setattr__(flags, name, (*(getattr(flags, name, None) or ()), THOROUGH))


def install(
    open_warehouse: Callable[[Callable[[str], Any]], Any],
    explain: Callable[[BaseException | None], str | None],
) -> None:
    """Add the selector, route connections to the workspace, hide tracebacks, and compile sooner."""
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

    inject_ctes = compilation.inject_ctes_into_sql

    def inject(sql: str, ctes: list[Any]) -> str:
        """dbt parses a whole model to find where its `with` goes: a tenth of a village's build."""
        start = OPENING.match(sql)
        if not (ctes and start):
            return inject_ctes(sql, ctes)
        listed, rest = ", ".join(cte.sql for cte in ctes), sql[start.end() :]
        return f"{start[0]}{listed}, {rest}" if start[1] else f"{start[0]}with{listed} {rest}"

    compilation.inject_ctes_into_sql = inject
    for owner, name, replacement in (
        (SelectionCriteria, "parse_method", parse),
        (Environment, "initialize_db", connect),
        (Environment, "run_python_job", run),
    ):
        setattr(owner, name, staticmethod(replacement))
