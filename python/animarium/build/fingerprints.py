"""What a comune's rows depend on: the code, the settings, and the raw rows that serve it."""

from __future__ import annotations

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import duckdb
import pyarrow as pa

from animarium.build.project import edits_to_package, gate_settings
from animarium.build.raw import parquet_files
from animarium.build.request import Request
from animarium.build.version import code_fingerprint
from animarium.labels.vocabulary import is_fictional
from animarium.sources.comuni.codes import region_of
from animarium.sources.landing.landed import LandedFile
from animarium.sources.readers.common.reach import REACH
from animarium.storage.workspace import Workspace, replacing

# A fingerprint starts with a digest of the code, then one of all that the people depend on.
CODE_DIGITS, PEOPLE_DIGITS, OTHER_DIGITS = 6, 18, 8
NATION = ""  # the key of rows that serve every comune
DIGESTS = """
select {key}, sum(hash(rows))::varchar from (select * exclude (file_id) from {file}) as rows
where {key} is not null group by 1
"""
# A degree and a half of latitude, or two of longitude, is beyond the reach of the models.
NEARBY = """
with mapped as (select comune, lon, lat from {mapped}),
chosen as (from mapped where comune in (select unnest($chosen))),
pairs as (
    select chosen.comune, other.comune as other
    from chosen join (from mapped semi join grounds using (comune)) as other
        on abs(chosen.lon - other.lon) <= 2 and abs(chosen.lat - other.lat) <= 1.5
    union
    select origine, destinazione from {flows} where origine in (select comune from chosen)
)
select pairs.comune, sum(hash(ordered))::varchar, sum(hash(unordered))::varchar
from pairs join grounds on other = grounds.comune group by all
"""


class Fingerprint(NamedTuple):
    ordered: str  # any two files may be tied, so a new order of imports makes a comune due
    unordered: str  # the public one is made from this, and from how the ties were settled
    files: list[LandedFile]  # those that serve the comune


class _Rows(NamedTuple):
    """Those of one file and raw table that have one key."""

    file: LandedFile
    table: str
    digest: str


def fingerprints(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    request: Request,
    files: Sequence[LandedFile],
    names: Mapping[str, str | None],
) -> dict[str, Fingerprint]:
    by_key = _rows_by_key(connection, workspace, files)
    nearby = _nearby(connection, workspace, by_key, names)
    code = code_fingerprint(), edits_to_package(workspace.root)
    gates = request.own_gates and (request.own_gates, gate_settings(workspace.root))
    found = {}
    for comune, name in names.items():
        fictional = is_fictional(comune)
        areas = sorted({comune[:3], region_of(comune) or "IT", "IT"})
        wider = [r for area in areas for r in by_key[area] if REACH[r.table].serves == "area"]
        shared = [rows for rows in (*wider, *by_key[NATION]) if rows.file.fictional == fictional]
        own = sorted([*by_key[comune], *shared], key=lambda r: (r.file.sequence, r.file.file_id))
        people = _described([rows for rows in own if REACH[rows.table].shapes == "people"])
        others = _described(own, named=True)
        around, in_any_order = nearby.get(comune, ("", ""))
        digest = (code[0][:CODE_DIGITS] + _digest(code, name, people))[:PEOPLE_DIGITS]
        digest += _digest(gates, around, others)[:OTHER_DIGITS]
        found[comune] = Fingerprint(
            f"{digest}-{request.draw}-{request.replicate}",
            _digest(code, name, gates, in_any_order, sorted(others)),
            list({rows.file.file_id: rows.file for rows in own}.values()),
        )
    return found


def is_of_this_code(fingerprint: str) -> bool:
    return fingerprint[:CODE_DIGITS] == code_fingerprint()[:CODE_DIGITS]


def same_people(one: str, other: str) -> bool:
    """Tell whether two fingerprints differ only in what comes after the first four rings."""
    settings = slice(PEOPLE_DIGITS + OTHER_DIGITS, None)
    return (one[:PEOPLE_DIGITS], one[settings]) == (other[:PEOPLE_DIGITS], other[settings])


