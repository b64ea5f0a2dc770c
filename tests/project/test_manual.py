"""Run what the manual shows. A block that a page gains is found and run, or it fails here.

Two things are checked but not run: the benchmarks, and the commands named inside a sentence or a
table, which mostly have placeholders.
"""

import ast
import importlib
import re
import shlex
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
import typer

from animarium import demo
from animarium.cli import create_app
from animarium.publish.site.page import PAGE_DIR
from support import ROOT, Home

INDEX = ROOT / "docs/README.md"
PATHS = (ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/**/*.md")))
PAGES = {"index" if path == INDEX else path.stem: path for path in PATHS}
WORKED_EXAMPLES = (ROOT / "tests/narrative/test_worked_examples.py").read_text("utf-8")
OWN_PROJECT = "dbt"  # test_own_project.py runs its examples
WORKED_PAGES = ("personas", "export", "query")
FENCED = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.M | re.S)
HAS_VIEWER = (PAGE_DIR / "index.html").exists()
ANIMARIUM = (sys.executable, "-m", "animarium")
# What a page's commands must print, beyond ending well.
EXPECTED = {
    "README": ("Modena (", "75+", "Completed successfully"),
    "add-data": ("007098 Prova", "007099 Prova", "counts.csv", "CC-BY-4.0"),
    "build": ("Setteville (",),
    "first-population": ("unipersonale",),
    "fit": ("1,000 people",),
    "validation": ("Pairs", "Household types", "Borgo Immaginario"),
    "view": ("sito",),
}


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, *languages):
    found = FENCED.findall(text(page)) if page != OWN_PROJECT else []
    return [block for block in found if block[0] in languages]


def pages_with(*languages):
    return [page for page in PAGES if page not in WORKED_PAGES and blocks(page, *languages)]


@pytest.mark.parametrize("page", PAGES)
def test_every_block_is_of_a_kind_that_is_run(page):
    assert text(page).count("```") == 2 * len(FENCED.findall(text(page)))
    for block in FENCED.finditer(text(page)):
        if page == OWN_PROJECT:
            assert block[1] in ("console", "yaml") or block[2].startswith("-- "), block[0]
        elif page not in WORKED_PAGES:
            assert block[1] in ("sql", "sh", "console", "python", "csv", "mermaid"), block[0]
        elif block[1] == "python":
            heading = re.findall(r"^##+ (.*)", text(page)[: block.start()], re.M)[-1]
            assert f'"{heading}"' in WORKED_EXAMPLES, f"no worked example runs {heading!r}"
        else:
            assert block[1] in ("sql", "sh") and f'"{page}"' in WORKED_EXAMPLES, block[0]


def test_every_query_gives_rows(towns):
    queries = [query for page in PAGES for _, query in blocks(page, "sql")]
    assert len(queries) >= 8
    for query in queries:
        assert towns.sql(query), query


@pytest.mark.parametrize("page", pages_with("csv"))
def test_every_table_is_imported(page, tmp_path):
    for _, table in blocks(page, "csv"):
        (tmp_path / "table.csv").write_text(table, "utf-8")
        assert (
            "table.csv"
            in Home(tmp_path).animarium("import", "table.csv", "--comune", "007099").stdout
        )


def workbook(folder, *towns):
    return next(path for path in demo.write_towns(towns, folder) if path.suffix == ".xlsx")


@pytest.fixture
def smaller_towns(monkeypatch):
    """The manual's cities and regions take minutes to write: write two villages of each."""
    write = demo.write_towns

    def write_smaller(towns, folder, **options):
        small = [
            replace(town, residents=200, sections=4, zones=min(town.zones, 2)) for town in towns[:2]
        ]
        return write(small, folder, **options)

    monkeypatch.setattr(demo, "write_towns", write_smaller)


def run_shell(home, script):
    alias = f'animarium() {{ {shlex.join(ANIMARIUM)} "$@"; }}'
    return home.run("bash", "-e", "-c", f"{alias}\n{script}").output


