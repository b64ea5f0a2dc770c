import csv
import json
import random
from collections import Counter
from itertools import combinations

import numpy as np
import pyarrow.parquet as pq
import pytest

from animarium.errors import UserError
from animarium.fitting.population import fit_constraints
from random_problems import population
from support import Home

HEADER = "block,age,job,pet,n"
CELLS = [
    "ages,0-14,,,20",
    "ages,15-64,,,60",
    "ages,65+,,,20",
    "jobs,9-24,study,,22",
    "jobs,25+,study|work,,40",
    "jobs,0-14,work|none,,0",
    "pets,,,cat,30",
    "pets,,,007,70",
]


@pytest.fixture
def written(tmp_path):
    def write(*lines):
        (tmp_path / "set.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        return tmp_path / "set.csv"

    return write


def counted(result, *names):
    return Counter(tuple(row[name] for name in names) for row in result.people.to_pylist())


def test_the_command_writes_people_who_meet_ranges_and_sets(written, tmp_path):
    done = Home(tmp_path).animarium(
        "fit", written(HEADER, *CELLS), "--out", "people.csv", "--cells", "cells.parquet"
    )
    with (tmp_path / "people.csv").open() as file:
        people = list(csv.DictReader(file))
    assert list(people[0]) == ["age", "job", "pet"]
    assert {person["age"] for person in people} == {"0-8", "9-14", "15-24", "25-64", "65+"}
    assert sum(p["age"] in ("9-14", "15-24") and p["job"] == "study" for p in people) == 22
    assert sum(p["age"] in ("25-64", "65+") and p["job"] != "none" for p in people) == 40
    assert Counter(person["pet"] for person in people) == {"cat": 30, "007": 70}
    assert "met to the person: 8 of 8" in done.stdout
    assert all(pq.read_table(tmp_path / "cells.parquet")["met"].to_pylist())


def test_a_conflict_exits_2_and_spares_the_earlier_output(written, tmp_path):
    path = written("block,sex,job,n", "a,F,,50", "a,M,,50", "b,F,yes,45", "b,F,no,15", "b,M,no,40")
    (tmp_path / "people.csv").write_text("earlier")
    done = Home(tmp_path).animarium("fit", path, "--out", "people.csv", code=2)
    for words in ("block a", "block b", "line 2: sex=F: 50", "line 4: sex=F, job=yes: 45", "by 10"):
        assert words in done.stderr
    assert (tmp_path / "people.csv").read_text() == "earlier"


@pytest.mark.parametrize("out", ["people.txt", "set.csv"])
def test_an_unknown_format_or_the_input_is_refused_as_output(written, tmp_path, out):
    done = Home(tmp_path).animarium("fit", written(HEADER, *CELLS), "--out", out, code=2)
    assert out in done.stderr
    assert (tmp_path / "set.csv").read_text().startswith(HEADER)


def test_the_order_of_rows_and_columns_does_not_matter(written):
    first = fit_constraints(written(HEADER, *CELLS)).people
    shuffled = [HEADER, *random.Random(0).sample(CELLS, len(CELLS))]
    mirrored = [",".join(reversed(line.split(","))) for line in shuffled]
    assert fit_constraints(written(*mirrored)).people.select(first.column_names) == first
    assert fit_constraints(written(HEADER, *CELLS), seed=1).people != first


def test_an_independent_draw_misses_counts_that_the_fit_meets(written):
    result = fit_constraints(written(HEADER, *CELLS), draw="iid")
    assert result.errors("fitted")[1] < 0.1
    assert result.errors("drawn")[1] >= 1


def test_a_range_is_cut_in_proportion_to_its_width(written):
    rows = ("a,0-9,,1000", "a,10+,,0", "b,0-2,x,0", "b,0-2,y,0", "c,,x,0", "c,,y,0", "c,,z,1000")
    result = fit_constraints(written("block,age,kind,n", *rows))
    assert counted(result, "age") == {("0-2",): 300, ("3-9",): 700}


@pytest.mark.parametrize(
    "labels", [("0-10", "10-20", "20+"), ("2024-01", "2024-02", "1-2"), ("01", "1", "x y")]
)
def test_labels_that_do_not_overlap_come_back_as_written(written, labels):
    result = fit_constraints(written("block,a,n", *(f"b,{label},2" for label in labels)))
    assert counted(result, "a") == {(label,): 2 for label in labels}


def test_a_row_without_attributes_gives_the_total(written):
    rows = ("all,,,100", "some,F,yes,10", "some,M,no,20")
    assert len(fit_constraints(written("block,sex,job,n", *rows)).people) == 100


def test_the_json_form_keeps_a_category_that_no_cell_names(tmp_path):
    document = {"vars": ["sex"], "categories": {"sex": ["F", "M"]}, "pop_size": 50}
    document["constraints"] = [{"attrs": [0], "vals": [0], "alpha": 0.4}]
    (tmp_path / "cs.json").write_text(json.dumps(document))
    assert counted(fit_constraints(tmp_path / "cs.json"), "sex") == {("F",): 20, ("M",): 30}


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["x,1,,60", "x,2,,40", "y,,p,50", "y,,q,40"], "block y, 90 in all"),
        (["x,1,,6", "x,2,,4", "y,2,p,0", "y,2,q,0", "y,1,p,3"], "line 3: a=2: 4"),
        (["x,1,,6", "x,2,,4", "y,1,p,7", "y,2,q,1"], "line 4: a=1, b=p: 7"),
        (["x,1,,0.6", "x,2,,0.4"], "multiply shares"),
        (["x,1,,0"], "adds up to 0"),
        (["x,,,5"], "no cell names a category"),
    ],
)
def test_impossible_sets_are_explained(written, rows, words):
    with pytest.raises(UserError, match=words):
        fit_constraints(written("block,a,b,n", *rows))


def test_counts_that_only_fractions_of_people_meet_are_reported(written, tmp_path):
    # Four people cannot show every combination of every pair of four two-way attributes.
    rows = [
        ",".join([f"b{i}{j}", *({i: x, j: y}.get(k, "") for k in range(4)), "1"])
        for i, j in combinations(range(4), 2)
        for x in "no"
        for y in "no"
    ]
    done = Home(tmp_path).animarium("fit", written("block,a,b,c,d,n", *rows), "--out", "p.csv")
    assert "Warning: the draw could not meet every cell" in done.stdout


def test_a_tangled_set_turns_to_sampling_by_itself(written):
    truth = population(np.random.default_rng(0), [5] * 11, 5000)
    rows = [
        ",".join([f"b{i}-{j}", *({i: f"v{x}", j: f"v{y}"}.get(k, "") for k in range(11)), str(n)])
        for i, j in combinations(range(11), 2)
        for (x, y), n in Counter(map(tuple, truth[:, [i, j]].tolist())).items()
    ]
    result = fit_constraints(written(f"block,{','.join('cdefghijklm')},n", *rows))
    assert result.solver == "sampling"
    assert result.errors("fitted")[0] < 0.02
    assert result.errors("drawn")[0] < 0.005


def test_bologna_is_met_to_the_person(shared_data):
    result = fit_constraints(shared_data.parent / "figures" / "bologna.csv")
    assert len(result.people) == 390_098
    assert all(result.cells["met"].to_pylist())
