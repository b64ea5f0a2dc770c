"""Whatever was imported, forgotten, removed and built before, a build equals a fresh one."""

import os
import shutil

import numpy as np

from animarium.build.project import create_project
from support import Home

SEED = int(os.environ.get("ANIMARIUM_TEST_SEED", "1"))
BARD, HONE, DONNAS = "007009", "007034", "007023"
COMUNI = (BARD, HONE, DONNAS)
FILES = (
    "valle_aosta/R02_indicatori_2021_sezioni.xlsx",
    "hard_files/20_outlines_v1.geojson",
    "hard_files/20_outlines_v2.geojson",
    "hard_files/20_one_section.geojson",
    "register/province.csv",
    "commuting/matrix_pendoLAVORO_2021_excerpt.txt",
    "income/Redditi_e_principali_variabili_IRPEF_su_base_comunale_CSV_2023.csv",
)
TABLES = (
    *("population", "household_members", "households", "commutes", "places", "incomes"),
    *("sections", "diag_constraints", "diag_summary"),
)


def rows(home, comune):
    found = {t: home.sql(f"from {t} where comune = ? order by all", comune) for t in TABLES}
    return found, (home.root / f"warehouse/public/{comune}/pop.parquet").read_bytes()


def assert_equals_a_fresh_build(home, comuni, folder):
    home.animarium("build", *comuni, "--offline")
    fresh = Home(folder)
    shutil.copytree(home.root / "fonti", fresh.root / "fonti")
    fresh.animarium("build", *comuni, "--offline")
    for comune in comuni:
        assert rows(home, comune) == rows(fresh, comune)


def test_a_random_history_leaves_no_trace(shared_data, tmp_path):
    rng, home = np.random.default_rng(SEED), Home(tmp_path / "home")
    paths, built = [shared_data / name for name in FILES], set()
    home.animarium("import", *paths[:2])
    for turn in range(3):
        for _ in range(3 * bool(turn)):
            path, action = rng.choice(paths), rng.choice(["import", "import", "forget", "remove"])
            if action == "remove" and len(built) > 1:
                built.remove(comune := rng.choice(sorted(built)))
                home.animarium("remove", comune)
            elif (
                action == "forget" and path.name in (home.root / "fonti/registro.yaml").read_text()
            ):
                home.animarium("import", "--forget", path.name)
            else:
                home.animarium("import", path)
        built |= set(rng.choice(COMUNI, 2, replace=False).tolist())
        if turn:
            assert_equals_a_fresh_build(home, sorted(built), tmp_path / f"fresh{turn}")
        else:
            home.animarium("build", *built, "--offline")


def test_removing_a_neighbour_is_news_to_those_who_commute_there(shared_data, tmp_path):
    home = Home(tmp_path / "home")
    home.animarium("import", *(shared_data / name for name in FILES[:2]))
    home.animarium("build", BARD, HONE, "--offline")
    before, _ = rows(home, BARD)
    home.animarium("remove", HONE)
    assert_equals_a_fresh_build(home, [BARD], tmp_path / "fresh")
    after, _ = rows(home, BARD)
    assert after["population"] == before["population"] and after["commutes"] != before["commutes"]


def test_a_new_tax_table_keeps_the_people_and_draws_nobody(shared_data, tmp_path):
    home = Home(tmp_path / "home")
    home.animarium("import", shared_data / FILES[0])
    home.animarium("build", BARD, HONE, "--offline")
    before, _ = rows(home, BARD)
    home.animarium("import", shared_data / FILES[-1])
    assert_equals_a_fresh_build(home, COMUNI, tmp_path / "fresh")
    drawn = home.sql("select distinct comune from rings.ring_people where persona is not null")
    after, _ = rows(home, BARD)
    assert drawn == [(DONNAS,)] and after["population"] == before["population"]
    assert after["incomes"] and not before["incomes"]


def test_a_users_gate_follows_its_variable_and_an_edit_to_our_models_is_built(village, tmp_path):
    home = village.copy(tmp_path)
    create_project(tmp_path)
    (tmp_path / "models/too_small.sql").write_text(
        "select comune, 'too few' as detail from {{ ref('next_population') }} "
        "group by comune having count(*) < {{ var('fewest') }}"
    )
    settings = tmp_path / "dbt_project.yml"
    start = settings.read_text().partition("\nvars:")[0]

    def build(fewest, code):
        settings.write_text(f"{start}\nvars: {{animarium_gates: [too_small], fewest: {fewest}}}\n")
        return home.animarium("build", "999002", "--offline", code=code).output

    build(10, 0)
    # The people were kept, and a survey's answers with them.
    assert not home.value("select count(persona) from rings.ring_people")
    assert rows(home, "999002") == rows(village, "999002")
    (tmp_path / "tests/never.sql").write_text("from {{ ref('population') }}")
    said = build(5000, 1)
    assert "gate too_small: too few" in said and "never" in said
    (tmp_path / "tests/never.sql").unlink()

    stock = home.value("select fingerprint from comuni")
    model = tmp_path / "dbt_packages/animarium/models/release/next_commutes.sql"
    model.write_text(
        model.read_text().replace("    distanza_km,", "    7.0::double as distanza_km,")
    )
    build(10, 0)
    assert home.sql("select distinct distanza_km from commutes") == [(7,)]
    assert home.value("select fingerprint from comuni") != stock
