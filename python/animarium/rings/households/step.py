"""Households: each resident gets a household of their section, or none, and a role in it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS
from animarium.maxent.random import new_state
from animarium.maxent.threads import in_threads
from animarium.rings.households import descent, records, standing
from animarium.rings.households.assembly import CHUNK, Census, Households, Plan, form_households
from animarium.rings.households.dealing import gather_areas
from animarium.rings.households.kinship import Members
from animarium.rings.households.minors import lend_adults
from animarium.rings.households.model import Parameters, Repertoire, build_model
from animarium.rings.households.odds import STAGES, Odds, Term
from animarium.rings.households.pools import sections_or_pools
from animarium.rings.households.survey_odds import estimate
from animarium.rings.households.targets import UNCOUNTED
from animarium.rings.households.ties import AGE, LABELLED, SECTION, ZONE, Codes, Ties, combined
from animarium.rings.job import Job, Metric, Residents
from animarium.rings.remembering import remembered
from animarium.rings.sorting import ordered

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
    job, section, sections = sections_or_pools(job, residents)
    sizes = job.tables["household_sizes"]
    if not sizes.num_rows or not len(residents):
        return
    census = _census(sizes, job.tables["household_counts"], {s: n for n, s in enumerate(sections)})
    # People of a section lie together, which the exchanges are much the faster for.
    order = ordered(section)
    given = {name: residents.codes[name] for name in (*LABELLED, AGE, ZONE)} | {SECTION: section}
    codes = _gathered(given, order, job.threads)
    ties = Ties.of(
        *(job.tables[n] for n in ("placed_columns", "constraint_cells", "impossible_cells"))
    )

    formed = _seat(job, codes, census, ties)
    codes[STATUS] = formed.status.astype(np.int32)
    codes |= _match(job, codes, formed, ties, residents.metrics)

    back = np.empty_like(order)
    back[order] = np.arange(len(order))
    made = {name: codes[name] for name in EXCHANGED}
    made.update(id_nucleo=formed.home, ruolo=formed.role, tipo_nucleo=_types(formed))
    residents.codes |= _gathered(made, back, job.threads)
    residents.labels |= {"ruolo": LABELS["ruolo"], "tipo_nucleo": LABELS["tipo"]}
    residents.labels["id_nucleo"] = _names(formed.section, sections)


def _gathered(codes: Codes, rows: NDArray[np.int64], threads: int) -> dict[str, NDArray[Any]]:
    columns = in_threads(
        lambda name: codes[name][rows].astype(np.int32, copy=False), codes, threads
    )
    return dict(zip(codes, columns, strict=True))


def _seat(job: Job, codes: dict[str, NDArray[Any]], census: Census, ties: Ties) -> Households:
    """Form the households. Ages may change places first, in `codes`."""
    rng = job.rng("households")
    parameters = Parameters.from_table(job.tables["household_parameters"])
    plan = Plan.of(census, codes[SECTION], codes[AGE], parameters, rng)
    source = lend_adults(codes, np.diff(plan.bounds), ties, rng)
    codes |= {name: codes[name][source] for name in EXCHANGED}

    years = _STATUS_BAND if ties.by_section.stating([STATUS]) else 1
    groups = combined(ties.peers(codes, [STATUS], nearby=False), codes[AGE] // years)
    model = _model(*(job.tables[f"household_{n}"] for n in ("parameters", "forms", "repertoire")))
    return form_households(_people(codes), groups, plan, model, parameters, rng, job.threads)


def _match(job: Job, codes: Codes, formed: Households, ties: Ties, metrics: list[Metric]) -> Codes:
    """Exchange the traits that seating paid no heed to."""
    foreign, married = codes["cittadinanza"] == _FOREIGN, formed.status == records.MARRIED
    members = Members(formed.home, formed.role, codes[AGE], codes["sesso"], foreign, married)
    odds, estimates = _odds(job.tables["household_odds"], job.tables["survey_members"])
    metrics += estimates
    threads = job.threads if len(formed.home) > CHUNK else 1
    in_threads(lambda name: getattr(members, name), ("situations", "links"), threads)

    def stand() -> Codes:
        state = new_state(job.rng("standing"))
        return standing.match_standing(members, codes, ties, odds, state)

    def descend(given: Codes) -> descent.Descent:
        return descent.match_descent(members, given, ties, odds["descent"], job.rng("descent"))

    if ties.crosses(standing.TRAITS, descent.TRAITS):
        traits = stand()
        born = descend({**codes, **traits})
    else:
        tasks: list[Callable[[], Any]] = [stand, lambda: descend(codes)]
        traits, born = in_threads(lambda task: task(), tasks, threads)
    metrics += [
        Metric(name, born.exceptions[name], note=note) for name, note in _EXCEPTIONS.items()
    ]
    traits = {**traits, **born.traits}
    return traits | {"area": gather_areas({**codes, **traits}, formed.home, ties, job.rng("areas"))}


@remembered
def _odds(seed: pa.Table, survey: pa.Table) -> tuple[Mapping[str, Odds], list[Metric]]:
    """Return the odds of each stage: the seed's, or those that the region's survey gives."""
    terms, metrics = Term.from_rows(seed.to_pylist()), []
    if survey.num_rows:
        home, role, age, sex, foreign, married, level, works = np.array(
            [survey[name] for name in _SURVEYED], np.int64
        )
        found = estimate(
            terms, Members(home, role, age, sex, foreign > 0, married > 0), level, works
        )
        note = "Odds in the survey's households; null: the embedded odds"
        metrics = [
            Metric("odds_indagine", found[t.term], t.odds, t.term, note)
            for t in terms
            if t.term in found
        ]
        terms = tuple(replace(term, odds=found.get(term.term, term.odds)) for term in terms)
    return {stage: Odds(terms, stage) for stage in STAGES}, metrics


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


@remembered
def _model(seed: pa.Table, forms: pa.Table, survey: pa.Table) -> records.Records:
    parameters = Parameters.from_table(seed)
    embedded = Repertoire.from_rows(forms.to_pylist(), "share")
    surveyed = Repertoire.from_rows(survey.to_pylist(), "households")
    strength = parameters["repertoire"]["model_households"]
    return build_model(parameters, surveyed.filled_by(embedded, strength))


def _names(section: NDArray[np.int64], sections: Sequence[str]) -> list[str]:
    """Number the households within each section."""
    counts = np.bincount(section, minlength=len(sections)).tolist()
    numbers = [f"-{number + 1:06d}" for number in range(max(counts))]
    return [name + n for name, count in zip(sections, counts, strict=True) for n in numbers[:count]]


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
