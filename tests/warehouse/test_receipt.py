"""An unchanged build is answered from a receipt, which any touched file voids."""

import os

import duckdb
import pytest

from animarium.build import receipt, waves
from animarium.build.request import Request
from animarium.storage.workspace import Workspace

ASKED = Request(select=[["999002"]])


@pytest.fixture
def workspace(village, tmp_path):
    workspace = Workspace(village.copy(tmp_path / "home").root)
    assert receipt.find(workspace, ASKED) is None, "a copy's files are other files"
    waves.Build(workspace, print, print).publish(ASKED)
    return workspace


def test_the_receipt_says_what_the_full_check_says(workspace, monkeypatch):
    by_receipt, in_full = [], []
    with monkeypatch.context() as patch:
        patch.delattr(waves, "selected")
        assert waves.Build(workspace, by_receipt.append, print).publish(ASKED) == ["999002"]
    os.utime(workspace.database)
    waves.Build(workspace, in_full.append, print).publish(ASKED)
    assert by_receipt == in_full and "unchanged" in in_full[0]


def overwrite_unseen(path):
    before = path.stat()
    path.write_bytes(bytes(before.st_size))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def edit_a_row(workspace):
    with duckdb.connect(str(workspace.database)) as db:
        db.execute("update store.population set eta_anni = 101 where id_pubblico = 0")


@pytest.mark.parametrize(
    "disturb",
    [
        edit_a_row,
        lambda workspace: overwrite_unseen(workspace.public / "999002/pop.parquet"),
        lambda workspace: (workspace.public / "999002/qualita.json").unlink(),
        lambda workspace: overwrite_unseen(workspace.registry),
        lambda workspace: workspace.outbox.mkdir(),
        lambda workspace: (workspace.dbt_files / "receipt.json").write_text("[1"),
    ],
)
def test_a_touched_file_voids_it(workspace, disturb):
    assert receipt.find(workspace, ASKED)
    disturb(workspace)
    assert receipt.find(workspace, ASKED) is None


def test_it_answers_only_the_same_request(workspace):
    assert receipt.find(workspace, Request(select=ASKED.select, workers=1))
    for other in ({"replicate": 2}, {"draw": "iid"}, {"refresh": True}, {"exclude": [["9*"]]}):
        assert receipt.find(workspace, Request(select=ASKED.select, **other)) is None
