"""A fictional town's true residents, against ours, on tables that no source gave us."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.labels.vocabulary import LABELS, TRAITS
from animarium.maxent.problem import Ints
from animarium.rings.households.kinship import FACETS, SHAPE, Members
from animarium.rings.households.step import add_households
from animarium.rings.job import Job, Residents
from animarium.validation.figures import Figure, populations

Columns = dict[str, Ints]
Scope = tuple[str, ...]

CODED = ("sesso", *TRAITS)
# The census crosses these too, but in four classes of age.
BY_YEAR = (("eta_anni", "istruzione"), ("eta_anni", "condizione"))
# The person is the household's reference person.
HOUSEHOLDS = (
    ("tipo",),
    ("tipo", "componenti"),
    ("tipo", "eta"),
    ("tipo", "sesso"),
    ("tipo", "stato_civile"),
    ("tipo", "cittadinanza"),
)
# `posizione` is the place in the household, with a parent's youngest child.
MEMBERS = (
    ("posizione", "sesso", "condizione"),
    ("posizione", "sesso", "istruzione"),
    ("posizione", "background"),
)
# Each of these people, beside the trait of their household's reference person.
RELATED = {
    "P": ("istruzione", "condizione", "background"),
    "F": ("istruzione", "background", "origine_genitori"),
}


def truth_figures(job: Job, truth: pa.Table) -> Iterator[Figure]:
    made = populations(job)
    for residents in made.values():
        add_households(job, residents)
    sections = job.tables["chosen_sections"]
    zone = np.unique(sections["zona"].fill_null("").to_numpy(), return_inverse=True)[1]
    people = {method: _columns(residents, zone) for method, residents in made.items()}
    true = _columns(_coded(truth, sections["sezione"].to_pylist()), zone)
    rng = job.rng("validation")

    names = ("zona",) * bool(zone.any()) + ("eta", *CODED)
    crossed = _crossed(job)
    tests = {
        test: [s for s in combinations(names, size) if not any(set(s) <= c for c in crossed)]
        for test, size in (("pairs", 2), ("triples", 3))
    }
    unrelated = {name: rng.permutation(codes) for name, codes in true.items()}
    yield from _compare({**tests, "years": list(BY_YEAR)}, people | {"null": unrelated}, true, rng)

    yield from _member_figures(people, true, rng)

    homes = {method: _reference_people(columns) for method, columns in people.items()}
    true = _reference_people(true)
    alone = LABELS["tipo"].index("unipersonale")
    others = [code for code in range(len(LABELS["tipo"])) if code != alone]
    guessed = np.where(true["tipo"] == alone, alone, rng.choice(others, len(true["tipo"])))
    homes["null"] = true | {"tipo": guessed}
    yield from _compare({"households": list(HOUSEHOLDS)}, homes, true, rng)


def _member_figures(
    people: Mapping[str, Columns], true: Columns, rng: np.random.Generator
) -> Iterator[Figure]:
    """The null shuffles the true traits among people of one sex, age and citizenship."""
    peers = [true[name] for name in ("sesso", "eta", "cittadinanza")]
    seats, shuffled = np.lexsort(peers), np.lexsort([rng.random(len(peers[0])), *peers])
    source = shuffled[np.argsort(seats)]
    people = {**people, "null": true | {name: true[name][source] for name in TRAITS}}
    yield from _compare({"members": list(MEMBERS)}, people, true, rng)
    for role, traits in RELATED.items():
        scopes: list[Scope] = [(name, f"R's {_theirs(name)}") for name in traits]
        related = {method: _beside_reference(columns, role) for method, columns in people.items()}
        for figure in _compare({"members": scopes}, related, _beside_reference(true, role), rng):
            yield replace(figure, subject=f"{role}'s {figure.subject}")


def _theirs(trait: str) -> str:
    return "background" if trait == "origine_genitori" else trait


def _beside_reference(columns: Columns, role: str) -> Columns:
    chosen = columns["ruolo"] == LABELS["ruolo"].index(role)
    reference = columns["riferimento"][chosen]
    own = {name: columns[name][chosen] for name in CODED}
    return own | {f"R's {name}": columns[name][reference] for name in TRAITS}


def _compare(
    tests: Mapping[str, list[Scope]],
    methods: Mapping[str, Columns],
    true: Columns,
    rng: np.random.Generator,
) -> Iterator[Figure]:
    rows = len(true["sesso"])
    one, another = (
        {name: codes[chosen] for name, codes in true.items()}
        for chosen in rng.integers(0, rows, (2, rows))
    )
    for test, scopes in tests.items():
        for scope in scopes:
            distances = {name: distance(made, true, scope) for name, made in methods.items()}
            yield Figure(test, " x ".join(scope), **distances, floor=distance(one, another, scope))


def distance(one: Columns, other: Columns, scope: Scope) -> float:
    """Return the total-variation distance between two populations' tables."""
    shape = [max(one[name].max(), other[name].max()) + 1 for name in scope]
    first, second = (
        np.bincount(np.ravel_multi_index([side[n] for n in scope], shape), None, np.prod(shape))
        for side in (one, other)
    )
    return float(np.abs(first / first.sum() - second / second.sum()).sum() / 2)


def _crossed(job: Job) -> set[frozenset[str]]:
    """Return the attributes that each block of the sources speaks of together."""
    blocks: dict[str, set[str]] = {}
    for cell in job.tables["constraint_cells"].to_pylist():
        named = {name for name in ("zona", *CODED) if cell[name] is not None}
        ages = {"eta"} if cell["eta_min"] is not None else set()
        blocks.setdefault(cell["block"], set()).update(named | ages)
    return set(map(frozenset, blocks.values()))


def _coded(truth: pa.Table, sections: list[str]) -> Residents:
    residents = Residents({"eta_anni": truth["eta_anni"].to_numpy()})
    lists = {name: LABELS[name] for name in (*CODED, "ruolo", "tipo")}
    homes = tuple(truth["id_nucleo"].drop_null().unique().to_pylist())
    for name, labels in (lists | {"sezione": tuple(sections), "id_nucleo": homes}).items():
        codes = pc.index_in(truth[name].cast(pa.string()), pa.array(labels, pa.string()))
        residents.codes[name] = codes.fill_null(-1).to_numpy()
    residents.codes["tipo_nucleo"] = residents.codes["tipo"]
    return residents


def _columns(residents: Residents, zone_of_section: Ints) -> Columns:
    codes = residents.codes
    home = codes["id_nucleo"] + 1
    nobody = np.zeros(len(home), bool)
    members = Members(home - 1, codes["ruolo"], codes["eta_anni"], codes["sesso"], nobody, nobody)
    facets = dict(zip(FACETS, np.unravel_index(members.situations, SHAPE), strict=True))
    return {name: codes[name] for name in (*CODED, "eta_anni", "ruolo")} | {
        "posizione": facets["place"] * len(FACETS["youngest"]) + facets["youngest"],
        "riferimento": members.references[members.home],
        "zona": zone_of_section[codes["sezione"]],
        "eta": np.minimum(codes["eta_anni"], 85) // 5,
        "tipo": codes["tipo_nucleo"],
        "componenti": np.minimum(np.bincount(home)[home], 6),
    }


def _reference_people(columns: Columns) -> Columns:
    chosen = columns["ruolo"] == LABELS["ruolo"].index("R")
    return {name: codes[chosen] for name, codes in columns.items()}
