"""Data flows one way: no module imports, and no model reads, what comes after it."""

import ast
import json
import re
from graphlib import TopologicalSorter
from itertools import pairwise

import pytest

from support import ROOT

PACKAGE = ROOT / "python/animarium"
LAYERS = (
    *("errors", "storage", "labels", "maxent", "rings", "demo", "sources", "fitting", "publish"),
    *("build", "narrative", "validation", "api", "cli"),
)
STEPS = ("raw", "staging", "constraints", "rings", "diagnostics", "release", "marts", "exports")
MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__"): path
    for path in set(PACKAGE.rglob("*.py")) - set(PACKAGE.glob("__*.py"))
}


def modules_imported(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for name in (f"{prefix}{alias.name}" for alias in node.names):
                if name.startswith("animarium."):
                    name = name.removeprefix("animarium.")
                    yield name if name in MODULES else name.rpartition(".")[0]


IMPORTS = {name: set(modules_imported(path)) & set(MODULES) for name, path in MODULES.items()}


def test_a_module_imports_only_earlier_layers():
    def layer(module):
        return LAYERS.index(module.split(".")[0])

    assert "rings.job" in IMPORTS["build.inputs"]
    assert not [(a, b) for a, found in IMPORTS.items() for b in found if layer(b) > layer(a)]


def test_no_modules_import_each_other_in_a_circle():
    assert len(list(TopologicalSorter(IMPORTS).static_order())) == len(MODULES)


def test_no_files_of_the_viewer_import_each_other_in_a_circle():
    files = {path.with_suffix(""): path for path in ROOT.glob("viewer/src/**/*.ts*")}
    graph = {}
    for name, path in files.items():
        targets = re.findall(r"""from ["'](\.[^"']*?)(?:\.tsx?)?["']""", path.read_text())
        found = [(path.parent / target).resolve() for target in targets]
        graph[name] = [target if target in files else target / "index" for target in found]
    assert sum(map(len, graph.values())) > len(files)
    assert set(TopologicalSorter(graph).static_order()) >= set(files)


@pytest.fixture(scope="module")
def nodes(village):
    manifest = json.loads((village.root / "warehouse/dbt/target/manifest.json").read_text())
    return {key: node for key, node in manifest["nodes"].items() if node["resource_type"] != "test"}


def parents(node, nodes):
    return [nodes[key] for key in node["depends_on"].get("nodes", ()) if key in nodes]


def test_a_model_reads_only_earlier_steps_and_only_staging_reads_sources(nodes):
    models = [node for node in nodes.values() if node["resource_type"] == "model"]
    step = {node["name"]: STEPS.index(node["fqn"][1]) for node in models}
    reads = {(node["name"], parent["name"]) for node in models for parent in parents(node, nodes)}
    assert ("population", "release") in reads
    assert not {(model, name) for model, name in reads if step.get(name, 0) > step[model]}
    assert {node["fqn"][1] for node in models if node["sources"]} == {"staging"}
    staging = [node for node in models if node["fqn"][1] == "staging"]
    assert not [node["name"] for node in staging if re.search(r"\bjoin\b", node["raw_code"])]


@pytest.mark.parametrize("ring", range(1, 6))
def test_the_tag_of_a_ring_selects_its_steps_and_all_that_they_need(ring, nodes):
    steps = [node for node in nodes.values() if ring in node["meta"].get("rings", ())]
    needed, waiting = set(), list(steps)
    while waiting:
        node = waiting.pop()
        if node["config"]["materialized"] != "ephemeral":
            needed.add(node["unique_id"])
        waiting += parents(node, nodes)
    tagged = {key for key, node in nodes.items() if f"ring{ring}" in node["tags"]}
    assert steps and needed <= tagged
    assert {nodes[key]["schema"] for key in tagged - needed} <= {"seeds", "constraints"}


def test_the_picture_in_the_manual_is_of_the_real_lineage(nodes):
    def ancestors(node):
        return {name for p in parents(node, nodes) for name in (p["name"], *above[p["name"]])}

    by_name, above = {node["name"]: node for node in nodes.values()}, {}
    graph = {name: [p["name"] for p in parents(node, nodes)] for name, node in by_name.items()}
    for name in TopologicalSorter(graph).static_order():
        above[name] = ancestors(by_name[name])
    drawn = set()
    for line in re.findall(r"^.* --> .*$", (ROOT / "docs/architecture.md").read_text(), re.M):
        for earlier, later in pairwise(re.findall(r"\w+", part) for part in line.split("-->")):
            assert all(set(earlier) <= above[name] for name in later), line
            drawn |= {*earlier, *later}
    assert {path.stem for path in ROOT.glob("models/rings/*.py")} <= drawn
