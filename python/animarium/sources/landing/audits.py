"""The registry and its three audits, as rows for `animarium sources`."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path

from animarium.labels.vocabulary import is_fictional
from animarium.sources.comuni.gazetteer import Comune
from animarium.sources.comuni.terms import find, minding_quotes
from animarium.sources.landing.embedded import BOLOGNA
from animarium.sources.landing.holdings import REGISTER_FLOW, Holdings
from animarium.sources.registry import catalogue, registry
from animarium.sources.registry.attributions import licence_label
from animarium.sources.registry.catalogue import Entry
from animarium.storage.workspace import Workspace

Row = dict[str, str | int]

INTACT, MISSING, DIFFERENT = "intact", "missing", "different"
MOST_NAMED = 3  # files of one source

# What a comune can have, and the sources or raw tables that give it.
LAYERS = {
    "sections": ("sections",),
    "register": (REGISTER_FLOW, "istat_demo_residenti", "utente_residenti"),
    "citizenship": ("istat_cens_sesso_eta_cittadinanza",),
    "education": ("istat_cens_istruzione_eta",),
    "education by citizenship": ("istat_cens_istruzione_cittadinanza",),
    "condition": ("istat_cens_condizione_eta",),
    "condition by citizenship": ("istat_cens_condizione_cittadinanza",),
    "countries": ("istat_cens_stranieri_paesi",),
    "background": ("istat_cens_background",),
    "household sizes": ("istat_cens_famiglie_componenti",),
    "household types": ("istat_cens_famiglie_tipo",),
    "family nuclei": ("istat_cens_nuclei_tipo",),
    "people in institutions": ("istat_cens_famiglie_popolazione",),
    "outlines": ("geometry",),
    "addresses": ("addresses",),
    "incomes": ("tax_incomes",),
}
# Few comuni have these, so their absence is not a lack.
EXTRAS = {
    "constraint set": "constraint_cells",
    "households by size": "household_cells",
    "zone look-up": "zone_lookup",
    "local countries": "local_countries",
    "totals": "comune_totals",
}


def listing(workspace: Workspace) -> list[Row]:
    return _row_per_source(workspace, lambda entry: {"title": str(entry.get("titolo") or "")})


def held(workspace: Workspace) -> list[Row]:
    """Return the sources that have imported files and then those with downloads, latest first."""
    entries = registry.load(workspace)
    names: dict[tuple[str, str], list[str]] = defaultdict(list)
    for file in sorted(entries.files, key=lambda file: (bool(file.origin), -file.sequence)):
        names[file.source_id, "downloaded" if file.origin else "imported"].append(file.name)
    return [
        {
            "source": source_id,
            "files": len(own),
            "how": how,
            "licence": licence_label(entries.sources[source_id]),
            "names": ", ".join(own[:MOST_NAMED])
            + f" and {len(own) - MOST_NAMED:,} more" * (len(own) > MOST_NAMED),
        }
        for (source_id, how), own in names.items()
    ]


def _row_per_source(workspace: Workspace, more: Callable[[Entry], Row]) -> list[Row]:
    entries = registry.load(workspace)
    files = Counter(file.source_id for file in entries.files)
    return [
        {
            "source": source_id,
            "files": files[source_id],
            "licence": licence_label(entry),
            **more(entry),
        }
        for source_id, entry in entries.sources.items()
    ]


def verification(workspace: Workspace) -> list[Row]:
    """Compare every registered file with its fingerprint."""
    return [
        {
            "state": _state(path, sha256),
            "source": file.source_id,
            "id": file.file_id,
            "file": str(path.relative_to(workspace.root)),
        }
        for file in registry.load(workspace).files
        for path, sha256 in file.fingerprints(workspace).items()
    ]


def _state(path: Path, sha256: str) -> str:
    if not path.exists():
        return MISSING
    return INTACT if path.is_file() and registry.sha256_of(path) == sha256 else DIFFERENT


def registry_faults(workspace: Workspace) -> list[str]:
    """Find the entries whose uses or ancestry make no sense, as a hand edit can leave them."""
    sources = registry.load(workspace).sources
    faults = []
    for source_id, entry in sources.items():
        allowed, forbidden, parents = (
            set(map(str, entry.get(field) or ()))
            for field in ("usabile_per", "non_usabile_per", "derivato_da")
        )
        faults += [
            f"{source_id}: '{use}' is in both usabile_per and non_usabile_per. Keep one."
            for use in sorted(allowed & forbidden)
        ]
        faults += [
            f"{source_id}: derivato_da names '{parent}', which has no entry."
            for parent in sorted(parents - sources.keys())
        ]
    return faults


def coverage(workspace: Workspace, terms: Sequence[str]) -> list[Row]:
    """Say what each of these comuni has and lacks; without terms, each built or with a base."""
    holdings = Holdings(workspace)
    gazetteer = holdings.gazetteer
    with minding_quotes(terms, lambda: gazetteer):
        comuni = [comune for term in terms for comune in find(term, gazetteer)]
    if not terms:
        built = set(workspace.published())
        comuni = [c for c in gazetteer.comuni if c.with_sources or c.codes & built]
    has_survey = holdings.has_any("avq_microdati")
    return [
        _coverage_of(comune, holdings, has_survey)
        for _, comune in sorted({comune.code: comune for comune in comuni}.items())
    ]


def _coverage_of(comune: Comune, holdings: Holdings, has_survey: bool) -> Row:
    present = {
        layer: any(holdings.has(comune, kind) for kind in kinds) for layer, kinds in LAYERS.items()
    }
    present["commuting matrix"] = holdings.has_commuters(comune)
    present["schools"] = holdings.has_schools(comune)
    present["survey"] = has_survey
    has = [layer for layer, is_present in present.items() if is_present]
    has += [layer for layer, kind in EXTRAS.items() if holdings.has(comune, kind)]
    lacks = [layer for layer, is_present in present.items() if not is_present]
    if comune.counted:
        has.append("packaged census")
    if comune.code == BOLOGNA:
        has.append("embedded counts")
    if is_fictional(comune.code):
        has, lacks = ["fictional sources"], []
    return {
        "comune": comune.code,
        "name": comune.name,
        "buildable": "yes" if comune.buildable else "no",
        "has": ", ".join(has),
        "lacks": ", ".join(lacks),
    }


def licences(workspace: Workspace) -> list[Row]:
    return _row_per_source(workspace, _redistribution)


def _redistribution(entry: Entry) -> Row:
    unknown = {"ridistribuibile": None, "condizioni": "read the licence"}
    licence = catalogue.licences().get(str(entry.get("licenza") or "non-dichiarata"), unknown)
    allowed = entry.get("ridistribuibile", licence["ridistribuibile"])
    withheld = licence["ridistribuibile"] and not allowed
    return {
        "redistribute": "unknown" if allowed is None else "yes" if allowed else "no",
        "terms": str(entry.get("nota") or "") if withheld else licence["condizioni"],
    }
