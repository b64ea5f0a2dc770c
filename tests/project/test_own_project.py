"""A dbt user's habits, in a clone and in a project made by `animarium init` from the wheel."""

import json
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pytest

import odd_comuni as given
from animarium.build.project import SHIPPED, create_project, install_package
from animarium.errors import UserError
from animarium.maxent.compiling import NOTICE
from support import ROOT, Home

MANUAL = (ROOT / "docs/how-to/dbt.md").read_text("utf-8")
EXAMPLES = dict(re.findall(r"^```sql\n-- (\S+)\n(.*?)^```$", MANUAL, re.M | re.S))
(GATE_SETTING,) = re.findall(r"^```yaml\n(.*?)^```$", MANUAL, re.M | re.S)
MINE = {
    "models/elders.sql": "{{ config(materialized='table') }}\n"
    "select count(*) as n from {{ ref('population') }} where eta_anni >= 65",
    "tests/nobody_is_over_60.sql": "select uid from {{ ref('population') }} where eta_anni > 60",
}
VILLAGE = "comune:999002"


@dataclass
class Project:
    home: Home
    env: dict
    tests: str

    def dbt(self, *arguments, code=0):
        program = Path(sys.executable).with_name("dbt")
        return self.home.run(program, "--no-use-colors", *arguments, code=code, env=self.env)

    def path(self, name):
        return self.home.root / name.replace("tests/", self.tests)

    def statuses(self):
        results = json.loads(self.path("target/run_results.json").read_text())["results"]
        return {result["unique_id"].split(".")[2]: result["status"] for result in results}


def clone(folder):
    for name in (*SHIPPED, "profiles.yml"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / name)
    return Project(Home(folder), {"ANIMARIUM_HOME": ""}, "tests/dbt/")


def initialised(folder, installed):
    Home(folder.parent).run(installed.command, "init", folder.name, env=installed.env)
    return Project(Home(folder), installed.env, "tests/")


@pytest.mark.parametrize("kind", ["clone", "init"])
def test_the_habits_of_a_dbt_user(kind, request, village, tmp_path):
    folder = tmp_path / "lo studio d'Italia [1]"
    if kind == "clone":
        project = clone(folder)
    else:
        installed = request.getfixturevalue("installed")
        untouched = installed.state()
        project = initialised(folder, installed)
    home = project.home
    for name, code in (EXAMPLES | MINE).items():
        project.path(name).write_text(code)
    settings = project.path("dbt_project.yml")
    settings.write_text(settings.read_text().partition("\nvars:")[0] + f"\n{GATE_SETTING}")

    said = project.dbt("build", "--select", f"{VILLAGE},tag:ring1").output
    assert NOTICE not in said, "another copy of the same kernels has been compiled"
    first = project.statuses()
    assert "ring_people" in first and not {"ring_residents", "release"} & set(first)
    assert home.value("select count(*) from rings.ring_people") == 2000

    # Tests are selected with their models, so the user's are here too.
    project.dbt("build", "--select", f"{VILLAGE},+population", code=1)
    statuses = project.statuses()
    assert (statuses["nobody_is_over_60"], statuses["somebody_lives_here"]) == ("fail", "pass")
    everyone = "from population order by uid"
    assert home.sql(everyone) == village.sql(everyone) and len(home.sql(everyone)) == 2000

    project.path("tests/nobody_is_over_60.sql").write_text("select 1 where false")
    project.dbt("retry")
    assert (
        project.statuses()["nobody_is_over_60"]
        == project.statuses()["gates_of_animarium"]
        == "pass"
    )

    # With the village comes a comune of 30, which the manual's gate holds back.
    given.section_table(given.TINY, "limit 30", "'1'").to_csv(folder / "tiny_2021.csv", index=False)
    home.animarium("import", "tiny_2021.csv", env=project.env)
    done = project.dbt("build", "--select", VILLAGE, f"comune:{given.TINY}", code=1)
    failed = {name for name, status in project.statuses().items() if status in ("fail", "skipped")}
    assert failed == {"gate_of_your_own"} and "30 residents are too few" in done.output
    assert home.sql("select comune from comuni") == [("999002",)]
    elders = village.value("select count(*) from population where eta_anni >= 65")
    assert home.value("from main.elders") == elders > home.value("select people from living_alone")
    pop = home.public_bytes("999002")["pop.parquet"]
    assert pop == village.public_bytes("999002")["pop.parquet"]

    project.dbt("run", "--select", f"{VILLAGE},+selection", "elders")
    assert home.sql("select comune, due from raw.selection") == [("999002", True)]
    assert str(elders) in project.dbt("show", "--select", "elders").stdout
    project.dbt("test", code=1)
    statuses = project.statuses()
    assert {name for name, status in statuses.items() if status != "pass"} <= {
        *("gate_of_your_own", "animarium-on-run-start-0")
    }
    assert {"population_key", "population_sesso_labels", "chosen_sources"} <= set(statuses)
    project.dbt("docs", "generate", "--no-compile")
    described = json.loads(project.path("target/catalog.json").read_text())["nodes"]
    assert {"elders", "population", "ring_residents"} <= {key.split(".")[2] for key in described}
    assert kind == "clone" or installed.state() == untouched


