"""Private and public numbers for residents and households."""

from __future__ import annotations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from animarium.maxent.threads import in_threads
from animarium.rings.job import Job, Residents
from animarium.rings.sorting import ordered
from animarium.rings.step import Step

UID_DIGITS = 7


def add_identifiers(job: Job, residents: Residents) -> None:
    """Number the public rows by zone, section and household, and `uid` in an unrelated order."""
    tasks = (_private_numbers, _public_numbers)
    for columns in in_threads(lambda number: number(job, residents), tasks, job.threads):
        residents.values |= columns


def _private_numbers(job: Job, residents: Residents) -> dict[str, pa.Array]:
    numbers = pa.array(job.rng("uid").permutation(len(residents)) + 1).cast(pa.string())
    padded = pc.utf8_lpad(numbers, UID_DIGITS, "0")
    return {"uid": pc.binary_join_element_wise(job.comune, padded, "-")}


def _public_numbers(job: Job, residents: Residents) -> dict[str, pa.Array]:
    count = len(residents)
    rng = job.rng("public order")
    nobody = np.full(count, -1)
    household = residents.codes.get("id_nucleo", nobody)
    housed = household >= 0
    # Households are shuffled too, or their order would give `id_nucleo` away.
    together = np.where(housed, rng.permutation(count)[household], count + rng.permutation(count))
    zone, section = (residents.codes[name].astype(np.int64) for name in ("zona", "sezione"))
    place = np.where(zone < 0, zone.max() + 1, zone) * (section.max() + 2) + section + 1
    role = residents.codes.get("ruolo", nobody).astype(np.int64)
    within = (role + 1) * 128 + 127 - residents.codes["eta_anni"]
    order = ordered(together * 1024 + within)
    order = order[ordered(place[order])]

    row, number = np.empty((2, count), np.int32)
    row[order] = np.arange(count)
    number[order] = np.cumsum((np.diff(together[order], prepend=-1) != 0) & housed[order]) - 1
    return {"id_pubblico": pa.array(row), "nucleo_pubblico": pa.array(number, mask=~housed)}


STEP = Step.on_residents(
    add_identifiers,
    {"uid": pa.string(), "id_pubblico": pa.int32(), "nucleo_pubblico": pa.int32()},
    reads=["zona", "sezione", "eta_anni", "ruolo", "nucleo as id_nucleo"],
)
