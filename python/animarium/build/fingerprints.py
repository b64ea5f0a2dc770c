"""What a comune's rows depend on: the code, the settings, and its own rows of each source."""

from __future__ import annotations

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from importlib.metadata import version
from typing import NamedTuple

import duckdb
import pyarrow.parquet as pq

from animarium.build.raw import parquet_files
from animarium.build.request import Request
from animarium.sources.landing.landed import LandedFile
from animarium.sources.readers.common.raw_tables import comune_column
from animarium.vocabulary import is_fictional
from animarium.workspace import PACKAGE_DIR, Workspace, project_dir, replacing

CODE = (".py", ".sql", ".csv", ".yml")
# Of the files that are tied to no comune, only these tables reach a build.
SHARED_TABLES = {
    *("register", "survey", "comuni_changes", "packaged_ages", "packaged_comuni"),
    *("commute_flows", "commute_modes", "schools", "school_pupils"),
}
# Only the fifth ring reads these, so they have no say in who the people are.
DAILY_LIFE_TABLES = {"commute_flows", "commute_modes", "schools", "school_pupils", "tax_incomes"}
PEOPLE_DIGITS, OTHER_DIGITS = 12, 8
EVERYONE = ""  # stands for the rows of a file that are of no one comune
DIGESTS = """
select if(regexp_full_match({comune}, '\\d{{6}}'), {comune}, ''), sum(hash(rows))::varchar
from (select * exclude (file_id) from {file}) as rows
group by 1
"""


class Fingerprint(NamedTuple):
    ordered: str  # any two files may be tied, so a new order of imports makes a comune due
    unordered: str  # the public one is made from this, and from how the ties were settled


def fingerprints(
    workspace: Workspace,
    request: Request,
    served: Mapping[str, Sequence[LandedFile]],
    names: Mapping[str, str | None],
    around: Mapping[str, object],
) -> dict[str, Fingerprint]:
    """`around` has the neighbours' files that shape a comune's commutes."""
    digests = _row_digests(workspace, {f.file_id: f for code in names for f in served[code]})
    found = {}
    for comune, name in names.items():
        people: list[object] = [code_fingerprint(), name]
        others: list[object] = [request.own_gates, around[comune]]
        for file in served[comune]:
            content: object = (file.file_id, file.name)
            if file.file_id in digests:
                content = [(t.get(comune), t.get(EVERYONE)) for t in digests[file.file_id]]
            uses = (list(file.usabile_per), list(file.non_usabile_per))
            described = (file.source_id, file.reference_date, file.imported, uses, content)
            part = others if set(file.tables) <= DAILY_LIFE_TABLES else people
            # A later file with the same rows takes the place of the earlier one.
            part[:] = [*(earlier for earlier in part if earlier != described), described]
        digest = _digest(people)[:PEOPLE_DIGITS] + _digest(others)[:OTHER_DIGITS]
        unordered = _digest(sorted(map(repr, (*people, *others))))
        found[comune] = Fingerprint(f"{digest}-{request.draw}-{request.replicate}", unordered)
    return found


def same_people(one: str, other: str) -> bool:
    """Tell whether two fingerprints differ only in what comes after the first four rings."""
    settings = slice(PEOPLE_DIGITS + OTHER_DIGITS, None)
    return (one[:PEOPLE_DIGITS], one[settings]) == (other[:PEOPLE_DIGITS], other[settings])


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()


def files_by_comune(
    files: Sequence[LandedFile], chosen: Collection[str]
) -> dict[str, list[LandedFile]]:
    found = defaultdict(list)
    for file in sorted(files, key=lambda file: (file.sequence, file.file_id)):
        comuni = list(file.comuni)
        if not comuni and SHARED_TABLES & set(file.tables):
            comuni = [code for code in chosen if is_fictional(code) == file.fictional]
        for comune in comuni:
            found[comune].append(file)
    return found


def _row_digests(
    workspace: Workspace, files: Mapping[str, LandedFile]
) -> dict[str, list[dict[str, str]]]:
    """For each file of several comuni, and each of its tables, a digest of each comune's rows."""
    store = workspace.raw / "digests.json"
    try:
        known = json.loads(store.read_bytes())
    except (OSError, ValueError):
        known = {}
    found, changed = defaultdict(list), False
    for file in files.values():
        for table in file.tables if len(file.comuni) > 1 and not file.problem else ():
            path = workspace.raw / table / f"{file.file_id}.parquet"
            key, stamp = f"{table}/{file.file_id}", [path.stat().st_size, path.stat().st_mtime_ns]
            if key not in known or known[key]["stamp"] != stamp:
                column = comune_column(table, pq.read_schema(path)) or "''"
                query = DIGESTS.format(comune=column, file=parquet_files(path.parent, path.stem))
                with duckdb.connect() as connection:
                    rows = dict(connection.execute(query).fetchall())
                known[key], changed = {"stamp": stamp, "rows": rows}, True
            found[file.file_id].append(known[key]["rows"])
    if changed:
        landed = {k: v for k, v in known.items() if (workspace.raw / f"{k}.parquet").exists()}
        with replacing(store) as temporary:
            temporary.write_text(json.dumps(landed))
    return dict(found)


@cache
def code_fingerprint() -> str:
    """Hash the code, the SQL, the seeds and the versions of the libraries that shape a result."""
    digest = hashlib.sha256(" ".join(map(version, ("duckdb", "numba", "numpy"))).encode())
    folders = [project_dir() / name for name in ("dbt_project.yml", "macros", "models", "seeds")]
    folders += [path for path in PACKAGE_DIR.iterdir() if path.name != "project"]
    paths = [path for folder in folders for path in (folder, *folder.rglob("*"))]
    # Sorted by content, since a checkout and a wheel hold the same files in different places.
    for content in sorted(path.read_bytes() for path in paths if path.suffix in CODE):
        digest.update(content)
    return digest.hexdigest()
