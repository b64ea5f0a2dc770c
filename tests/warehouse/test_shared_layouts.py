"""What is cached between comuni must never reach one whose tables differ."""

import pyarrow as pa

from animarium.rings.people.space import YEARS, Space

SPACE = Space({"sesso": ("M", "F"), "eta_anni": YEARS})


def cells(sexes, n):
    ages = pa.nulls(len(n), pa.int32())
    return pa.table(
        {"block": ["b"] * len(n), "sesso": sexes, "eta_min": ages, "eta_max": ages, "n": n}
    )


def test_cells_that_differ_only_in_their_counts_share_a_layout():
    (one,), (other,) = (SPACE.blocks(cells(["M", "F"], n)) for n in ([1.0, 2.0], [3.0, 4.0]))
    assert one.cell_of is other.cell_of
    assert (one.targets.tolist(), other.targets.tolist()) == ([1, 2], [3, 4])


def test_slices_of_one_table_and_other_labels_have_their_own():
    table = cells(["M", "F", "M"], [1.0, 2.0, 3.0])
    turned = Space(SPACE.labels | {"sesso": ("F", "M")})
    assert SPACE.blocks(table.slice(0, 2))[0].cell_of.tolist() == [0, 1]
    assert SPACE.blocks(table.slice(1, 2))[0].cell_of.tolist() == [1, 0]
    assert turned.blocks(table.slice(0, 2))[0].cell_of.tolist() == [1, 0]
