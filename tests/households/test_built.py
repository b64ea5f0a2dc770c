"""Households in the warehouse: real sections, the fictional truth, the inputs and the gates."""

import json
import shutil

import duckdb
import pandas as pd
import pytest

from animarium import demo

SIZE_COLUMNS = [f"PF{number}" for number in range(3, 9)]
MEMBERS = """
    with members as (select * from population join household_members using (comune, uid)),
    heads as (select * from members where ruolo = 'R'),
    couples as (
        select
            abs(heads.eta_anni::int - partners.eta_anni) as gap,
            least(heads.eta_anni, partners.eta_anni) as younger,
            (heads.stato_civile = 'coniugato_unito')::int
                + (partners.stato_civile = 'coniugato_unito')::int as married,
            heads.sesso = partners.sesso as same_sex,
            heads.cittadinanza = partners.cittadinanza as same_citizenship
        from heads join members as partners using (comune, id_nucleo)
        where partners.ruolo = 'P'
    ),
    housed as (select * from members where comune in (select comune from households))
"""


@pytest.fixture(params=["towns", "valle_aosta", "precincts"])
def built(request):
    return request.getfixturevalue(request.param)


def test_households_look_like_families(built):
    def figure(query):
        return built.value(MEMBERS + query)

    minors_astray = figure("""
        select avg((id_nucleo is null or eldest < 18)::int) from (
            select *, max(eta_anni) over (partition by comune, id_nucleo) as eldest from housed
        ) where eta_anni < 18""")
    parent_gaps = figure("""
        select avg((heads.eta_anni::int - members.eta_anni between 15 and 55)::int)
        from heads join members using (comune, id_nucleo) where members.ruolo = 'F'""")
    married_apart = figure("""
        select 1 - (select 2 * count(*) from couples where married = 2) / count(*)
        from housed where stato_civile = 'coniugato_unito'""")
    assert minors_astray < 0.003 and parent_gaps >= 0.99 and 0.02 < married_apart <= 0.15
    assert figure("select min(younger) from couples") >= 16
    assert 1 <= figure("select median(gap) from couples") <= 5
    assert figure("select avg((gap > 20)::int) from couples") < 0.03
    assert figure("select avg((married != 1)::int) from couples") >= 0.95
    assert 0.002 < figure("select avg(same_sex::int) from couples") < 0.006
    assert figure("select avg(same_citizenship::int) from couples") > 0.9

    pooled = built.sql("""
        select sum(minors_without_adult * minors) / sum(minors),
            sum(incoherent_married * married) / sum(married) from diag_households""")
    assert pooled[0] == pytest.approx((minors_astray, married_apart))


def contrasts(home):
    """Pool the comuni's contrasts."""
    rows = home.sql("""
        select contrast, sum(n * share) / sum(n), sum(n_other * share_other) / sum(n_other),
            min(published_odds_ratio)
        from (select unnest(contrasts, recursive := true) from diag_households) group by 1""")
    return {name: figures for name, *figures in rows}


def test_work_and_education_go_with_the_place_in_the_household(built):
    found = contrasts(built)
    ratios = {
        name: (one * (1 - other) / (other * (1 - one)), published)
        for name, (one, other, published) in found.items()
        if other
    }
    assert ratios["sons_work"][0] > 1.8 and ratios["homemakers_in_couples"][0] > 2
    published = [ours / theirs for ours, theirs in ratios.values() if theirs]
    assert len(published) == 12 and all(0.55 < ratio < 1.8 for ratio in published)
    assert 0.55 < found["all_foreign"][0] < 0.82

    mothers = built.value(f"""{MEMBERS}
        select avg((condizione = 'occupato')::int) from members
        where sesso = 'F' and eta_anni between 25 and 54 and ruolo in ('R', 'P')
            and (comune, id_nucleo) in (
                select (comune, id_nucleo) from members where ruolo = 'F' and eta_anni < 3)""")
    assert found["mothers_0_2_work"][0] == pytest.approx(mothers)


def test_a_childs_origin_follows_from_the_parents_at_home(built):
    contradicted = built.value(f"""{MEMBERS}, pairs as (
        select child.comune, child.uid,
            regexp_matches(parent.background, 'immigr|rientr') as abroad,
            child.origine_genitori != 'non_applicabile' and abroad != regexp_matches(
                child.origine_genitori,
                if(parent.sesso = 'F', 'stranieri|madre_straniera', 'stranieri|padre_straniero')
            ) as wrong
        from members as child join members as parent using (comune, id_nucleo)
        where child.ruolo = 'F' and child.eta_anni < 15 and parent.ruolo in ('R', 'P'))
        select avg(wrong::int) from (
            select bool_or(wrong) as wrong from pairs group by comune, uid
            having bool_or(abroad))""")
    assert contradicted < 0.05


