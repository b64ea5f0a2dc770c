import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from animarium import demo
from animarium.demo.world import draw_world
from animarium.labels.vocabulary import INCOME_LIMITS, LABELS, read_seed
from animarium.rings.households.model import Parameters
from animarium.rings.incomes.step import CLASSES, add_incomes, class_totals
from animarium.rings.job import Job, Residents

SEED = pa.Table.from_pylist(read_seed("income_parameters"))
PARAMETERS = Parameters.from_rows(SEED.to_pylist())
PEOPLE = draw_world(demo.Town("990001", "Prova", 4_000, sections=4)).people
CODES = {**PEOPLE, "eta_anni": PEOPLE["age"], "sesso": PEOPLE["sex"]}
ADULTS = int((PEOPLE["age"] >= 15).sum())
N = [2, 700, 330, 900, 950, 90, 70, 30]
MEANS = [-5_000, 4_400, 12_500, 20_600, 35_000, 63_000, 93_000, 210_000]


def table(n, euro, total=(None, None), part="a"):
    return pa.table(
        {
            "parte": [part] * 9,
            "cap": pa.nulls(9, pa.string()),
            "voce": [*CLASSES, "complessivo"],
            "n": pa.array([*n, total[0]], pa.int64()),
            "euro": pa.array([*euro, total[1]], pa.int64()),
        }
    )


def incomes(n, means, replicate=1):
    cells = table(n, np.multiply(n, means).tolist())
    residents = Residents(codes=CODES)
    add_incomes(
        Job("990001", {"income_cells": cells, "income_parameters": SEED}, replicate), residents
    )
    return residents.values["reddito"].to_numpy(zero_copy_only=False).astype(float)


def by_class(euro):
    euro = euro[~np.isnan(euro)]
    classes = np.searchsorted(INCOME_LIMITS, euro)
    return np.bincount(classes, minlength=8).tolist(), np.bincount(classes, euro, 8).tolist()


LIMITS = [-400_000, *INCOME_LIMITS, 9_000_000]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([0, 1, 2, 7, 380]), min_size=8, max_size=8),
    st.tuples(*(st.integers(LIMITS[code] + 1, LIMITS[code + 1]) for code in range(8))),
)
def test_each_class_has_its_count_and_its_amount(n, means):
    assert by_class(incomes(n, means)) == (n, np.multiply(n, means).tolist())


def test_a_table_that_counts_more_people_than_there_are_gives_its_shares():
    euro = incomes([2 * count for count in N], MEANS)
    assert (np.isnan(euro) == (PEOPLE["age"] < 15)).all()
    assert by_class(euro)[0] == pytest.approx(np.multiply(N, ADULTS / sum(N)), abs=1)


def test_who_gets_what():
    euro = incomes(N, MEANS)
    is_a = {label: PEOPLE["condizione"] == code for code, label in enumerate(LABELS["condizione"])}
    declares = {label: (~np.isnan(euro[who])).mean() for label, who in is_a.items()}
    assert min(declares["occupato"], declares["percettore_pensioni"]) > 0.97
    assert declares["studente"] < 0.5 and declares["non_applicabile"] == 0
    assert np.nanmedian(euro[is_a["studente"]]) < 5_000
    assert is_a["occupato"][euro <= 0].all()
    master, lower = (
        np.nanmean(euro[is_a["occupato"] & (PEOPLE["istruzione"] == code)]) for code in (5, 2)
    )
    assert 1.3 < master / lower < 3
    assert np.array_equal(euro, incomes(N, MEANS), equal_nan=True)
    assert not np.array_equal(euro, incomes(N, MEANS, replicate=2), equal_nan=True)


def suppressed(hidden, with_totals=True, n=N):
    euro = np.multiply(n, MEANS).tolist()
    shown = ([None if at in hidden else x for at, x in enumerate(cells)] for cells in (n, euro))
    return table(*shown, (sum(n), sum(euro)) if with_totals else (None, None))


@pytest.mark.parametrize("hidden", [{7}, {0, 7}, {0, 5}, {6, 7}, {0, 5, 6, 7}, set(range(8))])
def test_suppressed_cells_add_up_to_the_totals(hidden):
    n, euro = class_totals(suppressed(hidden), PARAMETERS)
    assert n.sum() == sum(N) and euro.sum() == pytest.approx(np.dot(N, MEANS), abs=8)
    assert np.abs(n - N).sum() / 2 <= 1 + 0.05 * (len(hidden) - 1) * sum(N[at] for at in hidden)


def test_without_a_total_a_blank_is_a_few_people():
    n, euro = class_totals(suppressed({0}, with_totals=False), PARAMETERS)
    assert n.tolist() == N and euro[0] < 0


def test_postcodes_and_merged_comuni_add_up():
    euro = np.multiply(N, MEANS).tolist()
    parts = pa.concat_tables([table(N, euro, part="a"), table(N, euro, part="b")])
    assert class_totals(parts, PARAMETERS)[0].tolist() == [2 * count for count in N]
