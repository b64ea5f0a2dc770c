"""The DuckDB macros that users may call."""

import duckdb
import pytest

PAIRS = "with pairs as (from (values {}) as t (x, y, s))"


def test_tvd(village):
    assert village.value("select tvd([1, 3], [2, 2])") == 0.25
    assert village.value("select tvd_by_label(map {'a': 1, 'b': 3}, map {'b': 1, 'a': 1})") == 0.25


@pytest.mark.parametrize(
    "call",
    [
        "tvd([1, 2], [1, 2, 3])",
        "tvd([1, null], [1, 2])",
        "tvd_by_label(map {'a': 1, 'b': 1}, map {'a': 1, 'c': 1})",
    ],
)
def test_mismatched_supports_are_refused(village, call):
    with pytest.raises(duckdb.Error, match="the supports differ"):
        village.sql(f"select {call}")


def test_profile_and_joint_against_product(village):
    pairs = PAIRS.format("(0, 0, 'p'), (1, 1, 'p'), (0, 0, 'q'), (0, 1, 'q')")
    assert village.sql(f"{pairs} from tvd_profile('pairs', 'x', 's')") == [
        ("p", 2, 0.25),
        ("q", 2, 0.25),
    ]
    assert village.sql(f"{pairs} from tvd_joint('pairs', 'x', 'y', given := 's')") == [
        ("p", 2, 0.5),
        ("q", 2, 0.0),
    ]
    assert village.sql(f"{pairs} from tvd_joint('pairs', 'x', 'y')") == [(None, 4, 0.25)]


def test_kish(village):
    assert village.value("select kish_n_eff(w) from (values (1), (1), (2)) as t (w)") == 16 / 6
