"""`animarium build` and `remove`."""

import re
import shutil
from functools import partial
from typing import Annotated

import typer

from animarium.errors import UserError
from animarium.storage.workspace import Workspace

# These gates find fault with the input, not with the population.
INPUT_GATES = {"gate_sources_intact", "gate_counted_once", "gate_has_base"}


def register(app: typer.Typer) -> None:
    for command in (build, remove):
        app.command()(command)


def build(
    comuni: Annotated[
        list[str], typer.Argument(metavar="COMUNE...", help="Codes, names or patterns like '007*'.")
    ],
    offline: Annotated[bool, typer.Option("--offline", help="Download nothing.")] = False,
    replicate: Annotated[
        str,
        typer.Option(
            metavar="N",
            help="Another draw of the same counts. A range, such as 1-50, is written to "
            "warehouse/replicates/ and leaves the rest alone.",
        ),
    ] = "1",
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Build the comuni on this Dask cluster.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, help="Cores to use; all by default.")
    ] = None,
    draw: Annotated[
        str, typer.Option(help="`exact` meets the counts; `iid` draws people independently.")
    ] = "exact",
    force: Annotated[bool, typer.Option("--force", help="Rebuild unchanged comuni too.")] = False,
    verbose: Annotated[bool, typer.Option("--verbose", help="Show dbt's own log.")] = False,
) -> None:
    """Fetch what is missing, then build, test and publish comuni.

    Example: animarium build 037006 --offline
    """
    from dataclasses import replace

    from rich.console import Console
    from rich.text import Text

    from animarium.build.progress import tell
    from animarium.build.request import Request
    from animarium.build.waves import Build

    numbers = _replicates(replicate)
    request = Request(
        replicate=numbers[0], draw=draw, scheduler=scheduler, workers=workers, refresh=force
    )
    workspace = Workspace.current()
    if not offline:
        from animarium.sources.download import fetch_missing

        comuni = fetch_missing(workspace, comuni)

    say = partial(tell, err=False)
    console = Console(stderr=True)
    with console.status("Reading the sources") as status:

        def progress(news: str) -> None:
            status.update(Text(news))
            # A log has no spinner: it gets the counts of comuni, and not every model's name.
            if not console.is_terminal and " comuni" in news:
                tell(news)

        run, built = Build(workspace, say, progress, verbose), []
        request = replace(request, select=[[term] for term in comuni])
        if "-" in replicate:
            run.set_aside(request, numbers)
        else:
            built = run.publish(request)
    if failed := list(dict.fromkeys(run.failed_tests)):
        gated = any(name.startswith("gate_") for name in failed)
        tell(f"Failed: {', '.join(failed)}." + " The last good version stays in place." * gated)
        raise typer.Exit(UserError.exit_code if set(failed) <= INPUT_GATES else 1)
    if built:
        code = built[0]
        say(
            f"\nTables: {workspace.database}\nPublic files: {workspace.public}\nTry next:\n"
            f"  animarium view\n  animarium report {code}\n"
            f"  animarium sql \"select eta, count(*) from population where comune = '{code}' "
            'group by all order by min(eta_anni)"'
        )


def _replicates(text: str) -> range:
    found = re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", text.strip(), re.ASCII)
    numbers = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
    if not numbers or numbers[0] < 1:
        raise UserError(
            f"--replicate takes a number from 1, or a range such as 1-50, not {text!r}."
        )
    return numbers


def remove(
    comuni: Annotated[
        list[str],
        typer.Argument(metavar="COMUNE...", help="Codes, names or patterns, all built."),
    ],
    keep_sources: Annotated[
        bool, typer.Option("--keep-sources", help="Leave their files in fonti/ and the registry.")
    ] = False,
) -> None:
    """Remove comuni: their rows, their public files, and the sources that serve them alone.

    A shared table of residents stops serving them. Other shared files stay as they are.

    Example: animarium remove 999002
    """
    from animarium.build.plan import locked
    from animarium.publish.queries.lookup import built_comuni, every_code
    from animarium.publish.release.store import withdraw
    from animarium.sources.landing.embedded import embedded_folder
    from animarium.sources.landing.landing import land
    from animarium.sources.registry.registry import forget_comune
    from animarium.storage.warehouse import open_existing

    workspace = Workspace.current()
    with open_existing(workspace, read_only=False) as connection, locked(workspace):
        codes = built_comuni(connection, comuni, advice="There is nothing to remove.")
        # The rows go last: as long as they are there, an interrupted removal can be repeated.
        gone = set() if keep_sources else every_code(workspace, *codes)
        files = forget_comune(workspace, *gone)
        land(workspace)
        for code in codes:
            shutil.rmtree(embedded_folder(workspace, code), ignore_errors=True)
            withdraw(connection, workspace, code)
            print(f"Removed {code}.")
    for file in files:
        fate = f"no longer serves {'it' if len(codes) == 1 else 'them'}"
        if not file.served:
            fate += ", and its copy in fonti/ is deleted"
        back = sorted(gone.intersection(file.comuni))
        only = "".join(f" --restore {code}" for code in back if len(back) < len(file.comuni))
        if file.served:
            undo = f"`{file.import_command(str(workspace.fonti / file.path))}{only}`"
        elif file.origin:
            undo = f"`animarium fetch {' '.join(codes)}`"
        else:
            undo = f"`{file.import_command(file.name)}{only}`, on your original"
        print(f"  {file.name} {fate}. To undo that: {undo}.")
