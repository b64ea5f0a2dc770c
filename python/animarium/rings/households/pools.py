"""Stand-ins for sections, in a comune that has none: pools of people, each with its households.

A household stays within a zone. The pools of a zone are miniatures of it, so they constrain
nothing; they keep the work linear in people, inside the CPU's cache, and parallel.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from animarium.rings.households.records import ADULT_AGE, SIZES, Counts
from animarium.rings.households.sizes import CLASS_SIZES
from animarium.rings.job import Job, Residents
from animarium.rings.sorting import ordered

POOL = 2_000  # people
# How a zone's households of each size per resident follow its share of minors, as a power.
WITH_MINORS = np.array([-1.0, 0.0, 0.5, 1.0, 1.0, 1.0])
BALANCING_ROUNDS = 30


def sections_or_pools(
    job: Job, residents: Residents
) -> tuple[Job, NDArray[np.integer], Sequence[str]]:
    """Return the job with its sizes by section, each resident's section, and the sections' names.

    Where the sizes are a whole comune's, the sections are pools.
    """
    sizes = job.tables["household_sizes"]
    if not len(residents) or not len(sizes) or not sizes["sezione"].null_count:
        return job, residents.codes["sezione"], residents.labels["sezione"]
    (whole,), names = sizes.to_pylist(), [f"size_{size}" for size in CLASS_SIZES]
    codes = residents.codes
    # A section table may lack the households. Its people still live with those of their section.
    place = codes["sezione"] if codes["sezione"].min() >= 0 else codes["zona"]
    pool, by_pool = pool_people(
        codes["eta_anni"],
        [codes[name] for name in ("stato_civile", "sesso", "cittadinanza")],
        place,
        np.array([whole[name] for name in names], np.int64),
        job.rng("pools"),
        _published(job, residents) if place is codes["zona"] else None,
    )
    labels = [f"{job.comune}p{number}" for number in range(len(by_pool))]
    counts = job.tables["household_counts"].to_pylist()
    if all(row["subject"] != "in_institutions" for row in counts):
        outside = whole["in_institutions"]
        counts.append({"subject": "in_institutions", "target": outside, "same_date": True})
    pooled = {
        "household_sizes": pa.table(
            {"sezione": labels, **dict(zip(names, by_pool.T, strict=True))}
        ),
        "household_counts": pa.Table.from_pylist(counts),
    }
    return replace(job, tables=job.tables | pooled), pool.astype(np.int32), labels


def _published(job: Job, residents: Residents) -> Counts | None:
    """Return each inhabited zone's households by size, the last class open, if a table has all."""
    rows = job.tables["zone_households"].to_pylist()
    if not rows:
        return None
    zones = {
        residents.labels["zona"][code]: n
        for n, code in enumerate(np.unique(residents.codes["zona"]))
    }
    counts = np.zeros((len(zones), max(row["size"] for row in rows)), np.int64)
    for row in rows:
        if row["zona"] in zones:
            counts[zones[row["zona"]], row["size"] - 1] = row["n"]
    return counts if counts.any(axis=1).all() else None


def pool_people(
    age: NDArray[np.integer],
    traits: Sequence[NDArray[np.integer]],
    zone: NDArray[np.integer],
    classes: Counts,
    rng: np.random.Generator,
    published: Counts | None = None,
) -> tuple[Counts, Counts]:
    """Return each person's pool, and each pool's households by size, which add up to `classes`."""
    _, zone = np.unique(zone, return_inverse=True)
    residents = np.bincount(zone)
    minors = np.bincount(zone[age < ADULT_AGE], minlength=len(residents))
    # Those who are alike stand together, so that dealing gives each pool its share of them.
    kind = zone.astype(np.int64)
    for codes in (*traits, age):
        kind = kind * (int(codes.max()) + 2) + codes + 1
    order = ordered(kind * len(age) + rng.permutation(len(age)))

    pool_of_place = []
    by_pool: list[Counts] = []
    by_zone = _by_zone(classes, residents, minors)
    if (
        published is not None
        and (
            (exact := _as_published(classes, residents, published)) @ CLASS_SIZES <= residents
        ).all()
    ):
        by_zone = exact
    for count, households in zip(residents, by_zone, strict=True):
        dealt, members = _deal_households(households, int(count))
        pool_of_place.append(len(by_pool) + _interleaved(members, rng))
        by_pool.extend(dealt)
    pool = np.empty(len(age), np.int64)
    pool[order] = np.concatenate(pool_of_place)
    return pool, np.array(by_pool)


