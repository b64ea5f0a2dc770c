"""Private and public numbers for residents and households."""

from __future__ import annotations

import numpy as np

from animarium.rings.job import Job, Residents
from animarium.rings.sorting import ordered


def add_identifiers(job: Job, residents: Residents) -> None:
    """Order the public rows by zone, section and household. `uid` has an unrelated `numero`."""
    count = len(residents)
    residents.codes["numero"] = job.rng("uid").permutation(count).astype(np.int32) + 1
    rng = job.rng("public order")
    household = residents.codes["id_nucleo"]
    housed = household >= 0
    # Households are shuffled too, or their order would give `id_nucleo` away.
    together = np.where(housed, rng.permutation(count)[household], count + rng.permutation(count))
    zone, section = (residents.codes[name].astype(np.int64) for name in ("zona", "sezione"))
    place = np.where(zone < 0, zone.max() + 1, zone) * (section.max() + 2) + section + 1
    role = residents.codes["ruolo"].astype(np.int64)
    within = (role + 1) * 128 + 127 - residents.codes["eta_anni"]
    order = ordered(together * 1024 + within)
    order = order[ordered(place[order])]

    number = np.empty(count, np.int32)
    number[order] = np.cumsum((np.diff(together[order], prepend=-1) != 0) & housed[order]) - 1
    residents.codes |= {"public order": order, "nucleo_pubblico": np.where(housed, number, -1)}
