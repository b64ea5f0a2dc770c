"""Rules about the project itself."""

import ast
import re
import shlex
import subprocess
import sys
import tomllib

import pytest
import typer
import yaml
from typer.testing import CliRunner

import generated
from animarium.cli import create_app
from support import ROOT

PACKAGE = ROOT / "python/animarium"
PROGRAM = typer.main.get_command(create_app())
KERNELS_MAY_IMPORT = {
    "maxent": ("animarium.maxent",),
    "rings": (
        *(
            "animarium.maxent",
            "animarium.rings",
            "animarium.labels.vocabulary",
        ),
        *(
            "animarium.labels.country_names",
            "animarium.errors",
            "animarium.storage.workspace",
            "pyarrow",
        ),
    ),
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
    kernels = set((PACKAGE / folder).rglob("*.py")) - {PACKAGE / "maxent/compiling.py"}
    found = {name for path in kernels for name in imports(path)}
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


def commands(group, path=("animarium",)):
    yield pytest.param(path, group, id=" ".join(path))
    for name, command in getattr(group, "commands", {}).items():
        yield from commands(command, (*path, name))


@pytest.mark.parametrize(("path", "command"), list(commands(PROGRAM)))
def test_every_help_has_an_example_that_parses(path, command):
    examples = re.findall(r"Example: (.*?)(?:\n\n|\Z)", command.help, re.S)
    assert examples
    for example in examples:
        words = shlex.split(example)
        assert tuple(words[: len(path)]) == path
        named, arguments = PROGRAM, words[1:]
        while arguments and arguments[0] in getattr(named, "commands", {}):
            named = named.commands[arguments.pop(0)]
        named.make_context(words[0], arguments)


def test_the_list_of_commands_cuts_no_summary_short():
    listed = CliRunner().invoke(create_app(), ["--help"]).stdout.partition("Commands:")[2]
    assert "collisions" in listed
    assert "..." not in listed


def test_the_version_is_the_same_everywhere():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert CliRunner().invoke(create_app(), ["--version"]).stdout == f"animarium {version}\n"
    for name in ("dbt_project.yml", "CITATION.cff"):
        assert yaml.safe_load((ROOT / name).read_text("utf-8"))["version"] == version


def test_every_kernel_is_compiled_through_the_one_decorator():
    users = {
        path.name
        for path in PACKAGE.rglob("*.py")
        if re.search(r"\bn?jit\(|@n?jit", path.read_text())
    }
    assert users == {"compiling.py"}


def test_every_model_and_mart_column_is_described(village):
    described = generated.described_models()
    models = {path.stem for path in ROOT.glob("models/**/*") if path.suffix in (".sql", ".py")}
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
