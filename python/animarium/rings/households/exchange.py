"""Metropolis moves: people between the households of a section."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.compiling import helper, inlined
from animarium.maxent.random import State, below, uniform
from animarium.rings.households.records import (
    ADULT_AGE,
    CHILD,
    COUPLES,
    MALE_COUPLES,
    MARRIED,
    MARRIED_COUPLES,
    TRAITS,
    Counts,
    Indices,
    Record,
    Records,
    at,
)
from animarium.rings.households.weights import draw_reading, weigh

NEAR_SHARE = 0.6  # of proposals: someone of about the same age, who is likelier to fit
NEAR_REACH = 0.07  # of the section's people, on either side
TAIL_SHARE = 0.3
SUITOR_SHARE = 0.7  # while couples are missing, of the proposals for someone with no partner
SUITOR_LOOKS = 12
FOREIGNER_LOOKS = 60
UNLIKE_SHARE = 0.3  # of the exchanges of unlike people, nearly all in vain, that mixing tries
FAR_IN_AGE = 15
TWIN_YEARS, TWIN_SHARE = 2, 0.15  # people so alike that an exchange changes next to nothing
SHARES_TRIED = np.array([TWIN_SHARE, 1, UNLIKE_SHARE, UNLIKE_SHARE**2, UNLIKE_SHARE**3])
# What a mover is offered: any place; one beside a foreigner; mostly that of someone alike.
MEND, GATHER, MIX = range(3)


@inlined
def _replace(
    seats: Indices, household: Record, leaver: Any, comer: Any, spare: Indices, draft: Record
) -> None:
    """Draft the household with one member replaced, still from the oldest."""
    seat = place = draft.start
    for source in range(household.start, household.start + household.size):
        member = at(seats, source)
        # The leaver goes to a last, unused seat: a branch here could not be foreseen.
        stays = member != leaver
        spare[np.uint64(seat + (member > comer) if stays else len(spare) - 1)] = member
        seat += stays
        place += stays & (member < comer)
    spare[np.uint64(place)] = comer


@inlined
def _graft(
    seats: Indices, elders: Record, kept: int, household: Record, spare: Indices, draft: Record
) -> bool:
    """Draft the household under the oldest members of another, if they are older than the rest."""
    for rank in range(household.size):
        spare[draft.start + rank] = seats[(elders.start if rank < kept else household.start) + rank]
    return kept == household.size or spare[draft.start + kept - 1] < spare[draft.start + kept]


@inlined
def _rank(seats: Indices, household: Record, person: int) -> int:
    rank = 0
    while at(seats, household.start + rank) != person:
        rank += 1
    return rank


@inlined
def _adopt(
    people: Records, seats: Indices, home: int, household: Record, spare: Indices, draft: Record
) -> None:
    for rank in range(household.size):
        member = spare[draft.start + rank]
        seats[household.start + rank] = member
        people[member].home = home
    household.weight, household.traits = draft.weight, draft.traits
    household.head, household.mate, household.children = draft.head, draft.mate, draft.children


@inlined
def _adultless(people: Records, seats: Indices, household: Record) -> int:
    return int(at(people, at(seats, household.start)).age < ADULT_AGE)


@helper
def share_adults(
    people: Records, seats: Indices, households: Records, spare: Indices, drafts: Records
) -> None:
    """Give each of a section's households an adult, for as long as another has two."""
    giver = 0
    for home in range(len(households)):
        one = households[home]
        if not _adultless(people, seats, one):
            continue
        minor = seats[one.start]
        section = people[minor].section
        while giver < len(households):
            other = households[giver]
            place = people[seats[other.start]].section
            if place > section:
                break
            if place == section and other.size > 1:
                adult = seats[other.start + 1]
                if people[adult].age >= ADULT_AGE:
                    drafts[0].start, drafts[1].start = 0, one.size
                    _replace(seats, one, minor, adult, spare, drafts[0])
                    _replace(seats, other, adult, minor, spare, drafts[1])
                    _adopt(people, seats, people[minor].home, one, spare, drafts[0])
                    _adopt(people, seats, people[seats[other.start]].home, other, spare, drafts[1])
                    break
            giver += 1


