"""Which comuni, and which of their rings, a new file makes due."""

import shutil
from zipfile import ZipFile

import duckdb
import pandas as pd
import pytest

import odd_comuni as given
from animarium.build import version
from animarium.build.fingerprints import same_people
from animarium.build.plan import land_for
from animarium.build.request import Request
from animarium.build.selection import selected
from animarium.sources.landing.importing import import_files
from animarium.storage.workspace import PACKAGE_DIR, Workspace
from importing.samples import ADDRESSES, Desk

FORLI, BOLOGNA, PALERMO = "040012", "037006", "082053"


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


def test_addresses_concern_the_comuni_nearby_and_those_that_a_matrix_links(tmp_path):
    comuni, matrix = (BOLOGNA, FORLI, PALERMO), ["Procom_res", "Procom_lav", "Pendolari"]
    for linked in (False, True):
        (tmp_path / str(linked)).mkdir()
        desk = Desk(tmp_path / str(linked))
        desk.read([matrix, [PALERMO, FORLI if linked else PALERMO, 1]])
        before = fingerprints(desk.workspace, *comuni)
        desk.read(ADDRESSES, "addresses.csv")
        after = fingerprints(desk.workspace, *comuni)
        assert [a != b for a, b in zip(before, after, strict=True)] == [True, True, linked]
        assert same_people(before[0], after[0])


def test_the_order_of_a_neighbours_files_counts_but_not_in_public(shared_data, tmp_path):
    outlines, found = sorted(shared_data.glob("hard_files/20_outlines_v?.geojson")), []
    for name, paths in (("one", outlines), ("other", outlines[::-1])):
        workspace, request = Workspace(tmp_path / name), Request([["007003"]])
        for path in paths:
            import_files(workspace, [path])
        found += selected(duckdb.connect(), workspace, request, land_for(workspace, request))
    assert found[0]["fingerprint"] != found[1]["fingerprint"]
    assert found[0]["digest"] == found[1]["digest"]


def test_a_province_in_one_comunes_zip_serves_its_other_comuni(shared_data, tmp_path):
    title, header, *lines = (shared_data / "register/province.csv").read_text().splitlines()
    valley = [line for line in lines if line.startswith('"007"')]
    bard = [f'"007009","Bard",{line.split(",", 2)[2]}' for line in valley]
    of_comuni = header.replace("provincia", "comune").replace("Provincia", "Comune")
    with ZipFile(tmp_path / "register.zip", "w") as archive:
        archive.writestr("province.csv", "\n".join([title, header, *valley]))
        archive.writestr("comuni.csv", "\n".join([title, of_comuni, *bard]))
    workspace = Workspace(tmp_path / "home")
    before = fingerprints(workspace, "007034", BOLOGNA)
    import_files(workspace, [tmp_path / "register.zip"])
    after = fingerprints(workspace, "007034", BOLOGNA)
    assert not same_people(before[0], after[0]) and before[1] == after[1]


@pytest.mark.parametrize(
    ("name", "shapes"),
    [
        *((name, False) for name in ("cli/build.py", "publish/release/summary.py", "api.py")),
        *((name, True) for name in ("rings/residents.py", "publish/release/labels.csv")),
    ],
)
def test_only_code_that_shapes_a_result_rebuilds(name, shapes, tmp_path, monkeypatch):
    copy = shutil.copytree(PACKAGE_DIR, tmp_path / "copy", ignore=shutil.ignore_patterns("static"))
    (copy / name).write_text((copy / name).read_text() + "\n")
    present = version.code_fingerprint()
    monkeypatch.setattr(version, "PACKAGE_DIR", copy)
    assert (version.code_fingerprint.__wrapped__() != present) == shapes


@pytest.mark.parametrize("library", ["highspy", "shapely", "pyproj"])
def test_a_new_version_of_a_library_rebuilds(library, monkeypatch):
    present, installed = version.code_fingerprint(), version.version
    monkeypatch.setattr(version, "version", lambda name: installed(name) + "1" * (name == library))
    assert version.code_fingerprint.__wrapped__() != present
