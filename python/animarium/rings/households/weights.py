"""How likely a set of people is as a household, and the roles that make it so.

A reading of a household says who heads it, with which partner, and whether they have children
there. The household's weight is the sum over its readings, so moving one person can turn a couple
into a mother and son with no further step.
"""

import numpy as np

from animarium.maxent.compiling import helper, inlined, inner
from animarium.maxent.random import State, uniform
from animarium.rings.households.records import (
    ADULT_AGE,
    AGES,
    AT_HOME,
    CHILD,
    COHABITING,
    COUPLE_FORM,
    COUPLES,
    ELDER,
    LONE_FATHERS,
    LONE_PARENT,
    MALE_COUPLES,
    MARRIED,
    MARRIED_COUPLES,
    MOST_WEIGHT,
    NO_ROLE,
    NOBODY,
    OUTSIDE,
    PARENT,
    PARENT_GAP,
    PARTNER,
    PARTNER_AGE,
    REFERENCE,
    RELATIVE,
    SIZES,
    UNPARTNERED,
    UNRELATED,
    Indices,
    Record,
    Records,
    at,
)

HEADS = 4  # heads are among the oldest four: at most two grandparents come before them
# The ranks of a head and their partner, likeliest first. Only the eldest two head a home alone.
FIRSTS = np.array([0, 0, 1, 1, 0, 2, 1, 0])
SECONDS = np.array([1, 0, 1, 2, 2, 3, 3, 3])
CHOICES_AMONG = np.array([1, 1, 3, 5, 8])  # by how many are old enough to be a partner
WEIGHED = 24  # members beyond these would only underflow the product
NEGLIGIBLE = 1e-4  # a pair less likely than this is not read as a couple
LEAST_GAP, MOST_GAP = PARENT_GAP
SLIGHT = 3e-3  # a reading that could add no more than this share to a weight is left out
MALE_REFERENCE = 0.7  # share of couples in which the register lists the man first


@inlined
def couple_status(model: Record, head: Record, mate: Record) -> float:
    married = model.married[head.age]
    if head.status == MARRIED and mate.status == MARRIED:
        return married
    return (
        (1 - married)
        * model.status[head.sex, head.age, head.status, COHABITING]
        * model.status[mate.sex, mate.age, mate.status, COHABITING]
    )


@helper
def note_statuses(models: Records, people: Records, seats: Indices, households: Records) -> None:
    """Bring the households and their members up to date with the marital statuses."""
    model = models[0]
    for household in households:
        household.weight = 0
        for seat in range(household.start, household.start + household.size):
            person = at(people, at(seats, seat))
            sex, age, status = person.sex, person.age, person.status
            person.group = 2 * person.foreign + (age >= ADULT_AGE)
            person.as_child = model.status[sex, age, status, AT_HOME]
            person.as_parent = model.status[sex, age, status, ELDER] * model.elder_sex[sex]
            person.as_other = model.status[sex, age, status, UNPARTNERED]
        if household.head != household.mate:
            head = people[seats[household.start + household.head]]
            mate = people[seats[household.start + household.mate]]
            household.traits &= ~(1 << MARRIED_COUPLES)
            if head.status == MARRIED and mate.status == MARRIED:
                household.traits |= 1 << MARRIED_COUPLES


@inlined
def _as_member(
    model: Record, head: Record, mate: Record, member: Record
) -> tuple[float, float, float, float]:
    """Weigh someone's age and status as the heads' child, parent, other relative, and unrelated."""
    child = model.child[head.foreign, head.sex, head.age, member.age, member.sex] * member.as_child
    return (
        child * model.step_parent[np.uint64(AGES + mate.age - member.age)],
        model.other[head.age, member.age, 0] * member.as_parent,
        model.other[head.age, member.age, 1] * member.as_other,
        model.other[head.age, member.age, 2] * member.as_other,
    )


