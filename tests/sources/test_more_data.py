"""What an office finds as it adds its files, each case on a comune of its own."""

import json
import re
import shlex

import pandas as pd
import pytest

from animarium.publish.formats.export import export_study
from animarium.sources.readers.common.section_editions import BY_SEX_AND_AGE
from animarium.sources.registry import registry
from animarium.storage.workspace import Workspace
from sources import own_tables as own
from support import Home

AOSTA, BARD, HONE, SARRE, COGNE = "007003", "007009", "007034", "007066", "007021"
POSITANO, AGGIUS, ATRANI, FURORE, PRAIANO = "065100", "090001", "065011", "065053", "065102"
WORKBOOK = "valle_aosta/R02_indicatori_2021_sezioni.xlsx"
BUILT = (BARD, HONE, SARRE, COGNE, POSITANO, AGGIUS, ATRANI, FURORE, PRAIANO, "007065", "007067")


@pytest.fixture(scope="module")
def sections(shared_data):
    return pd.read_excel(shared_data / WORKBOOK, engine="calamine")


def two_zones(sections, comune):
    rows = sections[sections["PROCOM"] == int(comune)]
    return rows.assign(zona=["Sant'Anna" if n % 2 else "CAPOLUOGO" for n in range(len(rows))])


@pytest.fixture(scope="module")
def office(built_once, shared_data, sections):
    def recipe(home):
        hard = shared_data / "hard_files"
        for name in (WORKBOOK, "user_files/R02_DatiCPA_1991.csv"):
            own.give(home, shared_data / name)
        for name in (
            "20_outlines_v2.geojson",
            "01_matrix_into_aosta.txt",
            "02_income_old_code.csv",
        ):
            own.give(home, hard / name)
        for name in ("21_education.csv", "21_citizenship.csv"):
            own.give(home, hard / name, comune=POSITANO)
        own.give(home, "bard_2026.csv", own.by_zone(BARD, 2), comune=BARD)
        own.give(home, "mine.csv", own.register(ATRANI), comune=ATRANI, year=2021)
        # A later register is the base, and the earlier tables lend their shares.
        own.give(home, "furore.csv", own.register(FURORE, 40), comune=FURORE, year=2025)
        own.give(home, "furore_zones_2023.csv", own.by_zone(FURORE), comune=FURORE)
        own.give(home, "furore_titles_2023.csv", own.graduates(FURORE, 300), comune=FURORE)
        own.give(home, "children.csv", "sesso,eta,n\nM,0-14,9\nF,0-14,9", comune=PRAIANO, year=2024)
        bare = sections[sections["PROCOM"] == 7065][["SEZ21_ID", *BY_SEX_AND_AGE]]
        own.give(home, "no_households_2024.csv", bare.to_csv(index=False))
        extract = sections[sections["PROCOM"] == 7067].nsmallest(2, "P1")
        own.give(home, "extract_2023.csv", extract.to_csv(index=False))
        # Cogne's own table is of the census's date, and agrees with its sections.
        zoned = two_zones(sections, COGNE)
        own.give(home, "cogne_zones.csv", zoned[["SEZ21_ID", "zona"]].to_csv(index=False))
        people = zoned.groupby("zona").P1.sum()
        widowed = {"Capoluogo": (people["CAPOLUOGO"], 70), "S. Anna": (people["Sant'Anna"], 21)}
        rows = "".join(
            f"\n{zone};Vedovi/e;{n}\n{zone};Coniugati/e;{everyone // 3}"
            f"\n{zone};Divorziati/e;9\n{zone};Celibi/nubili;{everyone - n - 9 - everyone // 3}"
            for zone, (everyone, n) in widowed.items()
        )
        own.give(home, "cogne_2021.csv", f"Zona;Stato civile;Residenti{rows}", comune=COGNE)
        return home.animarium("build", *BUILT, "--offline")

    return built_once("office", recipe)


def count(home, comune, where="true"):
    return home.value(f"select count(*) from population where comune = ? and {where}", comune)


def line_on(home, file):
    (line,) = (line for line in home.log.splitlines() if re.match(f"(Not|Only).* {file} ", line))
    return line


