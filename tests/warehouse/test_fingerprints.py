"""Which comuni, and which of their rings, a new file makes due."""

import duckdb
import pandas as pd

import odd_comuni as given
from animarium.build.fingerprints import same_people
from animarium.build.plan import land_for
from animarium.build.request import Request
from animarium.build.selection import selected
from animarium.sources.landing.importing import import_files
from animarium.storage.workspace import Workspace


def fingerprints(workspace, *terms, **settings):
    request = Request([[term] for term in terms], **settings)
    rows = selected(duckdb.connect(), workspace, request, land_for(workspace, request))
    return [row["fingerprint"] for row in rows]


def test_a_corrected_file_changes_only_the_comuni_whose_rows_differ(tmp_path):
    workspace, found = Workspace(tmp_path / "home"), []
    for name, who in (("first", "where eta_anni > 40"), ("corrected", "where eta_anni > 41")):
        same = given.section_table("901001", "where eta_anni > 30")
        table = pd.concat([same, given.section_table("901002", who)])
        table.sample(frac=1, random_state=len(name)).to_csv(
            tmp_path / f"{name}_2021.csv", index=False
        )
        import_files(workspace, [tmp_path / f"{name}_2021.csv"])
        found.append(fingerprints(workspace, "901001", "901002"))
    assert found[0][0] == found[1][0]
    assert not same_people(found[0][1], found[1][1])
    assert not same_people(found[1][0], *fingerprints(workspace, "901001", replicate=2))


def test_a_table_of_daily_life_keeps_the_people(shared_data, tmp_path):
    workspace = Workspace(tmp_path)
    (before,) = fingerprints(workspace, "037006")
    import_files(workspace, sorted(shared_data.glob("commuting/*_excerpt.txt"))[:1])
    (after,) = fingerprints(workspace, "037006")
    assert before != after and same_people(before, after)
