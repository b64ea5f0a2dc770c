from dataclasses import replace
from statistics import fmean

import numpy as np
import pytest

from animarium.errors import UserError
from animarium.labels.vocabulary import LABELS
from animarium.storage.workspace import Workspace
from animarium.validation.against_truth import distance
from animarium.validation.inputs import last_jobs
from animarium.validation.published_method import published_people
from animarium.validation.validate import validate
from animarium.validation.withheld import withheld_figures, without


@pytest.fixture(scope="module")
def jobs(towns):
    return {job.comune: job for job in last_jobs(Workspace(towns.root))}


@pytest.fixture(scope="module")
def figures(jobs):
    return validate(jobs["999001"])


def mean(figures, test, method):
    return fmean(getattr(figure, method) for figure in figures if figure.test == test)


def test_the_distance_is_the_share_of_people_in_the_wrong_cell():
    one = {"a": np.array([0, 0, 1, 1]), "b": np.array([0, 1, 0, 1])}
    other = {"a": np.array([0, 1]), "b": np.array([0, 1])}
    assert distance(one, other, ("a",)) == 0
    assert distance(one, other, ("a", "b")) == 0.5


@pytest.mark.parametrize("test", ["pairs", "triples", "years", "withheld"])
def test_we_are_nearer_the_truth_than_the_published_method_and_the_null(figures, test):
    ours, report, null = (mean(figures, test, name) for name in ("animarium", "report", "null"))
    assert ours < report < null


@pytest.mark.parametrize("test", ["pairs", "triples"])
def test_meeting_the_counts_takes_us_no_further_from_the_truth(figures, test):
    assert mean(figures, test, "animarium") < mean(figures, test, "iid")


def test_household_types_beat_a_guess(figures):
    assert mean(figures, "households", "animarium") < mean(figures, "households", "null") / 2
    assert mean(figures, "members", "animarium") < mean(figures, "members", "null")


def test_only_tables_that_no_block_holds_are_compared(figures):
    subjects = {figure.subject for figure in figures}
    assert "istruzione x condizione" in subjects
    assert not {"sesso x eta", "zona x istruzione", "sesso x eta x stato_civile"} & subjects


def test_nothing_finer_than_the_comune_is_left_of_a_withheld_column(jobs):
    job = jobs["999001"]
    tables = without(job, ("istruzione",)).tables
    cells = [c for c in tables["constraint_cells"].to_pylist() if c["istruzione"]]
    assert {cell["zona"] for cell in cells} == {None}
    assert "P91" not in tables["chosen_sections"].column_names
    totals = [cell["n"] for cell in cells if cell["origin"] == "withheld"]
    sections = job.tables["chosen_sections"]
    assert sorted(totals) == sorted(sum(sections[f"P{k}"].to_pylist()) for k in range(91, 101))


def test_the_baseline_has_the_known_traits_of_the_published_method(jobs):
    job = jobs["999001"]
    people = published_people(job).codes
    sizes = np.bincount(people["sezione"], minlength=len(job.tables["chosen_sections"]))
    assert 0 < np.abs(sizes - job.tables["chosen_sections"]["P1"].to_numpy()).mean() < 4
    graduate = people["istruzione"] == LABELS["istruzione"].index("laurea_o_its")
    assert 15 <= people["eta_anni"][graduate].min() < 20


def test_a_table_of_sex_and_age_alone_has_nothing_to_withhold(jobs):
    job = jobs["999002"]
    columns = job.tables["placed_columns"]
    plain = columns.filter(columns["block"].to_numpy() == "sesso_eta")
    assert not list(withheld_figures(replace(job, tables=job.tables | {"placed_columns": plain})))


def test_a_comune_without_sections_is_told_how_to_get_them(jobs):
    with pytest.raises(UserError, match="animarium fetch 037006"):
        validate(jobs["037006"])


def test_the_command_reports_and_leaves_the_warehouse_alone(village, tmp_path):
    home = village.copy(tmp_path / "home")
    before = home.database.read_bytes()
    printed = home.animarium("validate", "Pieve Inventata").stdout
    for words in ("999002 Pieve Inventata (fictional)", "istruzione x condizione", "education"):
        assert words in printed
    assert home.database.read_bytes() == before
