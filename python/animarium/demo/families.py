"""Who lives with whom. Each household grows from one adult's life: a partner, births, departures.

Couples grow from the woman, so a man founds a household only if he has no female partner.
Nobody is matched to anybody, which is how the product works; ages follow from the life course.
"""

import numpy as np
from numpy.random import Generator

from animarium.demo.chance import (
    AGES,
    FEMALE,
    MALE,
    Array,
    Columns,
    by_age,
    by_sex_and_age,
    codes,
    happens,
    pick,
    pick_each,
    pick_evenly,
    rank_within,
    stack,
    take,
    whole_normal,
)
from animarium.demo.countries import WEIGHTS_BY_SEX
from animarium.labels.vocabulary import MAX_AGE

REFERENCE, PARTNER, CHILD, PARENT, RELATIVE, UNRELATED = codes("ruolo", *"RPFGAN")
NO_ROLE = NATIVE = -1

_COHORTS = by_age({18: 58, 30: 62, 38: 68, 48: 90, 57: 97, 66: 80, 75: 72, 100: 60})
_SURVIVING = by_sex_and_age(
    {50: 1, 65: 0.92, 75: 0.78, 83: 0.54, 90: 0.2, 95: 0.045, 100: 0.004},
    {50: 1, 65: 0.99, 75: 0.92, 83: 0.76, 90: 0.43, 95: 0.14, 100: 0.02},
)
_WITH_PARENTS = by_sex_and_age(
    {18: 1, 21: 0.93, 25: 0.76, 30: 0.42, 35: 0.21, 42: 0.12, 55: 0.06, 70: 0},
    {18: 1, 21: 0.9, 25: 0.64, 30: 0.27, 35: 0.11, 42: 0.06, 55: 0.03, 70: 0},
)
# Of those who have left home.
_PARTNERED = by_sex_and_age(
    {19: 0.1, 25: 0.36, 32: 0.6, 40: 0.72, 55: 0.76, 70: 0.79, 80: 0.73, 90: 0.55, 100: 0.3},
    {19: 0.3, 25: 0.56, 32: 0.72, 40: 0.76, 55: 0.72, 68: 0.66, 78: 0.45, 88: 0.15, 100: 0.01},
)
_SAME_SEX = (0.008, 0.002)  # of the men who found a household, and of the women with a partner
_MIGRANT = by_age({19: 0.26, 30: 0.22, 40: 0.21, 50: 0.13, 62: 0.08, 75: 0.025, 100: 0.005})
_FIRST_BIRTH = by_age({30: 30.5, 45: 30, 60: 27.5, 75: 25})  # by the parent's age today
_CHILDREN_EVER = (  # shares with 0, 1, 2... children
    (0.88, 0.08, 0.035, 0.005, 0, 0),  # a man without a partner: only those who live with him
    (0.42, 0.29, 0.23, 0.05, 0.01, 0),  # a woman without a partner
    (0.09, 0.26, 0.5, 0.12, 0.025, 0.005),  # a couple
    (0.1, 0.2, 0.38, 0.21, 0.08, 0.03),  # a couple from abroad
)
_YOUNGEST_PARENT = 17
_MEAN_SIZE_AT_LEAST = 1.9


def draw_households(rng: Generator, residents: int) -> Columns:
    """Return exactly `residents` people, sorted by household and role.

    `status` is the household's social standing (standard normal), `origin` a person's country of
    descent, `nucleus` the family nucleus within the household (0 for none).
    """
    founders = _founders(rng, int(residents / _MEAN_SIZE_AT_LEAST) + 60)
    partners = _partners(rng, founders)
    children = _children(rng, founders, partners)
    in_nucleus = np.zeros(len(founders["age"]), bool)
    in_nucleus[partners["household"]] = in_nucleus[children["household"]] = True
    founders["nucleus"] = in_nucleus.astype(np.int64)
    others = _others(rng, founders)
    _choose_reference(rng, founders, partners)
    people = stack([founders, partners, children, *others])
    people = take(people, np.lexsort((-people["age"], people["role"], people["household"])))
    return _cut_to(people, residents)


