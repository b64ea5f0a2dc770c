"""A quick first seating of each section, near enough to families for the exchanges to finish."""

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.compiling import helper, inlined
from animarium.maxent.random import State, below, uniform
from animarium.rings.households.model import Parameters
from animarium.rings.households.records import (
    ADULT_AGE,
    AGES,
    FEMALE,
    MALE,
    MARRIED,
    Indices,
    Records,
)

# A kind of person has one bit for sex, one for being married and one for being foreign.
KINDS = 8
SEX_BIT, MARRIED_BIT, FOREIGN_BIT = 4, 2, 1
# In years of age: what the wrong kind costs in the search for the nearest person.
SEX_COST, STATUS_COST, FOREIGN_COST = 25, 6, 12

FOR_OUTSIDE, FOR_CHILD, FOR_COUPLE, FOR_ANY = range(4)
DRAWS = 60
LONE_PARENTS = 0.14
MARRIED_PARENTS = 0.85


def kinds(people: Records) -> NDArray[np.uint8]:
    married = (people["status"] == MARRIED).view(np.uint8)
    return people["sex"] * SEX_BIT + married * MARRIED_BIT + people["foreign"]


def leanings(model: Records, parameters: Parameters) -> NDArray[np.float64]:
    """By married or not, sex and age: how readily someone is picked for each kind of seat."""
    at_home = np.array([parameters.curve("at_home.M"), parameters.curve("at_home.F")])
    married = model["married"][0]
    table = np.ones((4, 2, 2, AGES))
    table[FOR_OUTSIDE] = model["outside"][0] / model["outside"].max()
    table[FOR_CHILD] = 0.15 * at_home / (1.15 - at_home)
    table[[FOR_OUTSIDE, FOR_CHILD], 1] *= 0.1
    table[FOR_COUPLE, 0] = 0.3 * (1 - married) * (1 - at_home)
    table[FOR_COUPLE, 1] = np.interp(np.arange(AGES), (45, 60), (0.3, 1))
    return table


@inlined
def _draw(people: Records, free: Indices, leaning: NDArray[np.float64], state: State) -> int:
    """Draw someone still unseated. `free[0]` counts the candidates that follow it."""
    best, best_chance, draws = -1, -1.0, 0
    while draws < DRAWS:
        place = 1 + below(state, free[0])
        person = people[free[place]]
        if person.home >= 0:
            free[place] = free[free[0]]
            free[0] -= 1
            continue
        draws += 1
        chance = leaning[int(person.status == MARRIED), person.sex, person.age]
        if uniform(state) < chance:
            return free[place]
        if chance > best_chance:
            best, best_chance = free[place], chance
    return best


@inlined
def _nearest(people: Records, runs: Indices, age: int, wanted: int) -> int:
    """Find the unseated person most like this. `runs` has the range of each age and kind."""
    age = min(max(age, 0), AGES - 1)
    best, best_cost = -1, 10 * AGES
    for step in range(2 * AGES):
        distance = (step + 1) // 2
        years = age + (distance if step % 2 else -distance)
        if distance >= best_cost:
            break
        for unlike in range(KINDS if 0 <= years < AGES else 0):
            cost = distance + SEX_COST * (unlike & SEX_BIT > 0)
            cost += STATUS_COST * (unlike & MARRIED_BIT > 0)
            cost += FOREIGN_COST * (unlike & FOREIGN_BIT > 0)
            if cost < best_cost:
                run = runs[years, wanted ^ unlike]
                while run[0] < run[1] and people[run[0]].home >= 0:
                    run[0] += 1
                if run[0] < run[1]:
                    best, best_cost = run[0], cost
    return best


@inlined
def _about(centre: int, spread: int, state: State) -> int:
    return centre + below(state, spread + 1) - below(state, spread + 1)


@inlined
def _fill(
    people: Records,
    members: Indices,
    home: int,
    first: int,
    children: int,
    runs: Indices,
    state: State,
) -> None:
    """Seat `first` with siblings up to `children`, then a mother and a partner as seats allow."""
    chosen = first
    for rank in range(len(members)):
        if rank > 0:
            last = people[chosen]
            if rank < children:
                sex, married = below(state, 2), False
                age = last.age + _about(3, 2, state) * (1 if last.age < 12 else -1)
            elif rank == children:
                sex, married = FEMALE, rank + 1 < len(members) and uniform(state) < MARRIED_PARENTS
                age = last.age + _about(32, 11, state)
            else:
                sex, married = FEMALE - last.sex, last.status == MARRIED
                age = last.age + _about(3, 7, state) * (1 if sex == MALE else -1)
            wanted = sex * SEX_BIT + married * MARRIED_BIT + people[first].foreign
            chosen = _nearest(people, runs, age, wanted)
        people[chosen].home = home
        seat = rank
        while seat > 0 and members[seat - 1] > chosen:
            members[seat] = members[seat - 1]
            seat -= 1
        members[seat] = chosen


@helper
def seat_sections(
    people: Records,
    seats: Indices,
    households: Records,
    bounds: Indices,
    household_bounds: Indices,
    leaning: NDArray[np.float64],
    free: Indices,
    runs: Indices,
    state: State,
) -> None:
    """Fill the sections between the bounds: institutions, families, pairs, then those alone."""
    for section in range(len(bounds) - 1):
        low, high = bounds[section], bounds[section + 1]
        free[0] = high - low
        for index in range(low, high):
            free[1 + index - low] = index
            person = people[index]
            kind = person.sex * SEX_BIT + (person.status == MARRIED) * MARRIED_BIT + person.foreign
            run = runs[person.age, kind]
            if run[1] != index or index == low:
                run[0] = index
            run[1] = index + 1

        youngest = high - 1
        for turn in range(4):
            for home in range(household_bounds[section], household_bounds[section + 1]):
                household = households[home]
                size = household.size
                if turn != (0 if household.outside else 4 - min(size, 3)):
                    continue
                while people[youngest].home >= 0:
                    youngest -= 1
                lone_parent = uniform(state) < LONE_PARENTS
                if size == 1:
                    children, wanted = 0, FOR_OUTSIDE if household.outside else FOR_ANY
                elif size > 2 or lone_parent or people[youngest].age < ADULT_AGE:
                    children, wanted = max(size - 2 + lone_parent, 1), FOR_CHILD
                else:
                    children, wanted = 0, FOR_COUPLE
                first = _draw(people, free, leaning[wanted], state)
                members = seats[household.start : household.start + size]
                _fill(people, members, home, first, children, runs, state)