def test_init_changes_no_file_of_the_users_and_follows_an_upgrade(tmp_path):
    assert Path("models/older_residents.sql") in create_project(tmp_path)
    (tmp_path / "models/older_residents.sql").unlink()
    (tmp_path / "profiles.yml").write_text("mine")
    assert create_project(tmp_path) == []
    assert (tmp_path / "profiles.yml").read_text() == "mine"

    package = tmp_path / "dbt_packages/animarium"
    (package / ".version").write_text("older")
    (package / "models/retired.sql").touch()
    install_package(tmp_path)
    assert not (package / "models/retired.sql").exists()
    assert (package / "dbt_project.yml").read_bytes() == (ROOT / "dbt_project.yml").read_bytes()


def test_init_leaves_another_project_alone(tmp_path):
    (tmp_path / "dbt_project.yml").write_text("{name: shop, profile: shop}")
    with pytest.raises(UserError, match="another dbt project"):
        create_project(tmp_path)
    with pytest.raises(UserError, match="is a file"):
        create_project(tmp_path / "dbt_project.yml")
    assert [path.name for path in tmp_path.iterdir()] == ["dbt_project.yml"]


def test_a_new_trait_takes_seed_rows_and_no_sql(tmp_path):
    project = clone(tmp_path)
    shutil.copytree(ROOT / "python", tmp_path / "python")
    project.env["PYTHONPATH"] = str(tmp_path / "python")
    column = "      - {name: patente, data_type: varchar, description: Driving licence.}\n"
    additions = {
        "seeds/traits.csv": "patente,99,\n",
        "seeds/categories.csv": "patente,0,si\npatente,1,no\n",
        "seeds/prior_curves.csv": "patente,si,,0:0 17:0 20:4,Adults\npatente,no,,0:1 100:1,\n",
        "models/marts/population.yml": column,
        "models/marts/diag_constraints.yml": column,
    }
    for name, text in additions.items():
        project.path(name).write_text(project.path(name).read_text() + text)
    (tmp_path / "counts.csv").write_text(
        "block,sesso,eta,patente,n\nbase,M,0-14,,20\nbase,F,0-14,,20\nbase,M,15+,,80\n"
        "base,F,15+,,80\nlicence,,,si,111\nlicence,,,no,89\n"
    )
    project.home.animarium("import", "counts.csv", "--comune", "901001", env=project.env)
    project.dbt("build", "--select", "comune:901001")

    licensed = "select count(*), min(eta_anni) >= 18 from {} where patente = 'si'"
    assert project.home.sql(licensed.format("population")) == [(111, True)]
    public = tmp_path / "warehouse/public/901001/pop.parquet"
    assert duckdb.execute(licensed.format("read_parquet(?)"), [str(public)]).fetchall() == [
        (111, True)
    ]
    provenance = "select guarantee from attribute_provenance where attribute = 'patente'"
    assert project.home.value(provenance) == "exact"
