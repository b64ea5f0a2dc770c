"""Country of citizenship: the census's counts, shaped by a municipal table where there is one."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from animarium.labels.country_names import ITALY, countries, find_country
from animarium.labels.vocabulary import LABELS
from animarium.rings.countries import choice as kernels
from animarium.rings.countries.choice import EU, NON_EU, CountryCounts, Floats, Foreigners, Ints
from animarium.rings.countries.local_places import match_sections, match_zones
from animarium.rings.job import Job, Metric, Residents

SECTION_TIER = 3
NAMES_IN_A_NOTE = 12

_INDEX = {country.iso: index for index, country in enumerate(countries())}
_UNNAMED = len(_INDEX)
_AREA = np.array([EU if country.ue else NON_EU for country in countries()])
_FOREIGN = LABELS["cittadinanza"].index("FRG")


class _Rows(NamedTuple):
    """A table of foreigners, with its countries matched."""

    place: list[str]
    country: Ints  # _UNNAMED for a residual, or a name that matches nothing
    n: Floats  # by row and sex; a table without sex counts half for each

    def counts(self) -> CountryCounts:
        table = np.zeros((2, _UNNAMED + 1))
        np.add.at(table.T, self.country, self.n)
        return CountryCounts(table[:, :-1], table[:, -1], _AREA)


def add_countries(job: Job, residents: Residents) -> None:
    census, local = job.tables["country_counts"], job.tables["country_shapes"]
    if not (census.num_rows or local.num_rows):
        return
    foreign = np.flatnonzero(residents.codes["cittadinanza"] == _FOREIGN)

    def of_foreigners(name: str) -> Ints:
        codes = residents.codes.get(name)
        return np.full(len(foreign), -1) if codes is None else codes[foreign].astype(np.int64)

    local_rows = _match_countries(local, residents.metrics)
    counts = (_match_countries(census, []) if census.num_rows else local_rows).counts()
    if not (census.num_rows or counts.named.any()):
        return
    tier, level, shape = _shape(job, residents, local_rows, counts)
    residents.metrics.append(Metric("tier", tier))
    paese = np.full(len(residents), _INDEX[ITALY], np.int16)
    residents.set_coded("paese", paese, [country.paese for country in countries()])
    if not len(foreign):
        return

    rng = job.rng("countries")
    zone, section = of_foreigners("zona"), of_foreigners("sezione")
    place = of_foreigners(level) + 1 if level else np.zeros(len(foreign), np.int64)
    people = Foreigners(
        of_foreigners("sesso"), of_foreigners("area"), place, of_foreigners("id_nucleo")
    )
    country = kernels.choose_countries(people, counts, shape, rng)

    paese[foreign] = country
    area = np.full(len(residents), -1, np.int32)
    area[foreign] = np.where(country >= 0, _AREA[country], people.area)
    residents.set_coded("area", area, LABELS["area"])
    residents.metrics.extend(_measure(country, people, {"zona": zone, "sezione": section}, rng))


def _match_countries(table: pa.Table, metrics: list[Metric]) -> _Rows:
    names, n = table["paese"].to_pylist(), table["n"].to_numpy()
    found = {name: find_country(name) for name in set(names) if name}
    index = {name: _INDEX[country.iso] for name, country in found.items() if country}
    country = np.array([index.get(name, _UNNAMED) for name in names], np.int64)
    unmatched = [(name, k) for name, k in zip(names, n, strict=True) if name and name not in index]
    metrics.extend(_unmatched("paesi_non_riconosciuti", "match no country", unmatched))

    male = np.array([{"M": 1.0, "F": 0.0}.get(sex, 0.5) for sex in table["sesso"].to_pylist()])
    abroad = country != _INDEX[ITALY]
    places = table["luogo"].to_pylist() if "luogo" in table.column_names else []
    return _Rows(places, country, np.stack([male, 1 - male], axis=1) * (n * abroad)[:, None])


def _shape(
    job: Job, residents: Residents, rows: _Rows, counts: CountryCounts
) -> tuple[int, str | None, Floats | None]:
    """Return the tier, the column that it shapes, and the weights; row 0 is for no place."""
    if not rows.place:
        return 0, None, None
    local = job.tables["country_shapes"]
    tier = local["tier"][0].as_py()
    level = "sezione" if tier == SECTION_TIER else "zona"
    ours = residents.labels.get(level, [])
    if tier == SECTION_TIER:
        found = match_sections(job.comune, set(rows.place), ours)
    else:
        zones = job.tables["chosen_zones"]
        names = dict(zip(zones["zona"].to_pylist(), zones["nome"].to_pylist(), strict=True))
        aliases = dict(zip(rows.place, local["luogo_alias"].to_pylist(), strict=True))
        found = match_zones(job.comune, {*aliases, *filter(None, aliases.values())}, ours, names)
        found = {name: found[alias] for name, alias in aliases.items() if alias in found} | found
    sizes = zip(rows.place, rows.n.sum(axis=1), strict=True)
    unmatched = [(place, n) for place, n in sizes if place not in found]
    residents.metrics.extend(_unmatched("luoghi_non_riconosciuti", f"match no {level}", unmatched))

    place = np.array([found.get(place, -1) for place in rows.place])
    known = place >= 0
    table = np.zeros((len(ours) + 1, _UNNAMED + 1, 2))
    np.add.at(table, (place[known] + 1, rows.country[known]), rows.n[known])
    listed, others = table[:, :-1].transpose(0, 2, 1), table[:, -1].sum(axis=1)
    if not (listed.any() and counts.named.any()):
        return 0, None, None
    return tier, level, kernels.local_shape(listed, others, counts.named.sum(axis=0))


def _unmatched(metric: str, fault: str, rows: list[tuple[str, float]]) -> Iterator[Metric]:
    people: Counter[str] = Counter()
    for name, n in rows:
        people[name] += round(n)
    if people.total():
        names = [name for name, n in people.most_common() if n]
        more = len(names) - NAMES_IN_A_NOTE
        listing = "; ".join(names[:NAMES_IN_A_NOTE]) + (f"; and {more} more" if more > 0 else "")
        note = f"Names that {fault}: {listing}"
        yield Metric(metric, people.total(), note=note)


def _measure(
    country: Ints, people: Foreigners, levels: dict[str, Ints], rng: np.random.Generator
) -> Iterator[Metric]:
    named = country >= 0
    if not named.all():
        note = "Foreigners whose sex and area the source gives no country"
        yield Metric("stranieri_senza_paese", int((~named).sum()), note=note)
    if not named.any():
        return
    country, household = country[named], people.household[named]
    for level, place in levels.items():
        if np.ptp(place[named]):
            signal, null = kernels.geographic_signal(country, place[named], household, rng)
            note = "Distance of each place's countries from the comune's; null: households shuffled"
            yield Metric("segnale_geografico_paesi", signal, null, level, note)
    share = kernels.one_country_share(country, household)
    if share is not None:
        shuffled = kernels.one_country_share(rng.permutation(country), household)
        note = "Households whose several foreigners share one country; null: people shuffled"
        yield Metric("nuclei_con_un_paese", share, shuffled, note=note)