def draw_institutions(rng: Generator, residents: int) -> Columns:
    """Return people outside any household: most in care homes, the rest in reception centres."""
    in_care = rng.random(residents) < 0.75
    age = np.where(
        in_care, whole_normal(rng, 84, 7.5, residents), whole_normal(rng, 30, 7, residents)
    )
    sex = happens(rng, np.where(in_care, 0.73, 0.15)).astype(np.int64)
    return _alone(rng, sex, age.clip(18, MAX_AGE), np.where(in_care, 0.01, 0.8), NO_ROLE)


def draw_homeless(rng: Generator, residents: int) -> Columns:
    """Return people with no fixed abode, whom the register lists as households of one."""
    sex = (rng.random(residents) < 0.25).astype(np.int64)
    age = whole_normal(rng, 47, 13, residents).clip(19, 85)
    people = _alone(rng, sex, age, np.full(residents, 0.4), REFERENCE)
    return people | {"status": people["status"] - 1}


def _alone(rng: Generator, sex: Array, age: Array, migrant_share: Array, role: int) -> Columns:
    size = len(age)
    return {
        "household": np.arange(size),
        "role": np.full(size, role),
        "nucleus": np.zeros(size, np.int64),
        "sex": sex,
        "age": age,
        "status": rng.standard_normal(size),
        "origin": np.where(happens(rng, migrant_share), _countries(rng, sex), NATIVE),
    }


def _countries(rng: Generator, sex: Array) -> Array:
    of_men, of_women = (pick(rng, weights, len(sex)) for weights in WEIGHTS_BY_SEX)
    return np.where(sex == MALE, of_men, of_women)


def _founders(rng: Generator, size: int) -> Columns:
    weights = _COHORTS * _SURVIVING * (1 - _WITH_PARENTS)
    weights[MALE] *= 1 - _PARTNERED[MALE]
    sex, age = np.divmod(pick_evenly(rng, weights.ravel(), size), len(AGES))
    return _alone(rng, sex, age, _MIGRANT[age] * np.where(sex == MALE, 1.25, 1), REFERENCE)


def _joining(founders: Columns, chosen: Array, role: int, nucleus: int = 0) -> Columns:
    """Return a newcomer for each chosen household, as a copy of its founder to be altered."""
    people = take(founders, chosen)
    size = len(people["age"])
    return people | {"role": np.full(size, role), "nucleus": np.full(size, nucleus)}


def _partners(rng: Generator, founders: Columns) -> Columns:
    is_woman = founders["sex"] == FEMALE
    share = np.where(is_woman, _PARTNERED[FEMALE, founders["age"]], _SAME_SEX[MALE])
    partners = _joining(founders, happens(rng, share), PARTNER, nucleus=1)
    size = len(partners["age"])
    migrant = partners["origin"] != NATIVE
    both_women = (partners["sex"] == FEMALE) & (rng.random(size) < _SAME_SEX[FEMALE])
    partners["sex"] = np.where(both_women, FEMALE, MALE)
    spread = np.where(rng.random(size) < 0.12, 8, 3.2)
    gap = np.rint(2.8 + 1.5 * migrant + spread * rng.standard_normal(size)).astype(np.int64)
    age = partners["age"] + gap
    # A much older partner would have died: those still alive are nearer in age.
    outlived = rng.random(size) * _SURVIVING[MALE, partners["age"]]
    age = np.where(outlived > _SURVIVING[MALE, age.clip(0, MAX_AGE)], age - np.abs(gap) - 1, age)
    partners["age"] = age.clip(19, MAX_AGE)
    mixed = happens(rng, np.where(migrant, 0.25, 0.015))
    other_origin = np.where(migrant, NATIVE, _countries(rng, partners["sex"]))
    partners["origin"] = np.where(mixed, other_origin, partners["origin"])
    return partners


