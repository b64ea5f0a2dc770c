"""Run what the pages show, as they show it."""

import re
import shlex

import pytest
from typer.testing import CliRunner

from animarium.cli import create_app
from support import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::animarium.AnimariumWarning")

PAGES = [ROOT / f"docs/how-to/{name}.md" for name in ("personas", "export", "query")]
SECTIONS = {
    section.partition("\n")[0]: section
    for page in PAGES
    for section in re.split(r"^#+ (?=[A-Z].*\n\n)", page.read_text("utf-8"), flags=re.MULTILINE)
}


def blocks(language, text):
    return re.findall(rf"^```{language}\n(.*?)^```", text, flags=re.MULTILINE | re.DOTALL)


@pytest.fixture
def example(towns, chat, tmp_path, monkeypatch):
    """Return a function that runs a section's Python and gives its variables."""
    monkeypatch.setenv("ANIMARIUM_HOME", str(towns.root))
    monkeypatch.setenv("LLM_URL", chat.url)
    monkeypatch.setenv("LLM_MODEL", "stand-in")
    monkeypatch.chdir(tmp_path)

    def run(heading):
        variables = {}
        exec("\n".join(blocks("python", SECTIONS[heading])), variables)
        return variables

    return run


def test_the_demographer(example, towns):
    table = example("A demographer: who lives alone in old age")["alone"]
    assert len(table) == towns.value("select count(*) from zones where comune = '999001'")
    assert ((table > 0) & (table < 1)).all(axis=None)


def test_the_transport_modeller(example, towns, tmp_path):
    zones = example("A transport modeller: homes and workers by zone")["zones"]
    employed = "select count(*) from population where comune = '999001' and condizione = 'occupato'"
    assert zones.EMPRES.sum() == towns.value(employed)
    assert (tmp_path / "scenario/population.xml").exists()


def test_the_epidemic_modeller(example, towns):
    found = example("An epidemic modeller: contacts at home")
    assert found["pairs"].to_numpy().sum() == towns.value(
        "select sum(componenti * (componenti - 1)) from households where comune = '999001'"
    )
    assert found["contacts"].loc["0-8", "35-49"] > found["contacts"].loc["0-8", "75+"]


def test_the_llm_agent_study(example):
    found = example("An LLM-agent study: does a story set the level of trust")
    assert len(found["agents"]) == found["report"]["agents"] == 12
    assert [result["n"] for result in found["report"]["results"]] == [12] * 3


@pytest.mark.parametrize(
    "command",
    [
        line
        for text in SECTIONS.values()
        for block in blocks("sh", text)
        for line in block.splitlines()
    ],
)
def test_commands(example, command):
    program, *arguments = shlex.split(command)
    done = CliRunner().invoke(create_app(), arguments, catch_exceptions=False)
    assert (program, done.exit_code) == ("animarium", 0)
    assert re.search("fictional town|comune immaginario", done.stdout)
