"""`animarium export`."""

import sys
from pathlib import Path

import typer


def register(app: typer.Typer) -> None:
    @app.command()
    def export(
        comuni: list[str] = typer.Argument(
            metavar="COMUNE...", help="Codes, names or patterns such as '007*', all built."
        ),
        file_format: str = typer.Option(
            "parquet",
            "--format",
            help="parquet, geoparquet, csv, matsim, activitysim, contacts or od.",
        ),
        out: Path = typer.Option(..., metavar="DIR", help="The folder to write into."),
        completo: bool = typer.Option(
            False, "--completo", help="Add uid, donor, addresses and amounts. Not for publishing."
        ),
        crs: str | None = typer.Option(
            None, help="For matsim: a system in metres. Default: the study area's UTM zone."
        ),
        by: str | None = typer.Option(None, help="For od: comune (the default), zona or sezione."),
    ) -> None:
        """Write residents as files for other tools, in the public regime.

        Several comuni make one study area, in which every id is unique.

        Example: animarium export 999001 --format matsim --out study
        """
        from animarium.publish.formats.export import export_study
        from animarium.storage.workspace import Workspace

        done = export_study(
            Workspace.current(), comuni, file_format, out, completo=completo, crs=crs, by=by
        )
        print(f"{done.description}: {done.residents:,} residents.")
        for path in done.files:
            print(f"  {path}")
        for warning in done.warnings:
            print(f"Warning: {warning}", file=sys.stderr)
