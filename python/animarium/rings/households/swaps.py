"""Metropolis swaps of traits between peers, with everyone left in their seat."""

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.compiling import helper, inlined
from animarium.maxent.random import State, uniform
from animarium.rings.households.records import Counts, Indices, Record, Records, at

Table = NDArray[np.float32]

FIRST, SECOND, BOTH = 1, 2, 3  # which of a holder's two traits change hands
STRAINED = 0.03  # a holder whose household makes their value less likely than this keeps trying
STIFFNESS = 1.3  # odds against each person of drift in the comune's table of ages and values
MOST_DRIFT = 64

HOLDER = np.dtype(
    [
        ("first", "u1"),
        ("second", "u1"),
        ("value", "u1"),
        ("profile", "u2"),  # sex, citizenship and year of age
        ("situation", "u2"),
        ("start", "i4"),  # of their links
        ("end", "i4"),
    ],
    align=True,
)
LINK = np.dtype([("other", "u4"), ("table", "u4")])


@helper
def list_links(
    holders: Records, links: Records, subjects: Counts, others: Counts, tables: Counts
) -> None:
    """List each link at both its ends. Its table there is by the other's value first."""
    for link in range(len(subjects)):
        holders[subjects[link]].end += 1
        holders[others[link]].end += 1
    listed = 0
    for holder in holders:
        holder.start, holder.end, listed = listed, listed, listed + holder.end
    for link in range(len(subjects)):
        for side in range(2):
            near = holders[others[link] if side else subjects[link]]
            links[near.end].other = subjects[link] if side else others[link]
            links[near.end].table = 2 * tables[link] + 1 - side
            near.end += 1


@inlined
def _at_home(
    holders: Records, links: Records, own: Table, pairs: Table, holder: Record, value: int
) -> tuple[float, float]:
    """Weigh a holder's present value in their household, and another."""
    old = holder.value
    before, after = np.float64(own[holder.situation, old]), np.float64(own[holder.situation, value])
    for place in range(holder.start, holder.end):
        link = at(links, place)
        theirs = holders[link.other].value
        before *= pairs[link.table, theirs, old]
        after *= pairs[link.table, theirs, value]
    return before, after


@inlined
def _cost(costs: Table, away: int) -> float:
    """Return the odds that draw the comune's table of ages and values back to where it was."""
    return at(costs, MOST_DRIFT + min(max(away, -MOST_DRIFT), MOST_DRIFT))


@inlined
def _drift(drift: Indices, profile: int, old: int, new: int) -> int:
    """Count a change of value, and return how far it takes the table."""
    away = drift[profile, new] - drift[profile, old] + 1
    drift[profile, old] -= 1
    drift[profile, new] += 1
    return away


@helper
def swap_traits(
    holders: Records,
    links: Records,
    peers: Indices,
    starts: Indices,
    value_of: NDArray[np.uint8],
    leaning: Table,
    own: Table,
    pairs: Table,
    drift: Indices,
    costs: Table,
    parts: NDArray[np.uint8],
    tries: int,
    state: State,
) -> None:
    """Offer everyone the traits of a peer of about their age, up to `tries` times if strained.

    The peers of a group are `peers[starts[group] : starts[group + 1]]`, in order of age.
    """
    for group in range(len(starts) - 1):
        low, high = starts[group], starts[group + 1]
        reach = min(6 + (high - low) // 8, high - low - 1)
        for place in range(low, high if reach else low):
            one = at(holders, at(peers, place))
            for _ in range(tries):
                if tries > 1 and _at_home(holders, links, own, pairs, one, one.value)[0] > STRAINED:
                    break
                drawn = uniform(state) * len(parts)
                part, step = at(parts, int(drawn)), int((drawn - int(drawn)) * 2 * reach) - reach
                target = place + step + (step >= 0)
                # Mirrored at the ends, so that the offer is as likely as its reverse.
                if target < low:
                    target = 2 * low - 1 - target
                elif target >= high:
                    target = 2 * high - 1 - target
                other = at(holders, at(peers, target))
                first, others_first = one.first, other.first
                second, others_second = one.second, other.second
                if part & FIRST:
                    first, others_first = others_first, first
                if part & SECOND:
                    second, others_second = others_second, second
                old, others_old = one.value, other.value
                new, others_new = value_of[first, second], value_of[others_first, others_second]
                if new == old:
                    continue

                before, odds = _at_home(holders, links, own, pairs, one, new)
                one.value = new
                theirs = _at_home(holders, links, own, pairs, other, others_new)
                before *= theirs[0] * leaning[one.profile, old] * leaning[other.profile, others_old]
                odds *= theirs[1] * leaning[one.profile, new] * leaning[other.profile, others_new]
                odds *= _cost(costs, _drift(drift, one.profile, old, new))
                odds *= _cost(costs, _drift(drift, other.profile, others_old, others_new))
                if uniform(state) * before < odds:
                    one.first, one.second = first, second
                    other.first, other.second, other.value = others_first, others_second, others_new
                else:
                    one.value = old
                    _drift(drift, one.profile, new, old)
                    _drift(drift, other.profile, others_new, others_old)