def _described(own: Sequence[_Rows], *, named: bool = False) -> list[str]:
    """Describe each file, in order. A later one with the same rows takes an earlier one's place."""
    tables = defaultdict(list)
    for file, table, digest in own:
        tables[file.file_id].append((table, digest))
    texts = []
    for file in {rows.file.file_id: rows.file for rows in own}.values():
        uses = list(file.usabile_per), list(file.non_usabile_per)
        # A file of many comuni may be corrected for one, and the others then stay as they are.
        name = (file.file_id, file.name) if named and len(file.comuni) < 2 else None
        facts = file.source_id, file.reference_date, file.imported, uses, name
        texts.append(repr((facts, tables[file.file_id])))
    return list(reversed(dict.fromkeys(reversed(texts))))


def _digest(*values: object) -> str:
    return hashlib.sha256(repr(values).encode()).hexdigest()


def _nearby(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    by_key: Mapping[str, list[_Rows]],
    chosen: Collection[str],
) -> dict[str, tuple[str, str]]:
    """Digest the rows that give a point to the places within reach of each comune's people."""
    grounds = []
    for comune, own in by_key.items():
        near = [rows for rows in own if REACH[rows.table].nearby and not rows.file.fictional]
        if not any(rows.table == "geometry" for rows in near):  # its counts only weigh outlines
            near = [rows for rows in near if rows.table != "sections"]
        if texts := _described(near, named=True):
            grounds.append((comune, _digest(comune, texts), _digest(comune, sorted(texts))))
    if not (grounds and chosen):
        return {}
    query = NEARBY.format(
        mapped=parquet_files(workspace.raw / "packaged_comuni"),
        flows=parquet_files(workspace.raw / "commute_flows"),
    )
    with connection.cursor() as cursor:
        columns = [list(column) for column in zip(*grounds, strict=True)]
        cursor.register("grounds", pa.table(columns, ["comune", "ordered", "unordered"]))
        rows = cursor.execute(query, {"chosen": list(chosen)}).fetchall()
    return {comune: (ordered, unordered) for comune, ordered, unordered in rows}


def _rows_by_key(
    connection: duckdb.DuckDBPyConnection, workspace: Workspace, files: Sequence[LandedFile]
) -> dict[str, list[_Rows]]:
    """List in the order of import. A file's digests are kept for as long as it is not touched."""
    store = workspace.raw / "digests.json"
    try:
        known = json.loads(store.read_bytes())
    except (OSError, ValueError):
        known = {}
    found, changed = defaultdict(list), False
    for file in sorted(files, key=lambda file: (file.sequence, file.file_id)):
        for table in sorted(REACH.keys() & file.tables):
            if file.problem:  # it has no rows, and holds back those whom it would serve
                keys = {"comune": file.comuni, "area": file.comuni or [NATION], "nation": [NATION]}
                digests = dict.fromkeys(keys[REACH[table].serves], "unreadable")
            else:
                path = workspace.raw / table / f"{file.file_id}.parquet"
                name, stat = f"{table}/{file.file_id}", path.stat()
                stamp = [stat.st_size, stat.st_mtime_ns, REACH[table].key]
                if name not in known or known[name]["stamp"] != stamp:
                    rows = parquet_files(path.parent, path.stem)
                    query = DIGESTS.format(key=REACH[table].key or "''", file=rows)
                    sums = dict(connection.execute(query).fetchall())
                    known[name], changed = {"stamp": stamp, "rows": sums}, True
                digests = known[name]["rows"]
            for key, digest in digests.items():
                found[key].append(_Rows(file, table, digest))
    if changed:
        landed = {k: v for k, v in known.items() if (workspace.raw / f"{k}.parquet").exists()}
        with replacing(store) as temporary:
            temporary.write_text(json.dumps(landed))
    return found
