"""Turns one comune's tables into the arrays of the choices, and the choices into commutes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.labels.vocabulary import LABELS
from animarium.maxent.threads import in_threads, spans
from animarium.rings.addresses.islands import FIRST_MINOR_ISLAND, SETTLED, isle_of, land_of
from animarium.rings.commutes.ashore import keep_ashore
from animarium.rings.commutes.modes import (
    MODES,
    TRAVELLERS,
    Curves,
    Trips,
    draw_modes,
    mind_the_sea,
)
from animarium.rings.commutes.pupils import seat_pupils
from animarium.rings.commutes.travellers import Openings, People, Published
from animarium.rings.commutes.workers import seat_workers
from animarium.rings.job import Job, Metric, Residents
from animarium.rings.places.atlas import Floats, Ints, Parameters, km_between
from animarium.rings.places.schools import KINDS, PRIMARY
from animarium.rings.places.step import read_parameters
from animarium.rings.remembering import remembered
from animarium.rings.sorting import ordered
from animarium.rings.step import KEY, LABEL, Output, Step, read_residents

PURPOSES = ("lavoro", "studio")
# A pair of comuni with fewer commuters than this in 2011 shares the modes of all who left.
FEWEST_FOR_OWN_MODES = 50
MOST_SHORTENED_KM = 1.5  # or people would walk between points that are hours apart
THREADED_FROM = 20_000  # residents
MOST_MEASURED = 30_000  # trips, for a mean length

_parameters = remembered(read_parameters)


def draw_commutes(job: Job) -> Output:
    offered = job.tables["ring_places"]
    if not len(offered):
        return Output({})
    parameters = _parameters(job.tables["commute_parameters"])
    codes, destination = np.unique(_codes(offered["comune_sede"]), return_inverse=True)
    openings = Openings(
        destination,
        codes[destination] == int(job.comune),
        _positions(offered["tipo"], KINDS),
        np.column_stack([offered[name].to_numpy() for name in ("lon", "lat")]),
        *(offered[name].to_numpy() for name in ("seats", "workers", "pupil_share")),
    )
    residents = read_residents(job)
    people = _people(residents, openings)
    threads = job.threads if len(people.age) > THREADED_FROM else 1

    def seat(why: str) -> tuple[Ints, Ints]:
        choose, stage = (seat_workers, "work") if why == "lavoro" else (seat_pupils, "study")
        return choose(people, openings, _published(job, why, codes), parameters, job.rng(stage))

    (workers, jobs), (pupils, desks) = in_threads(seat, PURPOSES, threads)
    who, place = np.append(workers, pupils), np.append(jobs, desks)
    if not len(who):
        return Output({})

    purpose = np.repeat([0, 1], [len(workers), len(pupils)])
    code = int(job.comune)
    afloat = (land_of(codes) != land_of(code))[destination[place]]
    if code in SETTLED:
        home, isle = isle_of(code, people.home[who]), isle_of(code, openings.point)
        place = keep_ashore(openings, isle, home, place, purpose == 0, job.rng("islands"))
        afloat |= openings.inside[place] & (home != isle[place])
    lengths = in_threads(
        lambda s: _km(people, openings, who[s], place[s]), spans(len(who)), threads
    )
    km = np.round(np.concatenate(lengths), 2)
    census, group = _census_modes(job, codes)
    in_boundary = pc.equal(offered["punto_fonte"], "comune").fill_null(False).to_numpy()
    scattered = in_boundary & openings.inside
    in_town = km * _built_up(people, parameters)
    trips = Trips(
        people.age[who],
        purpose == 0,
        np.where(scattered[place], np.maximum(in_town, km - MOST_SHORTENED_KM), km),
        np.maximum(offered["residenti"].to_numpy()[place], len(people.age)),
        group[purpose, destination[place]],
    )
    curves = _curves(job.tables["mode_curves"])
    tasks: list[Callable[[], Any]] = [
        lambda: draw_modes(trips, curves, census, parameters, job.rng("modes")),
        lambda: list(_measure(people, openings, who, place, purpose, job)),
    ]
    mode, metrics = in_threads(lambda task: task(), tasks, threads)
    mode = mind_the_sea(mode, afloat, land_of(code) >= FIRST_MINOR_ISLAND)
    order = ordered(who)
    who, place = who[order], place[order]
    columns = {
        KEY: pa.array(who),
        "numero": pa.array(residents.codes["numero"][who]),
        "motivo": pa.DictionaryArray.from_arrays(purpose[order], PURPOSES),
        "comune_destinazione": pa.DictionaryArray.from_arrays(
            destination[place], [f"{code:06d}" for code in codes]
        ),
        "tipo_sede": pa.DictionaryArray.from_arrays(openings.kind[place], KINDS),
        **{name: offered[name].take(place) for name in ("id_sede", "lon", "lat")},
        "mezzo": pa.DictionaryArray.from_arrays(mode[order], MODES),
        "distanza_km": pa.array(km[order], from_pandas=True),
    }
    return Output(columns, metrics)


STEP = Step(
    draw_commutes,
    writes={
        KEY: pa.int32(),
        "numero": pa.int32(),
        "motivo": LABEL,
        "comune_destinazione": LABEL,
        "id_sede": pa.string(),
        "tipo_sede": LABEL,
        "lon": pa.float64(),
        "lat": pa.float64(),
        "mezzo": LABEL,
        "distanza_km": pa.float64(),
    },
    reads=[
        *("numero", "eta_anni", "sesso", "istruzione", "condizione", "nucleo_pubblico"),
        *("lon", "lat"),
    ],
)


def _codes(column: pa.ChunkedArray) -> Ints:
    return column.cast(pa.int64()).to_numpy()


def _positions(column: pa.ChunkedArray, labels: tuple[str, ...]) -> Ints:
    return pc.index_in(column, pa.array(labels)).to_numpy().astype(np.int64)


def _people(residents: Residents, openings: Openings) -> People:
    codes, activity = residents.codes, LABELS["condizione"].index
    home = np.column_stack(
        [residents.values[name].to_numpy(zero_copy_only=False) for name in ("lon", "lat")]
    )
    placed = ~np.isnan(home[:, 0])
    known = home[placed] if placed.any() else openings.point[openings.inside]
    if len(known) and not placed.all():
        home[~placed] = np.median(known, axis=0)
    household = codes["nucleo_pubblico"]
    return People(
        codes["eta_anni"].astype(np.int64),
        codes["sesso"] == LABELS["sesso"].index("F"),
        codes["istruzione"],
        codes["condizione"] == activity("occupato"),
        codes["condizione"] == activity("studente"),
        np.where(household < 0, household.max() + 1 + np.arange(len(household)), household),
        home,
    )


def _km(people: People, openings: Openings, who: Ints, place: Ints) -> Floats:
    return km_between(people.home.take(who, axis=0), openings.point.take(place, axis=0))


def _built_up(people: People, parameters: Parameters) -> float:
    """Return how much nearer things are than points that are strewn over a whole comune."""
    homes = people.home[:: len(people.home) // 1000 + 1]
    if not np.ptp(homes, axis=0).any() or np.isnan(homes).any():
        return 1.0
    strewn_km2 = 2 * np.pi * np.mean(km_between(homes, homes.mean(axis=0)) ** 2)
    town_km2 = len(people.home) / parameters["residents_per_built_km2"]["all"]
    return round(min(1.0, float(np.sqrt(town_km2 / strewn_km2))), 3)


def _published(job: Job, purpose: str, codes: Ints) -> Published | None:
    flows = job.tables["published_flows"]
    rows = _positions(flows["motivo"], PURPOSES) == PURPOSES.index(purpose)
    if not rows.any():
        return None
    people, pinned = np.zeros((2, len(codes)), np.int64)
    there, n = np.searchsorted(codes, _codes(flows["destinazione"])[rows]), _codes(flows["n"])[rows]
    alone, exact = (flows[name].to_numpy()[rows] for name in ("alone", "exact"))
    people[there], pinned[there] = n, n * alone
    return Published(people, bool((exact & ~alone).all()), not alone.all(), pinned)


def _census_modes(job: Job, codes: Ints) -> tuple[Floats, Ints]:
    """Return 2011's modes in groups of trips, and the group of each purpose and destination."""
    rows = job.tables["census_modes"]
    purpose, there = _positions(rows["motivo"], PURPOSES), _codes(rows["destinazione"])
    mode, people = _positions(rows["mezzo"], MODES), rows["n"].to_numpy()
    elsewhere = len(codes)
    counts = np.zeros((len(PURPOSES), elsewhere + 1, len(MODES)))
    found = np.where(np.isin(there, codes), np.searchsorted(codes, there), elsewhere)
    np.add.at(counts, (purpose, found, mode), people)
    own = (counts[:, :-1].sum(axis=2) >= FEWEST_FOR_OWN_MODES) | (codes == int(job.comune))
    counts[:, -1] += (counts[:, :-1] * ~own[:, :, None]).sum(axis=1)
    group = np.where(own, np.arange(elsewhere), elsewhere)
    group[1] += elsewhere + 1
    return counts.reshape(-1, len(MODES)), group


