"""The catalogue is complete, and what is written from it is current."""

import importlib.util
import re

import pytest
import yaml

from animarium.sources.landing import audits
from animarium.sources.readers.common.reader import raw_schemas
from animarium.sources.registry import attributions, catalogue, documents
from animarium.storage.workspace import Workspace
from support import ROOT, SHARED

ENTRIES = catalogue.entries()
REMEDY = "run `python -m animarium.sources.registry.documents`"


def test_every_entry_is_complete():
    texts = ("titolo", "ente", "attribuzione", "universo", "unita", "riferimento_temporale")
    for source_id, entry in ENTRIES.items():
        assert all(isinstance(entry[field], str) and entry[field] for field in texts), source_id
        assert entry["url"] is None or entry["url"].startswith("http"), source_id
        assert entry["licenza"] in catalogue.licences(), source_id
        assert entry["archiviazione"] in ("git", "locale", "remoto", "calcolata"), source_id
        assert {*entry["usabile_per"], *entry["non_usabile_per"]} <= catalogue.uses().keys()
        assert entry["impronta"] is None, source_id


def test_no_entry_contradicts_itself(tmp_path):
    assert audits.registry_faults(Workspace(tmp_path)) == []


def test_entries_name_real_readers_and_tables():
    for reader in {entry["lettore"] for entry in ENTRIES.values()} - {None}:
        assert importlib.util.find_spec(f"animarium.sources.readers.{reader}"), reader
    assert {name for entry in ENTRIES.values() for name in entry["tabelle"]} == set(raw_schemas())


def test_every_source_of_the_report_has_an_entry():
    report = SHARED / "report.tex"
    if not report.exists():
        pytest.skip("../shared/report.tex is absent")
    appendix = report.read_text(encoding="utf-8").split("A.3 The source")[-1].split("A.4 The")[0]
    ids = re.findall(r"^\\texttt\{(\w+(?:\\_\w+)+)\} [&(]", appendix, re.MULTILINE)
    assert len(ids) >= 29
    assert {name.replace("\\", "") for name in ids} <= ENTRIES.keys()


def test_the_committed_registry_is_current():
    """Files imported into the checkout, and what users say of their own, do not count."""
    stored = yaml.safe_load((ROOT / "fonti/registro.yaml").read_bytes())["fonti"]
    for source_id, entry in ENTRIES.items():
        fields = {name: value for name, value in stored[source_id].items() if name != "files"}
        assert fields == entry or source_id.startswith("utente_"), f"{source_id}: {REMEDY}"


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("fonti/ATTRIBUZIONI.md", lambda: attributions.render(ENTRIES)),
        ("models/raw/sources.yml", documents.dbt_sources),
    ],
)
def test_a_written_file_is_current(path, text):
    assert (ROOT / path).read_text(encoding="utf-8") == text(), REMEDY
