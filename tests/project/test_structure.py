"""Rules about the project itself."""

import ast
import re
import shlex
import subprocess
import sys

import pytest
import typer

import generated
from animarium.cli import create_app
from support import ROOT

PACKAGE = ROOT / "python/animarium"
KERNELS_MAY_IMPORT = {
    "maxent": ("animarium.compiling", "animarium.maxent"),
    "rings": ("animarium.compiling", "animarium.maxent", "animarium.rings", "animarium.vocabulary"),
}
NUMERIC = {"numpy", "numba", "highspy", "shapely"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


@pytest.mark.parametrize("folder", KERNELS_MAY_IMPORT)
def test_kernels_import_only_numeric_libraries(folder):
    found = {name for path in (PACKAGE / folder).rglob("*.py") for name in imports(path)}
    assert "numpy" in found
    assert not {
        name
        for name in found
        if name.split(".")[0] not in NUMERIC | sys.stdlib_module_names
        and not name.startswith(KERNELS_MAY_IMPORT[folder])
    }


def test_help_loads_nothing_heavy():
    code = "import sys, animarium.cli as c; c.create_app(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "typer" in loaded.split()
    assert not {"numpy", "duckdb", "pyarrow", "dbt", "numba", "requests"} & set(loaded.split())


def test_every_command_has_an_example():
    commands = typer.main.get_command(create_app()).commands
    assert {"build", "import", "sql", "report", "fit"} <= commands.keys()
    for name, command in commands.items():
        assert f"animarium {name}" in f"{command.help} {command.epilog}", name


def test_every_model_and_mart_column_is_described(village):
    described = generated.described_models()
    models = {path.stem for path in ROOT.glob("models/*/*") if path.suffix in (".sql", ".py")}
    assert {name for name in models if not described.get(name, {}).get("description")} == set()
    columns = village.sql(
        "select table_name, column_name from information_schema.columns where table_schema = 'main'"
    )
    assert set(columns) == {
        (name, column["name"])
        for name, model in generated.described_models("models/marts/*.yml").items()
        for column in model["columns"]
        if column["description"]
    }


def test_the_data_dictionary_is_current():
    assert generated.DICTIONARY.read_text() == generated.dictionary(), "run `make renew`"


def test_the_village_has_the_same_people_on_every_machine(village):
    advice = "if the model changed on purpose, run `make renew`"
    assert generated.content_hash(village) == generated.VILLAGE_HASH.read_text(), advice


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_every_query_in_the_docs_runs(towns):
    queries = [query for page in PAGES for query in blocks(page, "sql")]
    assert len(queries) >= 8
    for query in queries:
        assert towns.sql(query), query


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("guide", "unipersonale"),
        ("importing", "counts.csv"),
        ("solver", "people.csv"),
        ("sources", "CC-BY-4.0"),
        ("viewer", "sito"),
    ],
)
def test_the_commands_of_a_page_run(village, tmp_path, page, expected):
    (commands,) = blocks(ROOT / f"docs/{page}.md", "sh")
    program = f'animarium() {{ {shlex.quote(sys.executable)} -m animarium "$@"; }}\n{commands}'
    assert expected in village.copy(tmp_path).run("bash", "-e", "-c", program).output


def test_links_in_the_docs_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