def run_typed(home, line):
    """Run a line that follows a `$` prompt."""
    program, *arguments = shlex.split(line, comments=True)
    if program == "make":
        # These are what runs this very test.
        assert re.search(rf"\bmake {arguments[0]}\b", (ROOT / ".ci/run").read_text()), line
    elif program == "source":
        assert f"BIN := {Path(arguments[0]).parent}\n" in (ROOT / "Makefile").read_text(), line
    elif program == "dbt":
        return home.dbt(*arguments).output
    elif arguments == ["view"] and not HAS_VIEWER:
        assert "Node.js" in home.animarium("view", code=2).stderr
    elif arguments == ["view"]:
        with home.serving(*ANIMARIUM, "view") as get:
            assert b"Bologna" in get("comuni.json")
    else:
        return run_shell(home, line)
    return ""


@pytest.mark.parametrize("page", pages_with("sh", "console", "python"))
def test_the_commands_of_a_page_run(page, request, tmp_path, monkeypatch):
    shown = blocks(page, "sh", "console", "python")
    code = "".join(block for _, block in shown)
    if "animarium site" in code and not HAS_VIEWER:
        pytest.skip("the viewer is not built: install Node.js, then `make viewer`")
    built = request.getfixturevalue("towns" if re.search("037006|999001", code) else "village")
    home = built.copy(tmp_path / "home")
    monkeypatch.chdir(home.root)
    monkeypatch.setenv("ANIMARIUM_HOME", str(home.root))
    if "write_towns" in code:
        request.getfixturevalue("smaller_towns")
    for name in re.findall(r"\bvariazioni_\w+\.xlsx", code):
        shutil.copy(request.getfixturevalue("shared_data") / "comuni" / name, name)
    for name in re.findall(r"\bR02_\w+\.xlsx", code):
        towns = [demo.Town(c, "Prova", 150, sections=2, region="02") for c in ("007098", "007099")]
        workbook(tmp_path / "istat", *towns).rename(name)

    said, expected = "", list(EXPECTED.get(page, ()))
    for language, block in shown:
        if language == "python":
            exec(block, {})
        elif language == "sh":
            said += run_shell(home, block)
        else:
            # A province shrinks to the two invented villages of its workbook.
            typed = re.findall(r"^\$ (.*)", block.replace("'007*'", "'00709*'"), re.M)
            assert typed, block
            said += "".join(run_typed(home, line) for line in typed)
            expected += re.findall(r"^(?!\$ | *\.\.\.$).+", block, re.M)  # the output shown
    assert [part for part in expected if part not in said] == [], said


def mentions(pattern):
    prose = (FENCED.sub("", text(page)) for page in PAGES)
    spans = {span for page in prose for span in re.findall(r"`([^`]+)`", page)}
    found = sorted(match[1] for span in spans if (match := re.match(pattern, span, re.S)))
    assert found
    return found


def test_commands_named_in_the_text_exist_with_their_flags():
    program = typer.main.get_command(create_app())
    for line in mentions(r"animarium (.*)"):
        command, words = program, line.split()
        while words and not words[0].startswith("-") and hasattr(command, "commands"):
            assert words[0] in command.commands, line
            command = command.commands[words.pop(0)]
        flags = {flag for option in command.params for flag in option.opts + option.secondary_opts}
        assert set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", line)) <= flags | {"--help"}, line


def test_make_targets_named_in_the_text_exist():
    for target in mentions(r"make (\w+)$"):
        subprocess.run(["make", "--dry-run", target], cwd=ROOT, check=True, capture_output=True)


def test_benchmarks_named_in_the_text_find_what_they_import():
    for script in mentions(r"(?:python )?(benchmarks/\S+\.py)"):
        for node in ast.walk(ast.parse((ROOT / script).read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("animarium"):
                module = importlib.import_module(node.module)
                for name in (alias.name for alias in node.names):
                    if not hasattr(module, name):
                        importlib.import_module(f"{node.module}.{name}")


def test_every_page_is_tested_and_in_the_index():
    assert len(PAGES) == len(PATHS), "two pages have one name"
    assert {*EXPECTED} <= {*pages_with("sh", "console", "python")}
    listed = re.findall(r"\]\(([^)#]+)", text("index"))
    unlisted = set(PATHS) - {(INDEX.parent / target).resolve() for target in listed}
    assert unlisted == {INDEX, ROOT / "README.md"}


def test_links_lead_somewhere():
    for page, path in PAGES.items():
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text(page)):
            linked = path.parent / (target or path.name)
            assert linked.exists(), f"{path.name}: {target}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8").lower(), re.M)
                anchors = {re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in headings}
                assert anchor in anchors, f"{path.name}: {target}#{anchor}"
