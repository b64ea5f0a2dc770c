"""`animarium fetch`: the downloads alone."""

import typer


def register(app: typer.Typer) -> None:
    app.command()(fetch)


def fetch(
    comuni: list[str] = typer.Argument(
        metavar="COMUNE...", help="Names, ISTAT codes, or patterns such as '007*'."
    ),
    again: bool = typer.Option(
        False, "--again", help="Ask also for the tables that ISTAT lately said it does not have."
    ),
    dry_run: bool = typer.Option(
        False, "--dry-run", help="List the requests and the time they need, and send none."
    ),
) -> None:
    """Download the sources that these comuni lack into fonti/, and build nothing.

    Requests are paced, since ISTAT blocks fast clients for days. An interrupted run resumes.

    Example: animarium fetch Modena 037021
    """
    from animarium.sources.download import fetch_all, show_plan
    from animarium.storage.workspace import Workspace

    if dry_run:
        show_plan(Workspace.current(), comuni)
        return
    codes = fetch_all(Workspace.current(), comuni, again=again)
    ready = " ".join(codes) if len(codes) <= 10 else f"{len(codes):,} comuni"
    print(f"Ready to build: {ready}.")
