"""The quick sort and the cache by content give what the plain ways would."""

import numpy as np
import pyarrow as pa
import pytest

from animarium.rings.remembering import remembered
from animarium.rings.sorting import ordered, ordered_within, runs


@pytest.mark.parametrize("length", [0, 1, 1000])
@pytest.mark.parametrize("step", [1, 2**58])
def test_keys_of_any_size_and_sign_sort_stably(length, step):
    keys = np.random.default_rng(0).integers(-9, 9, length) * step
    assert ordered(keys).tolist() == np.argsort(keys, kind="stable").tolist()
    assert np.diff(runs(np.sort(keys))).tolist() == np.unique_counts(keys).counts.tolist()


def test_values_sort_within_their_groups():
    assert ordered_within(np.array([1, 0, 1, 0]), np.array([2, 9e9, 0, 0.5])).tolist() == [
        3,
        1,
        2,
        0,
    ]


def test_a_table_is_known_by_its_content():
    rows = remembered(pa.Table.to_pylist)
    assert rows(pa.table({"n": [1]})) is rows(pa.table({"n": [1]}))
    assert rows(pa.table({"n": [2]})) == [{"n": 2}]
    assert rows(pa.table({"m": [1]})) == [{"m": 1}]
