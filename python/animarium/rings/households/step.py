"""Households: each resident gets a household of their section, or none, and a role in it."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from animarium.maxent.random import new_state
from animarium.rings.households import descent, records, standing
from animarium.rings.households.assembly import Census, Households, Plan, form_households
from animarium.rings.households.dealing import gather_areas
from animarium.rings.households.kinship import Members, ordered
from animarium.rings.households.minors import lend_adults
from animarium.rings.households.model import Parameters, Repertoire, build_model
from animarium.rings.households.odds import STAGES, Odds, Term
from animarium.rings.households.pools import with_pools
from animarium.rings.households.survey_odds import estimate
from animarium.rings.households.targets import UNCOUNTED
from animarium.rings.households.ties import AGE, LABELLED, SECTION, ZONE, Codes, Ties, combined
from animarium.rings.job import Job, Metric, Residents
from animarium.rings.people.step import COLUMNS as PERSON
from animarium.rings.step import LABEL, Step
from animarium.vocabulary import LABELS

STATUS = "stato_civile"
EXCHANGED = (AGE, STATUS, *standing.TRAITS, *descent.TRAITS, "area")

_NUCLEI = ("couples", "married_couples", "lone_fathers", "lone_mothers")  # in the order of traits
_SURVEYED = ("household", "place", "age", "sex", "is_foreign", "is_married", "education", "works")
_EXCEPTIONS = {
    "figliastri": "Children whose background can follow from only one of a couple",
    "figli_background_forzato": "Children whom the counts keep from their parents' citizenship",
    "figli_origine_forzata": "Children whom the counts keep from their parents' origin",
    "fratelli_origine_diversa": "Households whose children differ in their parents' origin",
    "fratelli_cittadinanza_diversa": "Households whose minor children differ in citizenship",
}
_FOREIGN = LABELS["cittadinanza"].index("FRG")
_STATUS_BAND = 10  # years; a section has too few people of one age to exchange statuses


def add_households(job: Job, residents: Residents) -> None:
    job = with_pools(job, residents)
    sizes = job.tables["household_sizes"]
    if not sizes.num_rows or not len(residents):
        return
    sections = residents.labels[SECTION]
    census = _census(sizes, job.tables["household_counts"], {s: n for n, s in enumerate(sections)})
    # People of a section lie together, which the exchanges are much the faster for.
    order = ordered(residents.codes[SECTION].astype(np.int64))
    codes = {
        name: residents.codes[name][order].astype(np.int32)
        for name in (*LABELLED, AGE, ZONE, SECTION)
    }
    ties = Ties.of(
        *(job.tables[n] for n in ("placed_columns", "constraint_cells", "impossible_cells"))
    )

    formed = _seat(job, codes, census, ties)
    codes[STATUS] = formed.status.astype(np.int32)
    codes |= _match(job, codes, formed, ties, residents.metrics)

    back = np.empty_like(order)
    back[order] = np.arange(len(order))
    numbers = np.arange(len(formed.section)) - np.searchsorted(formed.section, formed.section) + 1
    names = zip(formed.section.tolist(), numbers.tolist(), strict=True)
    residents.set_coded(
        "id_nucleo", formed.home[back], [f"{sections[s]}-{n:06d}" for s, n in names]
    )
    residents.codes["nucleo"] = formed.home[back]
    residents.set_coded("ruolo", formed.role[back], LABELS["ruolo"])
    residents.set_coded("tipo_nucleo", _types(formed)[back], LABELS["tipo"])
    for name in EXCHANGED:
        residents.codes[name] = codes[name][back].astype(residents.codes[name].dtype)


def _seat(job: Job, codes: dict[str, NDArray[Any]], census: Census, ties: Ties) -> Households:
    """Form the households. Ages may change places first, in `codes`."""
    rng = job.rng("households")
    parameters = Parameters.from_rows(job.tables["household_parameters"].to_pylist())
    plan = Plan.of(census, codes[SECTION], codes[AGE], parameters, rng)
    source = lend_adults(codes, np.diff(plan.bounds), ties, rng)
    codes |= {name: codes[name][source] for name in EXCHANGED}

    years = _STATUS_BAND if ties.by_section.stating([STATUS]) else 1
    groups = combined(ties.peers(codes, [STATUS], nearby=False), codes[AGE] // years)
    model = build_model(parameters, _repertoire(job, parameters))
    return form_households(_people(codes), groups, plan, model, parameters, rng, job.threads)


def _match(job: Job, codes: Codes, formed: Households, ties: Ties, metrics: list[Metric]) -> Codes:
    """Exchange the traits that seating paid no heed to."""
    foreign, married = codes["cittadinanza"] == _FOREIGN, formed.status == records.MARRIED
    members = Members(formed.home, formed.role, codes[AGE], codes["sesso"], foreign, married)
    odds = _odds(_terms(job, metrics))
    state = new_state(job.rng("standing"))
    with ThreadPoolExecutor(1) as pool:
        work = pool.submit(standing.match_standing, members, codes, ties, odds, state)
        if ties.crosses(standing.TRAITS, descent.TRAITS) or job.threads == 1:
            codes = {**codes, **work.result()}
        born = descent.match_descent(members, codes, ties, odds["descent"], job.rng("descent"))
    metrics += [
        Metric(name, born.exceptions[name], note=note) for name, note in _EXCEPTIONS.items()
    ]
    traits = work.result() | born.traits
    return traits | {"area": gather_areas({**codes, **traits}, formed.home, ties, job.rng("areas"))}


def _terms(job: Job, metrics: list[Metric]) -> tuple[Term, ...]:
    """Return the seed's terms, with the odds that the region's survey gives where there is one."""
    terms = Term.from_rows(job.tables["household_odds"].to_pylist())
    survey = job.tables["survey_members"]
    if not survey.num_rows:
        return terms
    found = _estimates(terms, np.array([survey[name] for name in _SURVEYED], np.int64).tobytes())
    note = "Odds in the survey's households; null: the embedded odds"
    metrics += [
        Metric("odds_indagine", found[t.term], t.odds, t.term, note)
        for t in terms
        if t.term in found
    ]
    return tuple(replace(term, odds=found.get(term.term, term.odds)) for term in terms)


# The comuni of a region share a survey, and all comuni the seed.
@lru_cache(maxsize=4)
def _estimates(terms: tuple[Term, ...], survey: bytes) -> Mapping[str, float]:
    *people, foreign, married, level, works = np.frombuffer(survey, np.int64).reshape(
        len(_SURVEYED), -1
    )
    home, role, age, sex = people
    return estimate(terms, Members(home, role, age, sex, foreign > 0, married > 0), level, works)


@lru_cache(maxsize=4)
def _odds(terms: tuple[Term, ...]) -> Mapping[str, Odds]:
    return {stage: Odds(terms, stage) for stage in STAGES}


def _people(codes: Codes) -> records.Records:
    people = np.zeros(len(codes[AGE]), records.PERSON)
    people["section"], people["age"] = codes[SECTION], codes[AGE]
    people["sex"], people["status"] = codes["sesso"], codes[STATUS]
    people["foreign"] = codes["cittadinanza"] == _FOREIGN
    return people


def _census(sizes: pa.Table, counts: pa.Table, row_of: dict[str, int]) -> Census:
    classes = np.zeros((len(row_of), records.SIZES), np.int64)
    rows = [row_of[section] for section in sizes["sezione"].to_pylist()]
    for size in range(records.SIZES):
        classes[rows, size] = sizes[f"size_{size + 1}"].to_numpy()
    count: dict[str, Any] = {row["subject"]: row for row in counts.to_pylist()}
    nuclei = tuple(count[name]["target"] if name in count else UNCOUNTED for name in _NUCLEI)
    outside = count.get("in_institutions", {"target": None, "same_date": False})
    return Census(classes, nuclei, outside["target"], outside["same_date"])


def _repertoire(job: Job, parameters: Parameters) -> Repertoire:
    embedded = Repertoire.from_rows(job.tables["household_forms"].to_pylist(), "share")
    surveyed = Repertoire.from_rows(job.tables["household_repertoire"].to_pylist(), "households")
    return surveyed.filled_by(embedded, parameters["repertoire"]["model_households"])


def _types(formed: Households) -> NDArray[np.int8]:
    """The type follows the reference person's own partner and children, whoever else is there."""

    def members(chosen: NDArray[np.bool_]) -> NDArray[np.int64]:
        return np.bincount(formed.home[chosen], minlength=len(formed.section))

    partner = members(formed.role == records.PARTNER) > 0
    children = members(formed.role == records.CHILD) > 0
    rules = {
        "unipersonale": members(formed.home >= 0) == 1,
        "coppia_con_figli": partner & children,
        "coppia_senza_figli": partner,
        "monogenitore": children,
    }
    code = LABELS["tipo"].index
    types = np.select(list(rules.values()), [code(name) for name in rules], code("altro"))
    return np.append(types, -1).astype(np.int8)[formed.home]


def _house_in_own_sections(job: Job, residents: Residents) -> None:
    """The pools that may stand in for sections do not outlast the step."""
    sections = residents.codes[SECTION], residents.labels[SECTION]
    add_households(job, residents)
    residents.set_coded(SECTION, *sections)


STEP = Step.on_residents(
    _house_in_own_sections,
    {
        "nucleo": pa.int32(),
        **dict.fromkeys(("id_nucleo", "ruolo", "tipo_nucleo"), LABEL),
        "sezione": LABEL,
        **PERSON,
    },
    reads=["sezione", *PERSON],
    needs=["household_sizes"],
)