@inlined
def _weigh_alone(model: Record, person: Record, outside: int) -> float:
    if outside:
        status = model.status[person.sex, person.age, person.status, OUTSIDE]
        return model.outside[person.sex, person.age] * status
    return model.head[0, person.age, 2 * person.sex] * person.as_other


@inner
def weigh(
    model: Record,
    people: Records,
    seats: Indices,
    household: Record,
    readings: Record,
    needed: float,
) -> float:
    """Add up the readings of a household, and list them in `readings`.

    A weight well below `needed` is of no interest, and may come out lower still.
    """
    start, size = household.start, min(household.size, WEIGHED)
    if size == 1:
        return _weigh_alone(model, at(people, at(seats, start)), household.outside)
    # The most that all but one of the members could multiply a reading by, over SLIGHT.
    most, grown = 1 / (SLIGHT * MOST_WEIGHT), 0
    for seat in range(start, start + size):
        member = at(people, at(seats, seat))
        most *= model.most[member.foreign]
        grown += member.age >= PARTNER_AGE
    size_class, heads = np.uint64(min(size, SIZES) - 1), min(grown, HEADS)

    total, listed = 0.0, 0
    for choice in range(at(CHOICES_AMONG, heads)):
        # With nobody to be a partner, the one choice is the second: the eldest alone.
        first, second = at(FIRSTS, choice + (heads < 2)), at(SECONDS, choice + (heads < 2))
        head, mate = at(people, at(seats, start + first)), at(people, at(seats, start + second))
        if first == second:
            form, mate_foreign = np.uint8(head.sex), np.uint8(NOBODY)
            traits, parent_traits = 0, 1 << (LONE_FATHERS + head.sex)
            childless = np.float64(head.as_other)
            parents = np.float64(model.status[head.sex, head.age, head.status, LONE_PARENT])
            bound = most
        else:
            if mate.sex > head.sex:  # the woman's age dates a couple
                first, second, head, mate = second, first, mate, head
            form, traits, mate_foreign = np.uint8(COUPLE_FORM // 2), 1 << COUPLES, mate.foreign
            pair = model.partner_gap[np.uint64(AGES + mate.age - head.age)]
            if head.sex == mate.sex:
                pair = model.partner_gap[np.uint64(AGES + head.age - mate.age)]
                pair *= model.same_sex[head.sex]
                traits |= 1 << (MALE_COUPLES + head.sex)
            if pair < NEGLIGIBLE:
                continue
            traits |= ((head.status == MARRIED) & (mate.status == MARRIED)) << MARRIED_COUPLES
            pair *= model.partner_citizenship[head.foreign, mate.foreign]
            childless = parents = pair * couple_status(model, head, mate)
            parent_traits, bound = traits, most * (1 / MOST_WEIGHT)

        childless *= (
            model.head[size_class, head.age, np.uint8(2 * form)] * model.bias[np.uint8(traits)]
        )
        no_child_yet = parents * model.head[size_class, head.age, np.uint8(2 * form + 1)]
        no_child_yet *= model.bias[np.uint8(parent_traits)]
        if (childless + no_child_yet) * bound < max(total, needed):
            continue
        with_children = 0.0
        previous_age, previous_group = np.uint8(AGES - 1), np.uint8(1)
        roles = model.roles[size_class, form, head.foreign, mate_foreign]
        for rank in range(size):
            if rank == first or rank == second:  # noqa: SIM109 (`in` compiles to a loop)
                continue
            member = at(people, at(seats, start + rank))
            child, parent, relative, unrelated = _as_member(model, head, mate, member)
            group = member.group
            childless *= (
                roles[group, 0, 1] * parent
                + roles[group, 0, 2] * relative
                + roles[group, 0, 3] * unrelated
            )
            child *= roles[group, 1, 0]
            other = (
                roles[group, 1, 1] * parent
                + roles[group, 1, 2] * relative
                + roles[group, 1, 3] * unrelated
            )
            sibling = child * model.sibling_gap[np.uint8(previous_age - member.age)]
            sibling *= model.unlike_siblings[previous_group, group]
            with_children = with_children * (sibling + other) + no_child_yet * child
            no_child_yet *= other
            previous_age, previous_group = member.age, group

        slot = np.uint64(listed)
        readings.head[slot], readings.mate[slot] = first, second
        readings.traits[slot, 0], readings.traits[slot, 1] = traits, parent_traits
        readings.totals[slot, 0] = total = total + childless
        readings.totals[slot, 1] = total = total + with_children
        listed += 1
    return total


@inlined
def draw_reading(household: Record, readings: Record, state: State) -> None:
    """Write into a household that was just weighed one of its readings."""
    household.head = household.mate = household.children = household.traits = 0
    if household.size > 1:
        drawn, slot = uniform(state) * household.weight, 0
        while readings.totals[slot, 1] < drawn:
            slot += 1
        household.head, household.mate = readings.head[slot], readings.mate[slot]
        household.children = readings.totals[slot, 0] < drawn
        household.traits = readings.traits[slot, household.children]


@helper
def read_households(
    models: Records,
    people: Records,
    seats: Indices,
    households: Records,
    readings: Records,
    state: State,
) -> None:
    """Weigh each household afresh and draw one of its readings."""
    for household in households:
        household.weight = weigh(models[0], people, seats, household, readings[0], 0.0)
        draw_reading(household, readings[0], state)


@inlined
def _cast_members(
    model: Record, people: Records, seats: Indices, household: Record, state: State
) -> bool:
    """Give a role to all but the heads. Tell whether the mate could be every child's parent."""
    head = people[seats[household.start + household.head]]
    mate = people[seats[household.start + household.mate]]
    form, mate_foreign = np.uint8(COUPLE_FORM // 2), mate.foreign
    if household.head == household.mate:
        form, mate_foreign = head.sex, np.uint8(NOBODY)
    roles = model.roles[min(household.size, SIZES) - 1, form, head.foreign, mate_foreign]
    likeliest_child, best_odds, mate_is_parent = head, 0.0, True
    for rank in range(household.size):
        if rank == household.head or rank == household.mate:
            continue
        member = at(people, at(seats, household.start + rank))
        shares = roles[member.group, household.children]
        child, parent, relative, unrelated = _as_member(model, head, mate, member)
        child, parent, relative = shares[0] * child, shares[1] * parent, shares[2] * relative
        total = child + parent + relative + shares[3] * unrelated
        drawn = uniform(state) * total
        if drawn < child:
            member.role, member.position = CHILD, AT_HOME
        elif drawn < child + parent:
            member.role, member.position = PARENT, ELDER
        else:
            member.role = RELATIVE if drawn < child + parent + relative else UNRELATED
            member.position = UNPARTNERED
        if child > 0:
            mate_is_parent &= LEAST_GAP <= np.int64(mate.age) - member.age <= MOST_GAP
            odds = child / total + (member.role == CHILD)
            if odds > best_odds:
                likeliest_child, best_odds = member, odds
    if household.children:
        likeliest_child.role, likeliest_child.position = CHILD, AT_HOME
    return mate_is_parent


@helper
def cast_roles(
    models: Records, people: Records, seats: Indices, households: Records, state: State
) -> None:
    """Write into each person the role, position and partner that the readings imply."""
    for household in households:
        for seat in range(household.start, household.start + household.size):
            people[seats[seat]].partner = -1
        first = seats[household.start + household.head]
        second = seats[household.start + household.mate]
        head, mate = people[first], people[second]
        if household.outside:
            head.role, head.position = NO_ROLE, OUTSIDE
            continue
        mate_is_parent = _cast_members(models[0], people, seats, household, state)
        if first == second:
            head.role = REFERENCE
            head.position = LONE_PARENT if household.children else UNPARTNERED
            continue
        head.partner, mate.partner = second, first
        # Children are the reference person's own, so a step-parent is the partner.
        if mate_is_parent and uniform(state) < MALE_REFERENCE:
            head.role, mate.role = PARTNER, REFERENCE
        else:
            head.role, mate.role = REFERENCE, PARTNER
