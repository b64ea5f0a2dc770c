"""Background and parents' origin: a child's follow from the parents at home."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from animarium.labels.vocabulary import LABELS
from animarium.maxent.compiling import helper
from animarium.maxent.random import new_state
from animarium.rings.households.kinship import Mask, Members
from animarium.rings.households.matching import Matching
from animarium.rings.households.odds import Odds
from animarium.rings.households.records import ADULT_AGE, AGES, FEMALE, MALE, Counts
from animarium.rings.households.swaps import BOTH
from animarium.rings.households.ties import Codes, Ties
from animarium.rings.sorting import ordered

BACKGROUND, ORIGIN = TRAITS = ("background", "origine_genitori")
# A sweep of several tries is for those whose household makes their background very unlikely.
TRIES = (1, 1, 1, 30, 1, 1, 100)

# The labels run Italian from birth, naturalised, foreign; each born in Italy, then abroad.
BY_BIRTH, NATURALISED, FOREIGN = range(3)
_ORIGINS = (
    ("entrambi_italiani", "madre_italiana_padre_straniero"),
    ("madre_straniera_padre_italiano", "entrambi_stranieri"),
)
# By whether the mother, and the father, were born abroad.
_ORIGIN = np.array([[LABELS[ORIGIN].index(label) for label in row] for row in _ORIGINS])
_ABROAD = np.zeros((2, len(LABELS[ORIGIN])), bool)  # by the parent's sex and the origin
_ABROAD[FEMALE, _ORIGIN[1]] = _ABROAD[MALE, _ORIGIN[:, 1]] = True


class Descent(NamedTuple):
    traits: dict[str, NDArray[Any]]
    exceptions: dict[str, int]  # to the rules, which the gates count again


def match_descent(
    members: Members, codes: Codes, ties: Ties, odds: Odds, rng: np.random.Generator
) -> Descent:
    traits = {name: codes[name] for name in TRAITS}
    matching = Matching(members, odds, traits, np.arange(len(members.age)))
    matching.run(ties.peers(codes, TRAITS), [BOTH], TRIES, new_state(rng))
    traits = matching.traits()
    background, drawn = traits.values()

    children, (first, second) = members.children, members.parents
    of_first, of_second = (_can_descend(background, children, p) for p in (first, second))
    step = (second >= 0) & (of_first != of_second)
    fits = (of_first | (of_second & (second >= 0))) & ~_lacks_an_italian(members, background)

    origin = drawn.copy()
    here = background[children] % 2 == 0
    wanted, at_home = _origins(members, background, drawn, (of_first | ~step, of_second | ~step))
    origin[children[here]] = wanted[here]
    _restore_counts(members, {**codes, **traits}, origin, ties, rng)
    minors = children[members.age[children] < ADULT_AGE]
    foreign, homes = members.foreign[minors], members.home[minors]
    theirs, families = origin[children[here]], members.home[children[here]].astype(np.int64)
    against = (_ABROAD[:, theirs] != _ABROAD[:, wanted[here]]) & at_home[:, here]
    unlike = (np.diff(families) == 0) & (theirs[1:] != theirs[:-1])
    exceptions = {
        "figliastri": int(step.sum()),
        "figli_background_forzato": int((~fits).sum()),
        "figli_origine_forzata": int(against.any(axis=0).sum()),
        "fratelli_origine_diversa": len(np.unique(families[1:][unlike])),
        "fratelli_cittadinanza_diversa": len(np.intersect1d(homes[foreign], homes[~foreign])),
    }
    return Descent(traits | {ORIGIN: origin}, exceptions)


def _can_descend(background: NDArray[Any], children: Counts, parents: Counts) -> Mask:
    """The child of someone who is Italian from birth is so too."""
    return (background[children] // 2 == BY_BIRTH) | (background[parents] // 2 != BY_BIRTH)


def _lacks_an_italian(members: Members, background: NDArray[Any]) -> Mask:
    """A child of two foreigners can only be Italian by naturalising as an adult."""
    children, (first, second) = members.children, members.parents
    kind = background[children] // 2
    inherited = (kind == BY_BIRTH) | ((kind == NATURALISED) & (members.age[children] < ADULT_AGE))
    return inherited & (second >= 0) & members.foreign[first] & members.foreign[second]


def _origins(
    members: Members, background: NDArray[Any], drawn: NDArray[Any], own: tuple[Mask, Mask]
) -> tuple[Counts, Mask]:
    """Return each child's parents' origin, and by sex whether a parent at home vouches for it.

    `own` tells the parents at home from step-parents. Where there is one, or a couple of one
    sex, nobody vouches.
    """
    children, (first, second) = members.children, members.parents
    home = members.home[children]
    homes = int(home.max(initial=0)) + 1

    def anyone(chosen: Mask) -> Mask:
        return np.bincount(home[chosen], minlength=homes)[home] > 0

    # Siblings share a parent who is not at home. That parent was born abroad if one of them is not
    # Italian from birth, in Italy if their citizenship must come from there, else as it was drawn.
    migrant = anyone(background[children] // 2 != BY_BIRTH)
    inherits = members.foreign[first] & (second < 0)
    eldest = np.zeros(homes, np.int64)
    eldest[home[::-1]] = children[::-1]
    abroad = migrant | (_ABROAD[:, drawn[eldest[home]]] & ~inherits)
    at_home = np.zeros(abroad.shape, bool)
    for parent, is_own in zip((second, first), own[::-1], strict=True):
        known = np.flatnonzero((parent >= 0) & ~anyone(~is_own))
        abroad[members.sex[parent[known]], known] = background[parent[known]] % 2
        at_home[members.sex[parent[known]], known] = True
    at_home &= ~anyone(~(own[0] & own[1])) & ((second < 0) | at_home.all(axis=0))
    return _ORIGIN[abroad[FEMALE].astype(int), abroad[MALE].astype(int)], at_home


def _restore_counts(
    members: Members, before: Codes, origin: NDArray[Any], ties: Ties, rng: np.random.Generator
) -> None:
    """Where a table counts parents' origin, make up for the children's changes.

    Those who live with no parent take them up, mostly the young. Only if they are too few, and the
    table is the comune's own, do children give way, the eldest first.
    """
    own = ties.published.stating([ORIGIN])
    cells = own or ties.borrowed.stating([ORIGIN])
    if not cells:
        return
    people = np.flatnonzero(before[BACKGROUND] % 2 == 0)
    key = ties.peers(before, [ORIGIN], nearby=False) if own else cells.key(before, [ORIGIN])
    group = np.unique(key[people], return_inverse=True)[1]
    values = len(LABELS[ORIGIN])
    after, drawn = (
        np.bincount(group * values + codes[people], minlength=(group.max(initial=0) + 1) * values)
        for codes in (origin, before[ORIGIN])
    )
    at_home = np.zeros(len(origin), bool)
    at_home[members.children] = True
    at_home, age = at_home[people], members.age[people]
    turn = np.where(at_home, 4 * AGES - age, age + rng.integers(AGES, size=len(age)))
    order = ordered(turn)
    order = order if own else order[~at_home[order]]
    _take_up(origin, people[order], group[order], (after - drawn).reshape(-1, values))


@helper
def _take_up(origin: NDArray[np.uint8], people: Counts, group: Counts, surplus: Counts) -> None:
    for turn in range(len(people)):
        left, person = surplus[group[turn]], people[turn]
        if left[origin[person]] > 0:
            scarcest = 0
            for value in range(len(left)):
                if left[value] < left[scarcest]:
                    scarcest = value
            left[origin[person]] -= 1
            left[scarcest] += 1
            origin[person] = scarcest