@pytest.mark.parametrize(
    ("built", "comune", "oldest"), [("precincts", "037006", 7745), ("valle_aosta", AOSTA, 656)]
)
def test_the_sections_and_every_single_year_are_both_met(built, comune, oldest, request):
    home = request.getfixturevalue(built)
    assert count(home, comune, "eta_anni >= 90") == oldest
    drawn = home.sql("select comune, sesso, eta_anni, count(*) from population group by all")
    assert all(own.census(code)[sex][age] == n for code, sex, age, n in drawn)
    assert home.value("select count_if(not met) from diag_sections") == 0


def test_an_older_census_is_named_and_not_used(office):
    assert count(office, BARD) == 108
    assert "of 1991-10-20; the people are of 2021-12-31" in line_on(office, "R02_DatiCPA_1991.csv")
    assert "The people are those of 2021-12-31 (in " in office.log


def test_report_and_coverage_say_what_became_of_each_file(office):
    report = office.animarium("report", BARD).stdout
    assert re.search(r"R02_DatiCPA_1991.csv +1991-10-20 +it is over 15 years older", report)
    assert "unused: R02_DatiCPA_1991.csv" in office.animarium("sources", "coverage", BARD).stdout
    (bard,) = json.loads(office.animarium("sources", "coverage", BARD, "--format", "json").stdout)
    uses = {file["file"]: file["used_for"] for file in bard["files"]}
    assert "conteggi_base" in uses["R02_indicatori_2021_sezioni.xlsx"]


def test_sections_without_outlines_keep_the_points_the_boundary_and_the_atlas(office, tmp_path):
    assert office.value("select count(*) - count(lon_pubblica) from population") == 0
    public = office.public_bytes()
    assert all(entry["lon"] for entry in json.loads(public["comuni.json"])["comuni"])
    assert json.loads(public[f"{COGNE}/confine.geojson"])["features"]
    done = export_study(Workspace(office.root), [COGNE], "matsim", tmp_path)
    assert not [warning for warning in done.warnings if "no point" in warning]


def test_a_later_table_is_named_with_both_dates(office):
    assert "of 2026-12-31; the people are of 2021-12-31" in line_on(office, "bard_2026.csv")


def test_two_constraint_sets_are_both_met(office):
    conditions = ("true", "istruzione = 'laurea_o_its'", "cittadinanza = 'FRG'")
    assert [count(office, POSITANO, where) for where in conditions] == [3700, 1500, 700]


def test_the_users_own_register_is_not_credited_to_istat(office):
    credits = office.public_bytes()["ATTRIBUZIONI.md"].decode()
    (section,) = (part for part in credits.split("\n## ") if "utente_residenti" in part)
    assert "ISTAT" not in section and "Not declared" in section
    assert "istat_demo" not in credits


def test_an_extract_of_the_matrix_is_met_and_the_other_workers_are_modelled(office):
    query = "select comune_destinazione, count(*) from commutes where (comune, motivo) = (?, ?)"
    flows = dict(office.sql(f"{query} group by 1", SARRE, "lavoro"))
    assert flows[AOSTA] == 900 and flows[SARRE] > 200
    assert sum(flows.values()) == pytest.approx(1941, rel=0.15)
    assert f"Warning, {SARRE}: 900 commuters come from an extract" in office.log
    query = "select guarantee from attribute_provenance where (comune, attribute) = (?, ?)"
    assert office.value(query, SARRE, "comune_destinazione") == "model"


def test_the_gate_sees_a_pair_of_an_extract_that_is_missed(office, tmp_path):
    fewer = f"update constraints.published_flows set n = n + 1 where comune = '{SARRE}'"
    assert office.failing_gates(tmp_path, fewer) == {"flows_met"}


def test_incomes_are_found_by_the_cadastral_code(office):
    assert office.value("select count(*) from incomes where comune = ?", AGGIUS) == 1000