@remembered
def _curves(table: pa.Table) -> Curves:
    traveller, km = _positions(table["traveller"], TRAVELLERS), table["km"].to_numpy()
    shares = np.column_stack([table[mode].to_numpy() for mode in MODES])
    return [(km[traveller == n], shares[traveller == n]) for n in range(len(TRAVELLERS))]


def _measure(
    people: People, openings: Openings, who: Ints, place: Ints, purpose: Ints, job: Job
) -> Iterator[Metric]:
    """Compare the trips with the same seats dealt at random, within each purpose and level."""
    group = purpose * (1 + openings.kind[place])
    dealt = np.empty_like(place)
    shuffled = job.rng("commutes by chance").permutation(len(place))
    dealt[ordered(group)] = place[shuffled[ordered(group[shuffled])]]

    some = shuffled[:MOST_MEASURED]
    kinds = group[some]
    km, by_chance = (_km(people, openings, who[some], p[some]) for p in (place, dealt))
    for number in np.bincount(kinds[~np.isnan(km + by_chance)]).nonzero()[0]:
        rows = kinds == number
        mean, null = (round(float(v[rows & ~np.isnan(v)].mean()), 4) for v in (km, by_chance))
        yield Metric(
            "distanza_media_km",
            mean,
            null,
            subject=KINDS[number - 1] if number else PURPOSES[0],
            note="Mean straight line from home; the null deals the same seats at random",
        )

    rows = np.flatnonzero(group == 1 + PRIMARY)
    rows = rows[ordered(people.household[who[rows]])]
    if (siblings := np.diff(people.household[who[rows]]) == 0).any():
        share, null = (float((np.diff(p[rows]) == 0)[siblings].mean()) for p in (place, dealt))
        yield Metric(
            "fratelli_stessa_scuola",
            share,
            null,
            note="Children of one household who share their primary school; the null as above",
        )
