"""How a step's inputs are cut into jobs, and its rows into batches."""

import duckdb
import numpy as np
import pyarrow as pa
import pytest

from animarium.build.inputs import read_jobs
from animarium.rings.step import Output, Step
from animarium.storage.regrouping import regrouped


@pytest.mark.parametrize("seed", range(20))
def test_regrouping_keeps_the_rows_and_fills_every_group_but_the_last(seed):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(1, 12))
    # Each piece has labels of its own, as each comune has.
    pieces = [
        pa.table({"label": pa.array(rng.integers(9, size=n).astype(str)).dictionary_encode()})
        for n in rng.integers(30, size=6)
    ]
    groups = list(regrouped(pieces, size))
    assert pa.concat_tables(groups).to_pylist() == pa.concat_tables(pieces).to_pylist()
    assert {len(group) for group in groups[:-1]} == {size}
    assert 0 < len(groups[-1]) <= size
    assert {len(group.to_batches()) for group in groups} == {1}


@pytest.mark.parametrize("served", [[], ["000002"], ["000001", "000002"]])
def test_only_a_comune_that_a_step_serves_is_given_its_other_rows(served):
    connection = duckdb.connect()
    both = "select unnest(['000001', '000002']) as comune"
    inputs = {
        "comune_bases": f"{both}, 1 as residenti, 1 as replicate, '' as draw, '' as fingerprint",
        "needed": f"from ({both}) where list_contains({served}::varchar[], comune)",
        "other": both,
        "residents": f"{both}, 0 as persona, 'F' as sesso",
    }
    step = Step(lambda job: Output({}), {}, reads=["sesso"], needs=["needed"])
    jobs = list(read_jobs({name: connection.sql(query) for name, query in inputs.items()}, step))
    assert len(jobs) == 2
    assert [job.comune for job in jobs if not step.is_idle(job)] == served
    for name in ("other", "residents"):
        assert [job.comune for job in jobs if len(job.tables.get(name, ()))] == served