@helper
def find_faults(
    people: Records, seats: Indices, households: Records, first: int, faults: NDArray[np.bool_]
) -> None:
    """Mark in three rows, from the person `first` on, those who should look for a better home.

    They are minors who are nobody's child, partners far apart in age, and the members of a home
    with both a foreign minor and an Italian.
    """
    for household in households:
        start, end = household.start, household.start + household.size
        foreign_minor = italian = False
        for seat in range(start, end):
            person = people[seats[seat]]
            foreign_minor |= person.foreign == 1 and person.age < ADULT_AGE
            italian |= person.foreign == 0
        for seat in range(start, end):
            person, place = people[seats[seat]], seats[seat] - first
            faults[0, place] = person.age < ADULT_AGE and person.role != CHILD
            if person.partner >= 0:
                gap = np.int64(person.age) - people[person.partner].age
                faults[1, place] = abs(gap) > FAR_IN_AGE
            faults[2, place] = foreign_minor and italian


@inlined
def _gained(trait: int, one: Record, other: Record, drafts: Records) -> int:
    bit = 1 << trait
    before = (one.traits & bit) + (other.traits & bit)
    return ((drafts[0].traits & bit) + (drafts[1].traits & bit) - before) >> trait


@inlined
def _could_help(
    missing: Counts, person: Record, target: Record, one: Record, other: Record
) -> bool:
    """Once only couples of one sex are amiss, few exchanges can make or part one."""
    adults = person.age >= ADULT_AGE and target.age >= ADULT_AGE
    helps = False
    for trait in range(TRAITS):
        if trait < MALE_COUPLES:
            helps |= missing[trait] != 0
        else:
            helps |= missing[trait] > 0 and adults and person.sex != target.sex
            helps |= missing[trait] < 0 and (one.traits | other.traits) >> trait & 1 == 1
    return helps


@inlined
def pulled(pull: float, missing: int, gained: int) -> float:
    """Favour a move by `pull` for each unit that it brings a count nearer its target."""
    nearer, favour = abs(missing) - abs(missing - gained), 1.0
    for _ in range(abs(nearer)):  # numba's power is slow to compile
        favour *= pull
    return favour if nearer > 0 else 1 / favour


@inlined
def _neighbour(mover: int, low: int, high: int, state: State) -> int:
    """Draw someone of about the mover's age; the mover, if the draw falls outside the section."""
    step = 3 + int(NEAR_REACH * (high - low))
    target = mover - step + below(state, 2 * step + 1)
    return target if low <= target < high else mover


@inlined
def _near_or_far(mover: int, low: int, high: int, state: State) -> int:
    near, step = uniform(state) < NEAR_SHARE, 3 + int(NEAR_REACH * (high - low))
    target = (mover - step if near else low) + below(state, 2 * step + 1 if near else high - low)
    return target if (low <= target) & (target < high) else mover


@inlined
def _seat_beside_match(
    people: Records,
    seats: Indices,
    households: Records,
    mover: int,
    low: int,
    high: int,
    state: State,
) -> int:
    """Find a likely partner for the mover, and return someone else who lives with them."""
    suitor = people[mover]
    for _ in range(SUITOR_LOOKS):
        match = _neighbour(mover, low, high, state)
        household = households[people[match].home]
        if (
            people[match].sex != suitor.sex
            and (people[match].status == MARRIED) == (suitor.status == MARRIED)
            and household.size > 1
            and household.head == household.mate
        ):
            rank = _rank(seats, household, match) + 1 + below(state, household.size - 1)
            return seats[household.start + rank % household.size]
    return mover


@inlined
def _seat_of_foreigners(
    people: Records,
    seats: Indices,
    households: Records,
    mover: int,
    low: int,
    high: int,
    state: State,
) -> int:
    """Find an Italian a foreigner's place, and a foreigner a place in another's home."""
    for _ in range(FOREIGNER_LOOKS):
        found = low + below(state, high - low)
        if people[found].foreign and people[found].home != people[mover].home:
            household = households[people[found].home]
            if people[mover].foreign:
                return seats[household.start + below(state, household.size)]
            return found
    return mover


