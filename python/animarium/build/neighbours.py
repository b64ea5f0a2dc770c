"""The files of other comuni that shape a comune's commutes, by giving their places a point."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence

import duckdb

from animarium.build.raw import parquet_files
from animarium.sources.landing.landed import LandedFile
from animarium.workspace import Workspace

# A degree and a half of latitude, or two of longitude, is beyond the reach of the models.
REACHED = """
with mapped as (select comune, lon, lat from {mapped}),
served as (select unnest($files) as file_id, unnest($served) as comune),
chosen as (select * from mapped where comune in (select unnest($chosen))),
boxes as (
    select file_id, min(lon) - 2 as west, max(lon) + 2 as east,
        min(lat) - 1.5 as south, max(lat) + 1.5 as north
    from served join mapped using (comune)
    group by file_id
)
select comune, file_id from chosen
join boxes on lon between west and east and lat between south and north
union
select origine, served.file_id from {flows}
join served on destinazione = served.comune
where origine in (select comune from chosen)
order by all
"""


def neighbours_files(
    connection: duckdb.DuckDBPyConnection,
    workspace: Workspace,
    files: Sequence[LandedFile],
    chosen: Collection[str],
) -> dict[str, list[str]]:
    """Return for each comune the ids of the outlines and addresses within its people's reach."""
    usable = [file for file in files if not file.problem and not file.fictional]
    outlined = {code for file in usable if "geometry" in file.tables for code in file.comuni}
    served = [
        (file.file_id, code)
        for file in usable
        for code in file.comuni
        if {"geometry", "addresses"} & set(file.tables)
        or ("sections" in file.tables and code in outlined)
    ]
    found: dict[str, list[str]] = defaultdict(list)
    if served and chosen:
        query = REACHED.format(
            mapped=parquet_files(workspace.raw / "packaged_comuni"),
            flows=parquet_files(workspace.raw / "commute_flows"),
        )
        parameters = {
            "files": [file_id for file_id, _ in served],
            "served": [code for _, code in served],
            "chosen": list(chosen),
        }
        for comune, file_id in connection.execute(query, parameters).fetchall():
            found[comune].append(file_id)
    return found
