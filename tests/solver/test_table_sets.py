"""Several sheets or files, in any saved form, are one constraint set."""

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from animarium import fit_constraints
from importing.samples import as_workbook, as_zip
from importing.test_saved_forms import FORMS
from users_tables import AGE, AGE_ROWS, BOTH, SEX, SEX_ROWS, ZONES, margins


def test_a_sheet_per_margin(saved):
    sheets = {"about": [["Source", "ISTAT"], ["Year", 2021]], "s": SEX_ROWS, "a": AGE_ROWS}
    result = fit_constraints(saved(as_workbook(sheets), "set.xlsx"))
    assert margins(result) == {"sex": SEX, "Age": AGE}
    assert "this sheet was not read: about." in result.notes[0]


def test_sheets_with_blocks_are_one_set_unless_they_repeat_its_cells(saved):
    def blocks(table):
        return [["block", table[0][0], "n"], *(["b", *row] for row in table[1:])]

    sheets = {"s": blocks(SEX_ROWS), "a": blocks(AGE_ROWS), "s 2011": blocks(SEX_ROWS)}
    result = fit_constraints(saved(as_workbook(sheets), "set.xlsx"))
    assert margins(result) == {"sex": SEX, "Age": AGE}
    assert "not read: s 2011." in result.notes[0]


def test_several_files_are_one_set_in_any_order_and_format(saved, tmp_path):
    pq.write_table(pa.table({"sex": ["M", "F"], "n": [1200, 1300]}), tmp_path / "sex.parquet")
    paths = [tmp_path / "sex.parquet", saved("age;n / 0-17;500 / 18+;2.000")]
    result = fit_constraints(paths)
    assert margins(result)["age"] == {"0-17": 500, "18+": 2000}
    assert fit_constraints(paths[::-1]).people.select(["sex", "age"]) == result.people
    assert "set.csv, line 2" in result.cells["place"].to_pylist()


def test_a_file_per_zone_is_one_table(saved):
    zipped = as_zip(
        {"a.csv": "zone,sex,n\n1,F,26\n1,M,24\n", "b.csv": "Zone,Sex,n\n2,F,27\n2,M,23\n"}
    )
    assert margins(fit_constraints(saved(zipped, "zones.zip"))) == ZONES


def test_files_with_the_same_headings_are_named_after_their_attributes(saved):
    paths = [
        saved("label,n / M,48 / F,52", "sex.csv"),
        saved("label,n / 0-17,20 / 18+,80", "age.csv"),
    ]
    assert margins(fit_constraints(paths)) == BOTH


@pytest.mark.parametrize(
    "table",
    [
        [["sex", "età", "n"], ["M", "0-17", 1200], ["F", "0-17", 900], ["M", "18+", 40]],
        [["zone", "M", "F", "Total"], ["Forlì", 1200, 900, 2100], ["Cesena", 5, 7, 12]],
    ],
    ids=["tidy", "wide"],
)
def test_every_saved_form_gives_the_same_counts(saved, table):
    def counts(content):
        return sorted(fit_constraints(saved(content)).cells["drawn"].to_pylist())

    table = [
        *table,
        [
            "Total",
            *["Total"] * (len(table[0]) == 3),
            *(
                sum(r[c] for r in table[1:])
                for c in range(len(table[0]))
                if isinstance(table[1][c], int)
            ),
        ],
    ]
    expected = counts(FORMS["all quoted"](table))
    for name, save in FORMS.items():
        assert counts(save(table)) == expected, name