@inlined
def _likeness(one: Record, other: Record) -> float:
    """Return the share of such exchanges that is worth weighing."""
    years = abs(np.int64(one.age) - other.age)
    sexes = (one.sex != other.sex) & (one.age >= ADULT_AGE) & (other.age >= ADULT_AGE)
    unlike = np.int64(one.foreign != other.foreign) + (years > FAR_IN_AGE) + sexes
    twins = (unlike == 0) & (one.status == other.status) & (years <= TWIN_YEARS)
    return at(SHARES_TRIED, unlike + 1 - twins)


@helper
def exchange_people(
    models: Records,
    people: Records,
    seats: Indices,
    households: Records,
    bounds: Indices,
    movers: Indices,
    spare: Indices,
    drafts: Records,
    readings: Records,
    missing: Counts,
    pulls: NDArray[np.float64],
    aim: int,
    state: State,
) -> None:
    """Offer each mover the place of someone else in the section. No household changes size.

    No move adds to the households without an adult.

    Where a trait has a pull above one, keep `missing` up to date and stop when none is.
    """
    model = models[0]
    steered, reach = False, 1.0
    for pull in pulls:
        steered |= pull > 1
        reach = max(reach, pull)
    left, right = drafts[0], drafts[1]
    for mover in movers:
        person = at(people, mover)
        low, high = bounds[person.section], bounds[person.section + 1]
        short = missing[MARRIED_COUPLES]
        if person.status != MARRIED:
            short = missing[COUPLES] - short if pulls[COUPLES] > 1 else 0
        if short > 0 and person.partner < 0 and uniform(state) < SUITOR_SHARE:
            target = _seat_beside_match(people, seats, households, mover, low, high, state)
        elif aim == GATHER:
            target = _seat_of_foreigners(people, seats, households, mover, low, high, state)
        else:
            target = _near_or_far(mover, low, high, state)
        if aim == MIX and uniform(state) > _likeness(person, at(people, target)):
            continue
        home, other_home = person.home, at(people, target).home
        one, other = at(households, home), at(households, other_home)
        if home == other_home or (one.size + other.size == 2 and one.outside == other.outside):
            continue
        if steered and not _could_help(missing, person, at(people, target), one, other):
            continue

        left.start, left.size, left.outside = 0, one.size, one.outside
        right.start, right.size, right.outside = one.size, other.size, other.outside
        kept = _rank(seats, one, mover) + 1 if uniform(state) < TAIL_SHARE else 0
        if kept > 1 and kept <= other.size:
            # The elders change places together, as when two couples exchange their children.
            if not (
                _graft(seats, other, kept, one, spare, left)
                and _graft(seats, one, kept, other, spare, right)
            ):
                continue
        else:
            _replace(seats, one, mover, np.int32(target), spare, left)
            _replace(seats, other, np.int32(target), mover, spare, right)

        adultless = _adultless(people, spare, left) + _adultless(people, spare, right)
        if adultless and adultless > _adultless(people, seats, one) + _adultless(
            people, seats, other
        ):
            continue
        if one.weight == 0:
            one.weight = weigh(model, people, seats, one, readings[0], 0.0)
        if other.weight == 0:
            other.weight = weigh(model, people, seats, other, readings[0], 0.0)
        # The smaller home first: the larger costs more, and is often not worth finishing.
        needed = uniform(state) * one.weight * other.weight / reach
        side = np.uint64(other.size < one.size)
        other_side = np.uint64(1 - side)
        smaller, larger = drafts[side], drafts[other_side]
        smaller.weight = weigh(model, people, spare, smaller, readings[side], 0.0)
        needed /= smaller.weight
        larger.weight = weigh(model, people, spare, larger, readings[other_side], needed)
        if not larger.weight > needed:
            continue
        odds = larger.weight / needed / reach
        draw_reading(left, readings[0], state)
        draw_reading(right, readings[1], state)
        if steered:
            favour = 1.0
            for trait in range(TRAITS):
                favour *= pulled(pulls[trait], missing[trait], _gained(trait, one, other, drafts))
            # Capped, so that no count is bought with an absurd household.
            if odds * min(favour, reach) <= 1:
                continue
        unmet = False
        for trait in range(TRAITS if steered else 0):
            missing[trait] -= _gained(trait, one, other, drafts)
            unmet |= pulls[trait] > 1 and missing[trait] != 0
        _adopt(people, seats, home, one, spare, left)
        _adopt(people, seats, other_home, other, spare, right)
        if steered and not unmet:
            return
