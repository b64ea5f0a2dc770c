"""Education and work, dealt again to suit each person's place in their household."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS
from animarium.maxent.random import State
from animarium.rings.households.kinship import Members
from animarium.rings.households.matching import Matching
from animarium.rings.households.odds import Odds
from animarium.rings.households.swaps import BOTH, FIRST, SECOND
from animarium.rings.households.ties import Codes, Ties

TITLE, CONDITION = TRAITS = ("istruzione", "condizione")
WORKING_AGE = 15
SWEEPS, INACTIVITY_SWEEPS = 8, 4
_NOT_WORKING = [
    code
    for code, label in enumerate(LABELS[CONDITION])
    if label not in ("occupato", "non_applicabile")
]
_IS_NOT_WORKING = np.isin(np.arange(256), _NOT_WORKING)


def match_standing(
    members: Members, codes: Codes, ties: Ties, odds: Mapping[str, Odds], state: State
) -> dict[str, NDArray[Any]]:
    """First who has which title and who works; then what those who do not work do instead."""
    traits = {name: codes[name] for name in TRAITS}
    matching = Matching(
        members, odds["standing"], traits, np.flatnonzero(members.age >= WORKING_AGE)
    )
    parts = [BOTH] if ties.crosses([TITLE], [CONDITION]) else [BOTH, FIRST, SECOND]
    matching.run(ties.peers(codes, TRAITS), parts, [1] * SWEEPS, state)

    traits = matching.traits()
    movers = np.flatnonzero(_IS_NOT_WORKING[traits[CONDITION]])
    matching = Matching(members, odds["inactivity"], traits, movers)
    peers = ties.peers({**codes, **traits}, [CONDITION], {CONDITION: _NOT_WORKING})
    matching.run(peers, [SECOND], [1] * INACTIVITY_SWEEPS, state)
    return matching.traits()
