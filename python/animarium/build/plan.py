"""Which files and comuni a request comes to, and the lock that a build holds meanwhile."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date

from filelock import FileLock, Timeout

from animarium.build.project import is_users_project
from animarium.build.request import Request, Terms
from animarium.errors import UserError
from animarium.sources.comuni.gazetteer import Gazetteer
from animarium.sources.comuni.terms import minding_quotes, resolve
from animarium.sources.landing.holdings import EMBEDDED
from animarium.sources.landing.landed import LandedFile
from animarium.sources.landing.landing import land
from animarium.sources.readers.common.raw_tables import BASE_TABLES
from animarium.storage.workspace import Workspace


@contextmanager
def locked(workspace: Workspace) -> Iterator[None]:
    """Keep other processes' builds out of the workspace."""
    workspace.built.mkdir(parents=True, exist_ok=True)
    lock = FileLock(workspace.built / ".build.lock", thread_local=False, is_singleton=True)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise UserError(
            f"Another build is running in {workspace.root}. Wait for it, then try again."
        ) from None
    try:
        yield
    finally:
        lock.release()


def land_for(workspace: Workspace, request: Request) -> list[LandedFile]:
    """Land the sources. A fictional town takes seconds, so only those that may be meant are."""
    terms = [term for group in request.select for term in group]
    return land(
        workspace, _meant(terms, Gazetteer(EMBEDDED)) & EMBEDDED.keys() if terms else EMBEDDED
    )


def chosen_comuni(
    workspace: Workspace,
    request: Request,
    files: Sequence[LandedFile],
    say: Callable[[str], None] = lambda news: None,
    built: Collection[str] = (),
) -> dict[str, str | None]:
    """Return the code and name of each comune that the request's terms stand for.

    No term means those that have a base other than the packaged census. In the user's own project
    it means the user's comuni, among them the `built` ones, if there are any.
    """
    known = known_comuni(workspace, files)
    gazetteer = Gazetteer.landed(known, workspace)
    own = _with_a_base([file for file in files if not file.embedded])
    if request.select:
        chosen = _matching(request.select, gazetteer, say)
    elif (own or built) and is_users_project(workspace.root):
        chosen = own | {code for code in built if _can_be_rebuilt(code, gazetteer)}
    else:
        chosen = set(known)
    chosen -= _matching(request.exclude, gazetteer, lambda news: None)
    return {
        code: known.get(code) or gazetteer.by_code[code].name or None for code in sorted(chosen)
    }


def _can_be_rebuilt(code: str, gazetteer: Gazetteer) -> bool:
    """One that has since lost its sources, or been merged or recoded, is left as it is."""
    comune = gazetteer.by_code.get(code)
    if comune is None or comune.code != code:
        return False
    return bool(comune.with_sources) or (comune.counted and not comune.successors)


def _with_a_base(files: Sequence[LandedFile]) -> set[str]:
    return {code for file in files if BASE_TABLES & set(file.tables) for code in file.comuni}


def _meant(terms: Sequence[str], gazetteer: Gazetteer) -> set[str]:
    codes: set[str] = set()
    for term in terms:
        with suppress(UserError):  # it may name a comune of a file that is not landed yet
            codes.update(resolve([term], gazetteer))
    return codes


def _matching(terms: Terms, gazetteer: Gazetteer, say: Callable[[str], None]) -> set[str]:
    found: set[str] = set()
    with minding_quotes([term for group in terms for term in group], lambda: gazetteer):
        for group in terms:
            found |= set.intersection(*(set(resolve([term], gazetteer, say)) for term in group))
    return found


def known_comuni(workspace: Workspace, files: Sequence[LandedFile]) -> dict[str, str | None]:
    """Return the comuni that have a table to build on, each with its name where one is known."""
    import pyarrow.parquet as pq

    names: dict[str, str | None] = dict(EMBEDDED)
    for table, columns in (
        ("register", ["area_code", "area_name"]),
        ("sections", ["comune", "nome"]),
        ("comuni_list", ["comune", "nome"]),
    ):
        for file in sorted(
            files, key=lambda file: (file.reference_date or date.min, file.sequence)
        ):
            if table in file.tables and not file.problem:
                path = workspace.raw / table / f"{file.file_id}.parquet"
                with pq.ParquetFile(path) as parquet:
                    rows = parquet.read(columns).drop_null()
                names |= zip(*(rows[column].to_pylist() for column in columns), strict=True)
    return {code: names.get(code) for code in sorted(_with_a_base(files) | set(EMBEDDED))}
