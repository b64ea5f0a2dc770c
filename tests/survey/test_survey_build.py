import re

import numpy as np
import pytest

from animarium import demo
from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.sources.landing.importing import import_files
from animarium.sources.tabular.options import Options
from animarium.storage.workspace import Workspace

COVERED = demo.Town("007099", "Coperto", 900, sections=4, zones=2, region="02")
UNCOVERED = demo.Town("036099", "Scoperto", 900, sections=4, zones=2, region="08")


def provenance(home, comune, attribute):
    query = "select guarantee, note from attribute_provenance where comune = ? and attribute = ?"
    (row,) = home.sql(query, comune, attribute)
    return row


def summary(home, comune, metric):
    query = (
        "select subject, value, null_value, note from diag_summary where comune = ? and metric = ?"
    )
    return {subject: rest for subject, *rest in home.sql(query, comune, metric)}


def test_survey_means_are_within_three_standard_errors_of_the_truth(towns):
    truth = demo.truth("999001")
    rows = towns.sql("select variable, mean, sd, n_eff from diag_donors where comune = '999001'")
    assert {row[0] for row in rows} == set(AVQ_VARIABLES)
    for variable, mean, sd, n_eff in rows:
        assert abs(mean - np.nanmean(truth[variable].to_numpy())) < 3 * sd / n_eff**0.5, variable


@pytest.mark.parametrize("variable", ["SALUTE", "VOTOUSL"])
def test_diag_donors_agrees_with_the_published_rows(towns, variable):
    rows = towns.sql(f"select firma, {variable} from population where comune = '999001'")
    firma, answers = np.array([row for row in rows if row[1] is not None]).T
    uses = np.unique(firma, return_counts=True)[1]
    expected = (
        len(firma),
        len(uses),
        len(firma) ** 2 / (uses**2).sum(),
        answers.mean(),
        answers.std(),
    )
    query = (
        "select n, signatures, n_eff, mean, sd from diag_donors where (comune, variable) = (?, ?)"
    )
    assert towns.sql(query, "999001", variable) == [pytest.approx(expected)]


def test_firma_numbers_the_distinct_vectors_in_no_telling_order(towns):
    vector = f"({', '.join(AVQ_VARIABLES)})"
    ((signatures, vectors, pairs, with_mood, with_trust),) = towns.sql(
        f"select count(distinct firma), count(distinct {vector}),"
        f" count(distinct (firma, {vector})),"
        " corr(firma, MH), corr(firma, PUNTIFI1) from population where comune = '999001'"
    )
    assert signatures == vectors == pairs
    assert abs(with_mood) < 0.06 and abs(with_trust) < 0.06


def test_a_wave_without_a_core_item_is_left_out_and_said_so(towns):
    years = towns.sql("select distinct donor_anno from population where comune = '999001'")
    assert sorted(years) == [(2023,), (2024,)]
    assert "lacks CRONI" in summary(towns, "999001", "annata_avq_esclusa")["2022"][2]


def test_countries_by_sex_are_the_towns_own_and_follow_its_zones(towns):
    def counts(table, columns):
        return f"select {columns}, count(*) as n from {table} where paese != 'Italia' group by all"

    truth = demo.truth("999001").select(["zona", "paese", "sesso"]).to_pandas()
    truth = truth[truth["paese"] != "Italia"]
    ours = "(from population where comune = '999001')"
    drawn = {row[:2]: row[2] for row in towns.sql(counts(ours, "paese, sesso"))}
    assert drawn == truth.value_counts(["paese", "sesso"]).to_dict()
    true_zones = truth.value_counts(["zona", "paese"]).to_dict()
    by_zone = towns.sql(counts(ours, "zona, paese"))
    assert sum(max(n - true_zones.get((z, c), 0), 0) for z, c, n in by_zone) < 0.03 * len(truth)
    assert provenance(towns, "999001", "paese")[0] == "exact"
    assert summary(towns, "999001", "nuclei_con_un_paese")[None][0] > 0.85
    tiers = towns.sql("select comune, tier from comuni order by 1")
    assert tiers == [("037006", None), ("999001", 2), ("999002", 0)]


def test_a_real_comune_without_a_survey_has_nulls_and_says_how_to_get_one(towns):
    answers = f"count(coalesce({', '.join(AVQ_VARIABLES)})) + count(donor_id) + count(paese)"
    assert towns.value(f"select {answers} from population where comune = '037006'") == 0
    guarantee, note = provenance(towns, "037006", "SALUTE")
    assert guarantee == "absent" and "animarium import" in note
    assert "istat.it/microdati" in towns.log.replace("\n", "")
    assert towns.value("select count(*) from avq_medie_nazionali where comune = '037006'") == 0