def _by_zone(classes: Counts, residents: Counts, minors: Counts) -> Counts:
    """Share the households among the zones, so that each has about as many seats as residents."""
    if len(residents) == 1:
        return classes[None, :]
    shares = ((minors + 1) / (residents + 7))[:, None] ** WITH_MINORS
    for _ in range(BALANCING_ROUNDS):
        shares *= (residents / np.maximum(shares @ CLASS_SIZES, 1e-12))[:, None]
        shares *= classes / np.maximum(shares.sum(0), 1e-12)
    shares = shares.round(3)

    counts, free = np.zeros((len(residents), SIZES), np.int64), residents.copy()
    left_over = 0  # no zone had room for them: they become one smaller
    for size in range(SIZES, 0, -1):
        wanted, room = int(classes[size - 1]) + left_over, free // size
        weights = shares[:, size - 1] if size > 1 else free - _spare(free, wanted, residents)
        counts[:, size - 1] = _apportion(min(wanted, int(room.sum())), weights, room)
        left_over = wanted - int(counts[:, size - 1].sum())
        free -= size * counts[:, size - 1]
    return counts


def _as_published(classes: Counts, residents: Counts, published: Counts) -> Counts:
    """Follow a table by zone. In its open class, larger households go where seats are lacking."""
    last = published.shape[1] - 1
    totals = [*classes[:last], classes[last:].sum()]
    counts = np.zeros((len(residents), SIZES), np.int64)
    for size, total in enumerate(totals):
        counts[:, size] = _apportion(int(total), published[:, size], residents)
    for size in range(last + 1, SIZES):
        free, larger = np.maximum(residents - counts @ CLASS_SIZES, 0), int(classes[size:].sum())
        room = np.minimum(counts[:, size - 1], free)
        counts[:, size] = _apportion(
            larger, free, room if room.sum() >= larger else counts[:, size - 1]
        )
        counts[:, size - 1] -= counts[:, size]
    return counts


def _spare(free: Counts, alone: int, residents: Counts) -> Counts:
    """Share out the residents who will have no seat."""
    return _apportion(max(int(free.sum()) - alone, 0), residents, free)


def _apportion(total: int, weights: NDArray[np.number], most: Counts) -> Counts:
    """Divide `total` by largest remainders, giving none more than its `most`."""
    given = np.zeros(len(weights), np.int64)
    while left := total - int(given.sum()):
        open_weights = np.where(given < most, weights + 1e-6, 0)
        quotas = (left * open_weights / open_weights.sum()).round(6)
        shares = quotas.astype(np.int64)
        by_remainder = np.argsort(np.where(given < most, shares - quotas, 1), kind="stable")
        shares[by_remainder[: left - shares.sum()]] += 1
        given = np.minimum(given + shares, most)
    return given


def _deal_households(classes: Counts, residents: int) -> tuple[Counts, Counts]:
    """Return each pool's households by size, and its people."""
    pools = max(round(residents / POOL), 1)
    size = np.repeat(np.arange(SIZES), classes)
    cell = np.arange(len(size)) % pools * SIZES + size
    dealt = np.bincount(cell, minlength=pools * SIZES).reshape(pools, SIZES)
    seats = dealt @ CLASS_SIZES
    if seats.sum() > residents:  # the step makes some households smaller
        return dealt, _apportion(residents, seats, seats)
    spare = residents - int(seats.sum())
    # Some of the spare people are further members of the largest households.
    return dealt, seats + _apportion(spare, dealt[:, -1] + 1, np.full(pools, spare))


def _interleaved(members: Counts, rng: np.random.Generator) -> Counts:
    """List each pool as often as it has members, evenly spread."""
    pool = np.repeat(np.arange(len(members)), members)
    rank = np.arange(len(pool)) - np.repeat(np.cumsum(members) - members, members)
    return pool[np.argsort((rank + rng.random(len(pool))) / members[pool], kind="stable")]
