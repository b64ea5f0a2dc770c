"""A table as people really keep it gives the people of the clean one, and a note on how."""

import math

import pytest

from animarium import fit_constraints
from animarium.errors import UserError
from animarium.sources.tabular.counts.ranges import range_of, ranges_of
from users_tables import AGE, BOTH, SEX, THOUSAND, ZONES, margins, two_blocks

# name: the table, its people, and words of the note on how it was read
READ = {
    "total": (
        "block,sex,n / s,M,48 / s,F,52 / s,Total,100",
        {"sex": SEX},
        "line 4: read as a total",
    ),
    "total first": ("sex,n / INSGESAMT,100 / M,48 / F,52", {"sex": SEX}, "line 2: read as a total"),
    "total as a code": ("sex,n / M,48 / F,52 / _T,100", {"sex": SEX}, "as a total"),
    "total in words": ("sex,n / M,48 / F,52 / Both sexes,100", {"sex": SEX}, "as a total"),
    "totals both ways": (
        "sex,age,Freq / M,0-17,8 / F,0-17,12 / Sum,0-17,20 / M,18+,40 / F,18+,40 / Sum,18+,80 / "
        "M,Sum,48 / F,Sum,52 / Sum,Sum,100",
        BOTH,
        "as a total",
    ),
    "pivot table": (
        "sex,age,n / M,0-17,8 / ,18+,40 / M Total,,48 / F,0-17,12 / ,18+,40 / F Total,,52 / "
        "Grand Total,,100",
        BOTH,
        "repeat the row above",
    ),
    "one total for two attributes": (
        "sex,age,n / M,0-17,8 / M,18+,40 / M Total,,48 / F,0-17,12 / F,18+,40 / F Total,,52",
        BOTH,
        "line 4, line 7: read as a total",
    ),
    "blocks that name the attributes": (
        "block,category,n / sex,M,48 / sex,F,52 / age,0-17,20 / age,18+,80",
        BOTH,
        "each block is read as an attribute",
    ),
    "several years": ("year,n / 2020,48 / 2021,52", {"year": {"2020": 48, "2021": 52}}, "2 values"),
    "wide with a lone class and coordinates": (
        "zone,lat,employed,F,M / 1,44.1,12,26,24 / 2,44.2,7,27,23",
        ZONES | {"employed": {"yes": 19, "no": 81}},
        "lat is no count",
    ),
    "subtotals": (
        "zone,n / a,1 / b,2 / Totale Nord,3 / c,4 / Totale Sud,4 / Totale,7",
        {"zone": {"a": 1, "b": 2, "c": 4}},
        "line 4, line 6, line 7: read as a total",
    ),
    "total for summed over": (two_blocks("Totale"), BOTH, "means summed over"),
    "a class called total": (
        "block,loss,n / a,none,80 / a,partial,15 / a,total,5",
        {"loss": {"none": 80, "partial": 15, "total": 5}},
        "read as a class",
    ),
    "a class that another block confirms": (
        "block,sex,loss,n / s,M,,48 / s,F,,52 / a,,none,30 / a,,partial,20 / a,,total,50",
        {"sex": SEX, "loss": {"none": 30, "partial": 20, "total": 50}},
        "read as a class",
    ),
    "only the sums suggest a total": (
        "block,area,n / a,north,30 / a,south,20 / a,Italia,50",
        {"area": {"north": 30, "south": 20, "Italia": 50}},
        "area=Italia is the sum of the other rows (line 4)",
    ),
    "the sums and another block show a total": (
        two_blocks() + " / s,Yhteensä,,100,",
        BOTH,
        "line 6: read as a total",
    ),
    **{
        f"{blank} for summed over": (two_blocks(blank), BOTH, f"{blank!r} under sex means summed")
        for blank in ("NA", "None", "nan", "<NA>", "#N/D", ".", "-", "*", "all", "NULL")
    },
    "NA as a label too": (
        "block,sex,prov,n / s,M,NA,48 / s,F,NA,52 / p,NA,NA,30 / p,NA,None,70",
        {"sex": SEX, "prov": {"NA": 30, "None": 70}},
        "in block s, 'NA' under prov",
    ),
    "NA in a tidy table": (
        "sex,age,n / M,NA,48 / F,NA,52 / NA,0-17,20 / NA,18+,80",
        BOTH,
        "means summed over",
    ),
    "Total between margins": (
        "sex,age,n / M,Total,48 / F,Total,52 / Total,0-17,20 / Total,18+,80 / Total,Total,100",
        BOTH,
        "means summed over",
    ),
    "none beside NA": (
        "block,sex,job,n / s,M,NA,48 / s,F,NA,52 / j,NA,none,30 / k,M,some,48",
        {"sex": SEX, "job": {"none": 30, "some": 70}},
        "means summed over",
    ),
    "case": (
        "block,sex,work,n / s,male,,40 / s,female,,60 / w,Male,yes,25 / w,FEMALE,yes,30",
        {"sex": {"male": 40, "female": 60}, "work": {"yes": 55, "no": 45}},
        "'Male' as 'male'",
    ),
    "accents and spaces": (
        "block,town,sex,n / t,Forlì,,48 / t,San Leo,,52 / s,FORLI',M,48 / s,san_leo,F,50",
        {"town": {"Forlì": 48, "San Leo": 52}},
        "'san_leo' as 'San Leo'",
    ),
    "zeros": (
        "block,zone,sex,n / z,01,,48 / z,02,,52 / s,1,M,48 / s,2.0,F,52",
        {"zone": {"01": 48, "02": 52}, "sex": SEX},
        "'1' as '01'",
    ),
    **{
        f"ages like {old}": (
            f"block,age,work,n / a,{young},,20 / a,{middle},,60 / a,{old},,20 / "
            f"w,{adult},yes,45 / w,{adult},no,35",
            {"age": {"0-14": 20, "15-64": 60, "65+": 20}},
            f"{adult!r} as '15+'",
        )
        for young, middle, old, adult in (
            ("fino a 14 anni", "da 15 a 64 anni", "65 anni e più", "15 anni e oltre"),
            ("Y_LT15", "Y15-64", "Y_GE65", "Y_GE15"),
            ("Under 15", "15 to 64 years", "over 64", "15 and over"),
        )
    },
    "source": (
        two_blocks(extra=("source", "a", "a", "b", "b")),
        BOTH,
        "source is read as a remark",
    ),
    "source in Finnish": (two_blocks(extra=("lähde", "a", "a", "b", "b")), BOTH, "as a remark"),
    "year": (two_blocks(extra=("year", 2020, 2020, 2021, 2021)), BOTH, "year is read as a remark"),
    "note": (two_blocks(extra=("notes", "provisional", "", "", "")), BOTH, "as a remark"),
    "note in Finnish": (two_blocks(extra=("huom", "arvio", "", "", "")), BOTH, "as a remark"),
    "row numbers": (two_blocks(extra=("X", 1, 2, 3, 4)), BOTH, "X is read as a remark"),
    "shares beside counts": ("sex,n,percent / M,48,48 / F,52,52", {"sex": SEX}, "as a remark"),
    "merged cells saved as text": (
        "block,sex,age,n / a,M,0-17,8 / ,,18+,40 / ,F,0-17,12 / ,,18+,40",
        BOTH,
        "repeat the row above",
    ),
    "units": ("sex,age,n / ,years,persons / M,,48 / F,,52 / ,0-17,20 / ,18+,80", BOTH, "skipped"),
    "thousands": (
        "block;sex;age;n / s;M;;1.200 / s;F;;1.300 / a;;0-17;500 / a;;18+;2.000",
        {"sex": {"M": 1200, "F": 1300}, "age": {"0-17": 500, "18+": 2000}},
        "thousands separator",
    ),
    "thousands in every count": (
        'block,sex,age,n / s,M,,"1,200" / s,F,,"1,300" / a,,0-17,"1,100" / a,,18+,"1,400"',
        {"sex": {"M": 1200, "F": 1300}},
        "thousands separator",
    ),
    "thousands that a total row shows": (
        "sex;n / M;1.200 / F;800 / Totale;2.000",
        {"sex": {"M": 1200, "F": 800}},
        "thousands separator",
    ),
    "thousands in a tidy table": (
        "sex;n / M;1.200 / F;800",
        {"sex": {"M": 1200, "F": 800}},
        "whole people",
    ),
    "decimals that another block shows": (
        "block;sex;age;n / s;M;;48.000 / s;F;;52.000 / a;;0-17;20 / a;;18+;80",
        BOTH,
        "has decimals",
    ),
    "count under any name": ("sex;henkilöä / M;48 / F;52", {"sex": SEX}, "is read as the count"),
    "stacked margins": (
        "variable,level,n / sex,M,48 / sex,F,52 / age,0-17,20 / age,18+,80",
        BOTH,
        "variable names the attributes",
    ),
    "stacked margins under other names": (
        "a,b,value / sex,M,48 / sex,F,52 / age,0-17,20 / age,18+,80",
        BOTH,
        "a names the attributes",
    ),
    "wide": (
        "zone,age,age,sex,sex / ,young,old,F,M / 1,30,20,26,24 / 2,10,40,27,23",
        ZONES | {"age": {"young": 40, "old": 60}},
        "classes of age",
    ),
    "wide and merged, with totals": (
        "Tavola 1 / zone,car,,,sex,,Total / ,yes,no,Total,F,M, / 1,30,20,50,26,24,50 / "
        "2,10,40,50,27,23,50 / Total,40,60,100,53,47,100",
        ZONES | {"car": {"yes": 40, "no": 60}},
        "as a total",
    ),
    "wide with prefixes": (
        "zone,population,age_0_17,age_18plus,sex_F,sex_M / 1,50,30,20,26,24 / 2,50,10,40,27,23",
        ZONES | {"age": {"0-17": 40, "18+": 60}},
        "classes of age",
    ),
    "wide with bare labels": (
        "zone,own,rent,car,bike,foot,F,M / 1,30,20,5,5,40,26,24 / 2,10,40,20,20,10,27,23",
        ZONES | {"column": {"own": 40, "rent": 60}},
        "the columns car, bike, foot are",
    ),
    "wide with shares of each zone": (
        "zone,total,F,M / 1,200,0.5,0.5 / 2,100,0.2,0.8",
        {"zone": {"1": 200, "2": 100}, "sex": {"F": 120, "M": 180}},
        "read as shares",
    ),
    "cross-tabulation": (
        "age,M,F,Totale / 0-17,8,12,20 / 18+,40,40,80 / Totale,48,52,100",
        BOTH,
        "classes of sex",
    ),
    "cross-tabulation from R": (
        '"","0-17","18+" / "M",8,40 / "F",12,40',
        {"row": SEX, "age": AGE},
        "classes of age",
    ),
    "two attributes across": (
        "zone,M,,F, / ,0-17,18+,0-17,18+ / 1,8,10,12,10 / 2,0,30,0,30",
        BOTH,
        "classes of sex",
    ),
    "shares": (
        "block,sex,age,n / total,,,1000 / s,M,,0.48 / s,F,,0.52 / a,,0-17,0.2 / a,,18+,0.8",
        THOUSAND,
        "shares of 1,000 people",
    ),
    "per cent signs beside counts": (
        "block;sex;age;n / s;M;;480 / s;F;;520 / a;;0-17;20,0 % / a;;18+;80%",
        THOUSAND,
        "shares of 1,000 people",
    ),
}


