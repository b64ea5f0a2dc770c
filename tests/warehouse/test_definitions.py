"""`animarium build` makes the seeds and views again whenever they are not as it left them."""

import duckdb
import pytest

from animarium.build.definitions import left_out
from animarium.storage.workspace import Workspace


@pytest.mark.parametrize(
    "change",
    ["drop view main.zones", "update seeds.prior_odds set odds = 1", "drop table seeds.regions"],
)
def test_a_change_to_either_is_noticed(change, village, tmp_path):
    workspace = Workspace(village.copy(tmp_path).root)
    assert left_out(workspace)
    with duckdb.connect(str(workspace.database)) as db:
        db.execute(change)
    assert not left_out(workspace)