def _children(rng: Generator, founders: Columns, partners: Columns) -> Columns:
    size, couples = len(founders["age"]), partners["household"]
    migrant = founders["origin"] != NATIVE
    migrant[couples] &= partners["origin"] != NATIVE
    kind = founders["sex"].copy()
    kind[couples] = np.where(founders["sex"][couples] == partners["sex"], 0, 2 + migrant[couples])
    ever_born = pick_each(rng, list(np.array(_CHILDREN_EVER)[kind].T))
    usual = _FIRST_BIRTH[founders["age"]] + 1.6 * founders["status"] - 2.5 * migrant
    first_birth = whole_normal(rng, usual + 3 * (founders["sex"] == MALE), 4.6, size)

    household = np.repeat(np.arange(size), ever_born)
    children = _joining(founders, household, CHILD, nucleus=1)
    spacing = 2 + rng.poisson(1.5, size)
    born_at = first_birth[household] + rank_within(household) * spacing[household]
    children["age"] = children["age"] - born_at
    children["sex"] = (rng.random(len(household)) < 0.486).astype(np.int64)
    children["origin"] = np.where(migrant[household], children["origin"], NATIVE)

    younger_parent = founders["age"].copy()
    younger_parent[couples] = np.minimum(younger_parent[couples], partners["age"])
    born = (children["age"] >= 0) & (born_at <= 47)
    born &= younger_parent[household] - children["age"] >= _YOUNGEST_PARENT
    at_home = happens(rng, _WITH_PARENTS[children["sex"], children["age"].clip(0, MAX_AGE)])
    return take(children, born & at_home)


def _others(rng: Generator, founders: Columns) -> list[Columns]:
    """Return the parents, other relatives and unrelated people who share a founder's home."""
    age, migrant = founders["age"], founders["origin"] != NATIVE
    alone = founders["nucleus"] == 0

    mothers = _joining(founders, happens(rng, 0.022 * (1 + migrant) * (age < 68)), PARENT)
    size = len(mothers["age"])
    mothers["sex"] = np.full(size, FEMALE)
    mothers["age"] = mothers["age"] + whole_normal(rng, 27, 4, size).clip(19, 40)
    mothers = take(mothers, happens(rng, _SURVIVING[FEMALE, mothers["age"].clip(0, MAX_AGE)]))
    mothers = take(mothers, mothers["age"] < 97)
    with_husband = happens(rng, 0.45 * _PARTNERED[FEMALE, mothers["age"]])
    mothers["nucleus"] = 2 * with_husband
    fathers = _joining(mothers, with_husband, PARENT, nucleus=2)
    fathers["sex"] = np.full(len(fathers["age"]), MALE)
    fathers["age"] = fathers["age"] + rng.integers(0, 5, len(fathers["age"]))

    sibling_share = np.where(alone, 0.035, 0.008) * (1 + 2 * migrant)
    siblings = _joining(founders, happens(rng, sibling_share), RELATIVE)
    sharing = happens(rng, alone * (age < 45) * np.where(migrant, 0.14, 0.03))
    flatmates = _joining(
        founders, np.repeat(np.arange(len(age)), sharing * rng.geometric(0.6, len(age))), UNRELATED
    )
    for peers in (siblings, flatmates):
        size = len(peers["age"])
        peers["age"] = whole_normal(rng, peers["age"], 5, size).clip(18, MAX_AGE)
        peers["sex"] = np.where(rng.random(size) < 0.35, 1 - peers["sex"], peers["sex"])

    carers = _joining(founders, happens(rng, 0.05 * alone * (age >= 82)), UNRELATED)
    size = len(carers["age"])
    carers["sex"] = np.full(size, FEMALE)
    carers["age"] = whole_normal(rng, 55, 8, size).clip(25, 75)
    carers["origin"] = _countries(rng, carers["sex"])
    return [mothers, fathers, siblings, flatmates, carers]


def _choose_reference(rng: Generator, founders: Columns, partners: Columns) -> None:
    """Make the man the reference person of most couples, as the registers do."""
    swapped = rng.random(len(partners["age"])) < 0.78
    partners["role"][swapped] = REFERENCE
    founders["role"][partners["household"][swapped]] = PARTNER


def _cut_to(people: Columns, residents: int) -> Columns:
    """Keep the first households that fit, and make up the number with people who live alone."""
    sizes = np.bincount(people["household"])
    kept = np.cumsum(sizes) <= residents
    kept[np.flatnonzero(~kept & (sizes == 1))[: residents - sizes[kept].sum()]] = True
    people = take(people, kept[people["household"]])
    return people | {"household": (np.cumsum(kept) - 1)[people["household"]]}