def test_a_table_of_another_date_lends_its_shares_zone_by_zone(office):
    assert count(office, FURORE) == own.residents(FURORE) + 40
    elderly = [
        count(office, FURORE, f"eta_anni >= 65 and zona = '{z}'") for z in ("Capoluogo", "S. Anna")
    ]
    assert elderly[0] > 100 and elderly[1] < 6
    assert count(office, FURORE, "istruzione = 'laurea_o_its'") == pytest.approx(317, abs=12)
    assert "zona" in line_on(office, "furore_zones_2023.csv")


def test_a_table_of_the_same_people_is_met_by_zone_beside_the_sections(office):
    query = "select zona, count(*) from population where (comune, stato_civile) = (?, 'vedovo')"
    assert dict(office.sql(f"{query} group by 1", COGNE)) == {"CAPOLUOGO": 70, "Sant'Anna": 21}


def test_a_table_of_some_ages_or_of_some_sections_is_no_base(office):
    assert count(office, PRAIANO) == own.residents(PRAIANO)
    assert count(office, "007067") == own.residents("007067")
    assert "only a part of the comune" in line_on(office, "extract_2023.csv")


def test_a_newer_section_table_borrows_what_it_lacks_from_the_older(office, sections):
    query = "select attribute, guarantee from attribute_provenance where comune = '007065'"
    found = dict(office.sql(query))
    assert {found[name] for name in ("id_nucleo", "istruzione", "cittadinanza")} == {"borrowed"}
    homes = office.value("select count(sezione) from households where comune = '007065'")
    assert homes == pytest.approx(sections[sections["PROCOM"] == 7065].PF1.sum(), rel=0.05)


def test_one_section_again_moves_no_place_and_alone_draws_few(office, shared_data, tmp_path):
    home = office.copy(tmp_path / "home")
    own.give(home, shared_data / "hard_files/20_one_section.geojson")
    home.animarium("build", HONE, "--offline")
    for table in ("places", "commutes", "population"):
        query = f"from {table} where comune = '{HONE}' order by all"
        assert home.sql(query) == office.sql(query)

    registry.forget_files(Workspace(home.root), ["20_outlines_v2.geojson"])
    said = home.animarium("build", HONE, "--offline").output
    query = "select avg((punto_fonte = 'sezione')::int) from places where comune = ?"
    assert home.value(query, HONE) < 0.1
    assert "Less is known than before this build of: where in the comune people live" in said


def test_the_undo_of_a_removal_brings_back_only_that_comune(office, tmp_path):
    home = office.copy(tmp_path / "home")

    def entries():
        files = registry.load(Workspace(home.root)).files
        return {file.name: file.served for file in files}, [file.name for file in files]

    home.animarium("remove", SARRE)
    served, order = entries()
    said = home.animarium("remove", COGNE).stdout
    for command in re.findall(r"`animarium (import .*?)`", said):
        home.animarium(*shlex.split(command), cwd=office.root.parent / "given")
    assert entries()[0] == served
    untouched = [name for name in order if not name.startswith("cogne")]
    assert entries()[1][: len(untouched)] == untouched


def test_an_older_base_is_not_called_better(shared_data, office, tmp_path):
    home = office.copy(tmp_path / "home")
    registry.forget_files(Workspace(home.root), ["R02_indicatori_2021_sezioni.xlsx"])
    said = home.animarium("build", BARD, "--offline").output
    assert "161 residents" in said and "those of 1991-10-20" in said
    assert "The date has changed: it was 2021-12-31" in said and "better" not in said


def test_a_merged_comune_is_never_beside_its_predecessors(shared_data, tmp_path):
    home = Home(tmp_path)
    home.animarium("build", "025002", "025070", "--offline")
    own.give(home, shared_data / "comuni/variazioni_dal_1991.xlsx")
    said = home.animarium("build", "Setteville", "--offline", code=2).output
    assert "gate counted_once" in said
    people = home.value("select count(*) from population")
    home.animarium(*shlex.split(re.search(r"`animarium (remove .*?)`", said)[1]))
    said = home.animarium("build", "Setteville", "--offline").output
    assert home.sql("select comune, count(*) from population group by 1") == [("025075", people)]
    assert "No counts from variazioni_dal_1991.xlsx" in said
