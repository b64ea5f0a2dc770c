"""`animarium sql` and `animarium report`."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

from animarium.storage.workspace import Workspace


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def register(app: typer.Typer) -> None:
    app.command()(sql)
    app.command()(report)


def sql(
    query: Annotated[str, typer.Argument(help="One query; `show tables` lists the tables.")],
    output: Annotated[Format, typer.Option("--format", help="How to print.")] = Format.TABLE,
) -> None:
    """Run a read-only query on the warehouse, which is unfiltered and not for publishing.

    Example: animarium sql "select comune, nome, residenti from comuni" --format csv
    """
    from animarium.publish.queries.query import print_query
    from animarium.publish.release.outbox import connect

    with connect(Workspace.current()) as connection:
        print_query(connection, query, output, sys.stdout)


def report(
    comune: Annotated[str, typer.Argument(help="The code or name of a built comune.")],
) -> None:
    """Print a comune's quality report, every figure beside its null.

    Example: animarium report Bologna
    """
    from animarium.build.staleness import staleness
    from animarium.publish.queries.lookup import built_comune
    from animarium.publish.queries.report import print_report
    from animarium.publish.release.outbox import connect

    workspace = Workspace.current()
    with connect(workspace) as connection:
        code = built_comune(connection, comune)
        print_report(connection, code, staleness(connection, workspace, code))