@pytest.mark.parametrize("name", READ)
def test_a_table_is_read_as_it_was_meant_and_says_how(saved, name):
    text, expected, words = READ[name]
    result = fit_constraints(saved(text))
    found = margins(result)
    assert {attribute: found.get(attribute) for attribute in expected} == expected
    assert words in " ".join(result.notes)
    assert all(result.cells["met"].to_pylist())


@pytest.mark.parametrize("name", ["total", "source", "note", "NA for summed over", "row numbers"])
def test_the_people_are_those_of_the_clean_table(saved, name):
    clean = "block,sex,n / s,M,48 / s,F,52" if name == "total" else two_blocks()
    expected = fit_constraints(saved(clean)).people
    assert fit_constraints(saved(READ[name][0])).people == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("block,a,n / b,NA,1 / b,None,2", {"NA": 1, "None": 2}),
        ("block,a,n / b,0-14 anni,1 / b,15 anni e più,2", {"0-14 anni": 1, "15 anni e più": 2}),
        ("block,a,n / b,Oct-14,1 / b,Nov-14,2", {"Oct-14": 1, "Nov-14": 2}),
        ("block,a,n / b,T,5 / b,F,5", {"T": 5, "F": 5}),
        ("block,a,n / b,0-9,2 / b,10-19,4 / b,20+,2", {"0-9": 2, "10-19": 4, "20+": 2}),
        ("block,source,n / b,well,1 / b,tap,2", {"well": 1, "tap": 2}),
        ("block,value,n / b,10,1 / b,20,2", {"10": 1, "20": 2}),
        *((f"a,{count} / 1,3 / 2,4", {"1": 3, "2": 4}) for count in ("Freq", "count", "value")),
    ],
)
def test_a_table_that_fits_as_written_is_left_alone(saved, text, expected):
    result = fit_constraints(saved(text))
    assert (list(margins(result).values()), result.notes) == ([expected], ())


def test_ranges_in_other_wordings():
    for span, labels in {
        (0, 14): "0–14 anni; Y_UN14; Y0T14; <15; meno di 15 anni; [0,15); 0_14; unter 15 Jahre",  # noqa: RUF001
        (15, 64): "15 à 64 ans; de 15 a 64 años; 15 bis unter 65 Jahre; (14,64]; aged 15-64",
        (65, math.inf): "≥65; >64; 65plus; 65 ans ou plus; 65 y más; 65 und älter; [65,Inf)",
        (5, 5): "Y5; 5 anni; 5.0",
    }.items():
        assert {label: range_of(label) for label in labels.split("; ")} == dict.fromkeys(
            labels.split("; "), span
        )
    assert not any(map(range_of, ("0-5 mesi", "2024-01", "A1", "1.5", "young")))
    assert ranges_of(["15-64", "over 65"])["over 65"] == (65, math.inf)


def test_an_ignored_column_is_left_out(saved):
    path = saved(two_blocks(extra=("check", "a", "b", "a", "b")))
    assert margins(fit_constraints(path, ignore="Check")) == BOTH
    with pytest.raises(UserError, match="--ignore chek: no table has this column"):
        fit_constraints(path, ignore=["chek"])