def test_the_report_marks_what_was_calibrated(village):
    lines = village.animarium("report", "999002").stdout.splitlines()
    (mothers,) = (line for line in lines if "57.0; 72.1" in line)
    (jobless,) = (line for line in lines if "Minors in a household" in line)
    assert "calibrated:" in mothers and "not calibrated" in jobless


def test_everyone_appears_once(built):
    residents = built.value("select count(*) from population")
    listed = built.sql("select count(*), count(distinct (comune, uid)) from household_members")
    assert listed == [(residents, residents)]


def assert_sizes(home, published):
    counts = ", ".join(f"count(*) filter (least(componenti, 6) = {n})" for n in range(1, 7))
    formed = home.sql(f"select sezione, {counts} from households group by sezione")
    expected = published[SIZE_COLUMNS].round().astype(int)
    assert {row[0]: list(row[1:]) for row in formed} == {
        str(int(section)): row.tolist() for section, row in expected.iterrows() if row.any()
    }


def test_sizes_equal_the_workbook_in_every_section(valle_aosta, shared_data):
    workbook = shared_data / "valle_aosta/R02_indicatori_2021_sezioni.xlsx"
    assert_sizes(valle_aosta, pd.read_excel(workbook, engine="calamine").set_index("SEZ21_ID"))


def test_sizes_equal_the_table_in_every_precinct(precincts, shared_data):
    table = shared_data / "bologna_precincts/dati_censimento_interpolati_bologna2021.csv"
    assert_sizes(precincts, pd.read_csv(table).set_index("SEZIONE"))


@pytest.mark.parametrize("code", demo.EMBEDDED_TOWNS)
def test_a_fictional_town_meets_its_census_and_resembles_its_truth(towns, code):
    truth = demo.truth(code).to_pandas()
    expected = truth[truth.ruolo == "R"].tipo.value_counts()
    types = towns.sql("select tipo, count(*) from households where comune = ? group by 1", code)
    assert (pd.Series(dict(types)) - expected).abs().sum() / 2 / expected.sum() < 0.05
    subjects = ["couples", "married_couples", "lone_mothers", "lone_fathers", "in_institutions"]
    ours, targets = (
        towns.sql(f"select {', '.join(columns)} from diag_households where comune = ?", code)[0]
        for columns in (subjects, [f"target_{subject}" for subject in subjects])
    )
    assert ours == targets and ours[-1] == truth.id_nucleo.isna().sum()


def test_provenance_names_the_rung_that_served(towns, valle_aosta):
    query = "select guarantee from attribute_provenance where comune = ? and attribute = 'ruolo'"
    assert towns.value(query, "999001") == "fitted"
    assert valle_aosta.value(query, "007003") == "model"
    assert towns.value(query, "037006") == "model"


def test_without_sections_a_household_stays_in_its_zone(towns):
    assert towns.sql(
        "select count(*), max(zones), max(sections) from (select count(distinct zona) as zones, "
        "count(sezione) as sections from population join household_members using (comune, uid) "
        "where comune = '037006' and id_nucleo is not null group by id_nucleo)"
    ) == [(pytest.approx(207_926, rel=0.05), 1, 0)]


def rerun(home, scratch, model, *statements):
    """Evaluate a model's SQL on a copy of the warehouse, after changing what it reads."""
    manifest = json.loads((home.root / "warehouse/dbt/target/manifest.json").read_text())
    with duckdb.connect(shutil.copy(home.database, scratch)) as db:
        for statement in statements:
            assert db.execute(statement).fetchone()[0] > 0, statement
        return db.sql(manifest["nodes"][f"model.animarium.{model}"]["compiled_code"]).df()


def counts(home, scratch, *statements):
    return rerun(home, scratch, "household_counts", *statements).set_index("subject")


ANOTHER_DATE = (
    "delete from constraints.census_replies where year != 2023",
    "update constraints.census_replies set value = 3 * value",
    "update constraints.chosen_sources set role = 'borrowed' where role = 'own'",
)


def test_counts_of_the_sections_date_are_targets_and_others_give_shares(village, tmp_path):
    own = counts(village, tmp_path)
    assert len(own) == 5 and own.same_date.all()
    assert (own.target == own.published)[["couples", "married_couples", "in_institutions"]].all()
    borrowed = counts(village, tmp_path, *ANOTHER_DATE).loc[own.index]
    assert not borrowed.same_date.any()
    assert borrowed.target.equals(own.target) and borrowed.published.equals(3 * own.published)


