"""Exchange traits between peers until they suit the households that hold them.

The weight of a value for someone is their leaning to it by sex, citizenship and age, times the odds
of their situation, times the odds with each person whom they are linked to.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS
from animarium.maxent.problem import quantised
from animarium.maxent.random import State
from animarium.rings.households import centring, swaps
from animarium.rings.households.kinship import Members
from animarium.rings.households.odds import Odds
from animarium.rings.households.records import AGES, Counts
from animarium.rings.sorting import ordered, runs

BITS = 12
_AWAY = np.arange(-swaps.MOST_DRIFT, swaps.MOST_DRIFT + 1)
_COSTS = quantised(swaps.STIFFNESS ** -_AWAY.astype(float), BITS).astype(np.float32)


class Matching:
    """Two traits of a comune's people. The odds speak of the first, or of both."""

    def __init__(
        self, members: Members, odds: Odds, traits: dict[str, NDArray[Any]], movers: Counts
    ) -> None:
        self._names, self._movers, self._ages = list(traits), movers, members.age
        first, second = traits.values()
        shape = [len(LABELS[name]) for name in traits]
        values = np.arange(odds.size, dtype=np.uint8).reshape(shape[0], -1)
        self._value_of = values.repeat(shape[1] // values.shape[1], axis=1)
        value = self._value_of[first, second]
        profile = (2 * members.sex + members.foreign) * AGES + members.age
        situation, own = odds.own_odds(members.situations)

        self._holders = holders = np.zeros(len(value), swaps.HOLDER)
        holders["first"], holders["second"], holders["value"] = first, second, value
        holders["profile"], holders["situation"] = profile, situation
        self._own = own.astype(np.float32)
        self._leaning = centring.leanings(profile[movers], situation[movers], value[movers], own)
        self._drift = np.zeros(self._leaning.shape, np.int32)

        links = members.links
        table_of, tables = odds.pair_tables
        table = table_of[links.kind]
        chosen = (table >= 0).nonzero()[0]
        subject, other, table = links.subject[chosen], links.other[chosen], table[chosen]
        self._pairs = centring.centred(tables, table, value[subject], value[other])
        self._links = np.zeros(2 * len(table), swaps.LINK)
        swaps.list_links(holders, self._links, subject, other, table)

    def run(self, groups: Counts, parts: Sequence[int], tries: Sequence[int], state: State) -> None:
        """Sweep once for each number of tries. `groups` numbers everyone's peers."""
        groups = groups[self._movers]
        order = ordered(groups * AGES + self._ages[self._movers])
        starts = runs(groups[order])
        peers = self._movers[order].astype(np.int32)
        for most in tries:
            swaps.swap_traits(
                self._holders,
                self._links,
                peers,
                starts,
                self._value_of,
                self._leaning,
                self._own,
                self._pairs,
                self._drift,
                _COSTS,
                np.array(parts, np.uint8),
                most,
                state,
            )

    def traits(self) -> dict[str, NDArray[Any]]:
        fields = self._holders["first"].copy(), self._holders["second"].copy()
        return dict(zip(self._names, fields, strict=True))
