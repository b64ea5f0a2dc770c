"""A table that cannot be read is refused with the true cause."""

from datetime import date

import pytest

from animarium import fit_constraints
from animarium.errors import UserError
from importing.samples import as_workbook
from users_tables import SEX_ROWS


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "block,age,n / a,0-4,1 / a,05-Sep,1 / a,Oct-14,1",
            "line 3, age: '05-Sep' is a date.*line 4",
        ),
        ("fascia;n / 0-4;1 / 05-set;1", "line 3, fascia: '05-set' is a date"),
        ("Alter;n / 05. Sep;1 / Okt 14;1", "line 2, Alter: .* spreadsheet"),
        ("size,n / 1/2/2026,1 / 3+,1", "line 2, size: .* is a date"),
        ("age,n / 0-4,1 / 46270,1", "line 3, age: '46270' is a date"),
        ("zone,0-4,05-Sep,15+ / a,1,2,3", "line 1: the heading '05-Sep' is a date"),
        ("sex,n / M,48 / F,52 / Total,101", "line 4: 'Total' is 101, but .* add up to 100"),
        (
            "block,sex,job,n / a,M,,48 / a,F,,52 / b,uomo,x,48 / b,donna,y,52",
            "^[^\n]*the labels of sex differ: block b has donna, uomo, and block a.* F, M",
        ),
        (
            "block,sex,hh_size,n / s,M,,48 / s,F,,52 / households,,1,10 / households,,2+,30",
            "households beside counts of people are out of scope",
        ),
        ("zone,households,F,M / 1,20,26,24", "households beside counts of people"),
        ("block,sex,n / t,,1000 / s,M,48 / s,F,52", "percentages, give --total 1000"),
        ("sex,n / M,48% / F,52%", "does not say of how many people"),
        ("sex,n / M,0.48 / F,0.52", "--total"),
        ("block;sex;n / s;M;1.200 / s;F;800", "may be 1200 or 1.2"),
        ("sex,n / M,200000000", "the limit is 100,000,000"),
        ("sex,age,n / M,5-9,NaN / F,5-9,52 / F,10+,1", "line 2, column n: the count is missing"),
        ("sex,henkilöä / M,about 48 / F,52 / X,1", "line 2, column henkilöä: .* not a number"),
        ("M,48 / F,52", "Add a header"),
        ("id,sex,age / 1,M,30 / 2,F,40", "give it as --sample"),
        ("sex,2020,2021 / M,48,49 / F,52,53", "its columns are years"),
        ("block,sex / s,M", "the column n is missing"),
    ],
)
def test_a_refusal_names_the_cause(saved, text, words):
    with pytest.raises(UserError, match=words):
        fit_constraints(saved(text))


def test_a_date_in_a_workbook_is_refused(saved):
    book = as_workbook({"a": SEX_ROWS, "b": [["age", "n"], ["0-4", 1], [date(2026, 9, 5), 99]]})
    with pytest.raises(UserError, match="sheet b, row 3, age: '2026-09-05' is a date"):
        fit_constraints(saved(book, "set.xlsx"))