@pytest.mark.parametrize(
    ("gate", "change"),
    [
        ("answers_in_universe", "eta_anni = 10 where eta_anni = 40"),
        ("answers_in_universe", "eta_anni = 18 where eta_anni = 17"),
        ("answers_from_one_donor", "donor_id = 'nobody' where eta_anni = 40"),
        ("answers_from_one_donor", "sesso = 'M' where eta_anni = 40"),
        ("answers_from_one_donor", "donor_id = null where eta_anni = 40"),
        ("country_fits_citizenship", "paese = 'Italia' where paese = 'Marocco'"),
        ("country_fits_citizenship", "paese = 'Romania' where paese = 'Marocco'"),
        ("country_counts_exact", "paese = 'Nauru' where paese = 'Marocco'"),
    ],
)
def test_each_gate_sees_its_corruption(village, tmp_path, gate, change):
    assert gate in village.failing_gates(tmp_path, f"update rings.ring_residents set {change}")


@pytest.mark.parametrize("change", ["FUMO = 1", "MH = null, AMBIENTE = null, FIDUCIA = null"])
def test_donors_answer_the_questions_for_their_age_and_no_others(village, tmp_path, change):
    corruption = f"update constraints.survey_donors set {change}"
    assert "answers_in_universe" in village.failing_gates(tmp_path, corruption)


@pytest.fixture(scope="module")
def imported(built_once):
    """Two comuni with real codes: a survey covers one's region, and each has municipal tables."""

    def recipe(home):
        folder, workspace = home.root / "files", Workspace(home.root)
        folder.mkdir(parents=True, exist_ok=True)

        def add(name, lines, comune=None):
            (folder / name).write_text("\n".join(lines))
            import_files(workspace, [folder / name], Options(comune=comune))

        for town in (COVERED, UNCOVERED):
            for path in demo.write_towns([town], folder / town.code, other_years=True):
                if "sezioni" in path.name:
                    import_files(workspace, [path], Options())
                elif "DEMCITMIG_TV_3" in path.name:
                    lines = path.read_text().splitlines()
                    if town is COVERED:
                        add(path.name, [line for line in lines if ",2023," not in line])
                    else:  # far more Romanians than the sections have EU citizens
                        add(path.name, [re.sub(r"(,RO,.*,2023,)", r"\g<1>10", x) for x in lines])
                elif "2024_fittizi" in path.name and town is COVERED:
                    lines = path.read_text().splitlines()
                    add("fictional.txt", lines)
                    add("older.txt", [x.replace("\t990\t", "\t020\t") for x in lines[:50]])
                    add("newer.txt", [x.replace("\t990\t", "\t020\t") for x in lines])

        add("zones.csv", ["zona,paese,n", "1,Cina,5"], COVERED.code)
        add("sections.csv", ["sezione,paese,n", "1,Cina,5", "2,Oz,3", "77,RO,2"], COVERED.code)
        add("coarser.csv", ["zona,paese,n", "2,Cina,5"], COVERED.code)
        add("quartiere 1.csv", ["Cittadinanze,Num", "Romania,50"], UNCOVERED.code)
        add("quartiere 2.csv", ["Cittadinanze,Num", "Cina,50"], UNCOVERED.code)
        add("quartiere 2 (1).csv", ["Cittadinanze,Num", "Marocco,50"], UNCOVERED.code)
        return home.animarium("build", COVERED.code, UNCOVERED.code, "--offline")

    return built_once("imported_survey", recipe)


def files_used(home, comune, use):
    rows = home.sql("select file from comune_sources where (comune, uso) = (?, ?)", comune, use)
    return {name for (name,) in rows if "DEMCITMIG" not in name}


def test_the_latest_real_survey_serves_its_own_region_only(imported):
    answered = imported.sql("select comune, count(SALUTE) from population group by 1 order by 1")
    assert answered == [(COVERED.code, 900), (UNCOVERED.code, 0)]
    assert files_used(imported, COVERED.code, "risposte") == {"newer.txt"}
    assert provenance(imported, COVERED.code, "SALUTE")[0] == "donated"
    assert "nobody of this region" in provenance(imported, UNCOVERED.code, "SALUTE")[1]
    means = imported.sql("select comune, n from avq_medie_nazionali where variable = 'SALUTE'")
    assert means == [(COVERED.code, 3000)]


def test_countries_of_another_year_are_borrowed_and_contradicted_ones_are_reported(imported):
    assert provenance(imported, COVERED.code, "paese")[0] == "borrowed"
    assert provenance(imported, UNCOVERED.code, "paese")[0] == "fitted"
    cells = "select comune, role, area, bool_and(met) from diag_countries group by all order by all"
    assert imported.sql(cells) == [
        (COVERED.code, "borrowed", "EXTRA_UE", None),
        (COVERED.code, "borrowed", "UE", None),
        (UNCOVERED.code, "own", "EXTRA_UE", True),
        (UNCOVERED.code, "own", "UE", False),
    ]
    assert "diag_countries" in imported.log


def test_the_finest_table_serves_and_a_series_keeps_the_latest_of_each_part(imported):
    assert imported.sql("select tier from comuni order by comune") == [(3,), (1,)]
    assert files_used(imported, COVERED.code, "paesi") == {"sections.csv"}
    series = {"quartiere 1.csv", "quartiere 2 (1).csv"}
    assert files_used(imported, UNCOVERED.code, "paesi") == series
    assert summary(imported, COVERED.code, "paesi_non_riconosciuti")[None][2].endswith("Oz")
    assert summary(imported, COVERED.code, "luoghi_non_riconosciuti")[None][2].endswith("77")
