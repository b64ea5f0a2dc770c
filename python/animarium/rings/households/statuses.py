"""Metropolis moves: marital statuses within a group of peers."""

from animarium.maxent.compiling import helper, inlined
from animarium.maxent.random import State, below, uniform
from animarium.rings.households.exchange import pulled
from animarium.rings.households.records import (
    MARRIED,
    MARRIED_COUPLES,
    Counts,
    Indices,
    Record,
    Records,
)
from animarium.rings.households.weights import couple_status


@inlined
def _status_weight(model: Record, people: Records, person: Record) -> tuple[float, int]:
    """Weigh a person's status in their position, and count the married couple it makes."""
    if person.partner < 0:
        return model.status[person.sex, person.age, person.status, person.position], 0
    mate = people[person.partner]
    married = int(person.status == MARRIED and mate.status == MARRIED)
    if person.sex > mate.sex or (person.sex == mate.sex and person.age > mate.age):
        return couple_status(model, person, mate), married
    return couple_status(model, mate, person), married


@inlined
def _swap_statuses(model: Record, people: Records, one: Record, other: Record) -> tuple[float, int]:
    """Swap two statuses. Return the odds of the new state, and the married couples gained."""
    odds, gained = 1.0, 0
    if one.status != other.status:
        for person, status in ((one, other.status), (other, one.status)):
            before, was_married = _status_weight(model, people, person)
            person.status = status
            after, is_married = _status_weight(model, people, person)
            odds *= after / before
            gained += is_married - was_married
    return odds, gained


@helper
def exchange_statuses(
    models: Records,
    people: Records,
    peers: Indices,
    spans: Indices,
    movers: Indices,
    missing: Counts,
    pull: float,
    state: State,
) -> None:
    """Offer each mover the marital status of a peer, anywhere in the comune.

    A person's peers are `peers[start : start + count]`, by their row of `spans`.
    """
    model = models[0]
    bias = model.bias[1 << MARRIED_COUPLES]
    for mover in movers:
        one = people[mover]
        other = people[peers[spans[mover, 0] + below(state, spans[mover, 1])]]
        if one.status == other.status:
            continue
        odds, gained = _swap_statuses(model, people, one, other)
        # Partners marry, or cease to be married, together: one at a time is too unlikely.
        mate = mates_peer = one
        if one.partner >= 0 and (gained < 0 or (gained == 0 and one.status == MARRIED)):
            mate = people[one.partner]
            start, count = spans[one.partner, 0], spans[one.partner, 1]
            mates_peer = people[peers[start + below(state, count)]]
        more_odds, more_gained = _swap_statuses(model, people, mate, mates_peer)
        gained += more_gained
        odds *= more_odds * bias**gained * pulled(pull, missing[MARRIED_COUPLES], gained)
        if uniform(state) < odds:
            missing[MARRIED_COUPLES] -= gained
            if pull > 1 and missing[MARRIED_COUPLES] == 0:
                return
        else:
            mate.status, mates_peer.status = mates_peer.status, mate.status
            one.status, other.status = other.status, one.status