def test_shares_need_no_table_of_household_types(village, tmp_path):
    without = "delete from constraints.census_replies where flow = 'DF_DCSS_HCUE_COM_4_COM'"
    couples = counts(village, tmp_path, without, *ANOTHER_DATE).loc["couples"]
    assert couples.target == pytest.approx(couples.published / 3, rel=0.05)


def test_second_nuclei_are_taken_from_the_lone_parents(village, tmp_path):
    own = counts(village, tmp_path).target
    more = "update constraints.census_replies set value = value + 9 where nucleus_type like 'MAR_%'"
    change = counts(village, tmp_path, more).target - own
    assert change["couples"] == 9 and change["lone_mothers"] + change["lone_fathers"] == -9


def test_the_repertoire_counts_each_complete_household_once(village, tmp_path):
    surveyed = village.value("select count(distinct (anno, profam)) from raw.survey")
    repertoire = rerun(village, tmp_path, "household_repertoire")
    assert repertoire.households.sum() == pytest.approx(surveyed)
    assert repertoire.filter(like="age_").sum(axis=1).to_numpy() == pytest.approx(1, abs=1e-4)
    assert set(repertoire.form[repertoire["size"] == 1]) == {"man", "woman"}
    families = repertoire.set_index(["size", "form"]).loc[4, "couple_with_children"]
    assert families.age_35 + families.age_45 > 0.5


def test_sections_without_sizes_leave_those_of_the_comune(village, tmp_path):
    by_section = rerun(village, tmp_path, "household_sizes")
    whole = rerun(
        village, tmp_path, "household_sizes", "update constraints.chosen_sections set PF5 = null"
    )
    assert whole.sezione.isna().all() and list(whole.size_1) == [by_section.size_1.sum()]


def change(assignment, role):
    return (
        f"update rings.ring_residents set {assignment} where numero = ("
        f"select min(numero) from rings.ring_residents where ruolo = '{role}')"
    )


# A minor with a minor sibling, in a couple's household in which all are native.
NATIVE_SIBLING = """ruolo = 'F' and eta_anni < 18 and id_nucleo in (
    select id_nucleo from rings.ring_residents where tipo_nucleo = 'coppia_con_figli' group by 1
    having count_if(ruolo = 'F' and eta_anni < 18) > 1
        and bool_and(background = 'italiano_nativo'))"""


def to_family(assignment, who=NATIVE_SIBLING):
    return (
        f"update rings.ring_residents set {assignment} where numero = ("
        f"select min(numero) from rings.ring_residents where {who})"
    )


ANOTHER_SECTION = (
    "(select max(sezione) from rings.ring_residents as r where r.sezione != ring_residents.sezione)"
)
CORRUPTIONS = [
    ("household_sizes", change("id_nucleo = null, nucleo_pubblico = null, ruolo = null", "P")),
    ("household_in_one_section", change(f"sezione = {ANOTHER_SECTION}", "F")),
    ("household_roles", change("ruolo = 'A'", "R")),
    ("household_roles", "update rings.ring_residents set ruolo = 'P' where ruolo = 'F'"),
    ("partner_age", change("eta_anni = 15", "P")),
    ("household_type", change("ruolo = 'N'", "P")),
    ("household_membership", change("ruolo = null", "F")),
    ("minor_with_adult", to_family("eta_anni = 17", "tipo_nucleo = 'unipersonale'")),
    ("child_background", to_family("background = 'naturalizzato_g2'")),
    ("child_origin", to_family("origine_genitori = 'entrambi_stranieri'")),
    ("siblings_agree", to_family("cittadinanza = 'FRG'")),
    ("household_membership", change("id_nucleo = null", "F")),
    ("household_in_one_section", change("id_nucleo = 'another'", "F")),
]


@pytest.mark.parametrize(("gate", "corruption"), CORRUPTIONS)
def test_each_gate_fails_on_corrupted_rows(village, tmp_path, gate, corruption):
    assert gate in village.failing_gates(tmp_path, corruption)


def test_sizes_beyond_a_sections_residents_are_reported_and_fail_no_gate(village, tmp_path):
    first = "sezione = (select min(sezione) from constraints.chosen_sections)"
    too_many = f"update constraints.household_sizes set size_5 = size_5 + 500 where {first}"
    assert village.failing_gates(tmp_path, too_many) == set()
    figures = rerun(village, tmp_path, "household_figures", too_many).iloc[0]
    assert figures.sections_off_size == figures.sections_off_total == 1
