"""Put people in sections so that every section's columns hold.

Sections start with the right number of people of each stratum (sex and age class). People of one
stratum then trade places, which changes nobody, and so leaves the comune's joint as it was drawn.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from animarium.maxent.compiling import helper, inner
from animarium.maxent.problem import UNLISTED, Ints, Mask
from animarium.maxent.random import State, below, new_state, uniform
from animarium.maxent.threads import in_threads
from animarium.rings.sections.seats import Seats, counted, grouped

Seat = np.uint64  # an unsigned index is not checked for counting from the end

ANYWHERE = -1
STRIDE = 1_000_000_007  # a prime: stepping by it visits every seat once, in no useful order
FEW = 200  # wrong cells; more point to a contradiction, which no search removes
EFFORT = 100_000  # wrong cells that rounds without progress may visit, where they are many
STUCK = 20  # rounds in which the cost does not fall by a quarter
PART = 100_000  # people who first trade among themselves, on one thread
SIDES = (4, 2)  # the sections are then dealt to so many sides, which again trade apart


class Search(NamedTuple):
    """How hard to look for trades."""

    patience: int = 40  # rounds in which the cost does not fall by a quarter
    movers: int = 48  # tried before a trade is given up ...
    senders: int = 48  # ... or a trade with ANYWHERE
    partners: int = 24  # tried for each of them
    careless: bool = False  # whether a round may ignore a block


# While errors are many, it is cheaper to try another pair of sections than to insist.
HASTY = Search(patience=2, movers=24, senders=2, partners=8)
THOROUGH = Search()
LONG = Search(patience=1000)
CARELESS = Search(patience=200, careless=True)


def trade_places(
    section: Ints,
    stratum: Ints,
    columns: Ints,
    weights: Ints,
    targets: Ints,
    rng: np.random.Generator,
    threads: int = 1,
) -> Ints:
    """Return each person's section after trades that bring the counts nearest to `targets`.

    `weights` says, for each block of `columns`, how much a miss matters.
    """
    weights = weights.astype(np.int64)
    if (parts := min(len(section) // PART, len(targets))) > 1:
        section = section.copy()
        # Most trades need not go far. Parts take turns in the list, so each resembles the whole.
        within, part_of = np.divmod(np.arange(len(targets), dtype=np.int32), parts)
        by_part, start = grouped(part_of.take(section), parts)

        def trade_within(turn: tuple[int, State]) -> None:
            part, state = turn
            own = by_part[start[part] : start[part + 1]]
            people = within.take(section.take(own)), stratum.take(own), columns.take(own, axis=0)
            market = _Market(*people, targets[part::parts])
            market.trade(weights, HASTY, state)
            section[own] = market.sections() * parts + part

        peopled = np.flatnonzero(np.diff(start)).tolist()
        in_threads(trade_within, [(part, new_state(rng)) for part in peopled], threads)

    market = _Market(section, stratum, columns, targets)
    # What a part lacks another has to spare, and random sides each get about as much of both.
    for sides in SIDES if parts > 1 else ():
        side = rng.integers(sides, size=len(targets))
        turns = [(weights, HASTY, new_state(rng), side == n) for n in range(sides)]
        in_threads(lambda turn: market.trade(*turn), turns, threads)
    market.trade(weights, THOROUGH, new_state(rng))
    # The last few errors in what matters most are worth a much longer search, blind to the rest.
    foremost = np.where(weights == weights.max(), weights, 0)
    if 0 < market.misses(foremost) <= FEW:
        market.trade(foremost, LONG, new_state(rng))
        if left := market.misses(foremost):
            # Some need a third section, and two trades to hand the error on to it.
            other = _Market(market.sections(), stratum, columns, targets)
            other.trade(foremost, CARELESS, new_state(rng))
            market = other if other.misses(foremost) < left else market
        market.trade(weights, THOROUGH, new_state(rng))
    return market.sections()


class _Market:
    """Sections whose people trade with each other, and how far each column is from its target."""

    def __init__(self, section: Ints, stratum: Ints, columns: Ints, targets: Ints) -> None:
        self.seats = seats = Seats.of(section, stratum, columns, len(targets))
        counts, self.block_of = counted(seats.section, seats.columns, targets.shape)
        self.excess = np.ascontiguousarray(counts - targets)

    def aims(self, weights: Ints) -> Ints:
        return np.flatnonzero(weights[self.block_of])

    def misses(self, weights: Ints) -> int:
        return int(np.count_nonzero(self.excess[:, self.aims(weights)]))

    def trade(self, weights: Ints, search: Search, state: State, among: Mask | None = None) -> None:
        """Trade `among` some sections. The others are left unread, for another thread to change."""
        among = np.ones(len(self.excess), bool) if among is None else among
        aims, lists = self.aims(weights), np.empty((3, len(among)), np.int64)
        work = lists, weights.copy()
        _trade(self.seats, among, weights, self.block_of, aims, search, self.excess, *work, state)

    def sections(self) -> Ints:
        section = np.empty_like(self.seats.section)
        section[self.seats.person] = self.seats.section
        return section


@inner
def _added_cost(seats: Seats, weights: Ints, excess: Ints, one: Seat, other: Seat) -> int:
    """Return what a trade adds to the weighted sum of squared excesses, halved."""
    here, there = np.uint32(seats.section[one]), np.uint32(seats.section[other])
    added = 0
    for block in range(len(weights)):
        leaving, coming = seats.columns[one, block], seats.columns[other, block]
        if leaving != coming:
            if leaving != UNLISTED:
                column = np.uint16(leaving)
                added += weights[block] * (1 - excess[here, column] + excess[there, column])
            if coming != UNLISTED:
                column = np.uint16(coming)
                added += weights[block] * (1 + excess[here, column] - excess[there, column])
    return added


@inner
def _swap(seats: Seats, excess: Ints, one: Seat, other: Seat) -> None:
    here, there = seats.section[one], seats.section[other]
    for block in range(seats.columns.shape[1]):
        leaving, coming = seats.columns[one, block], seats.columns[other, block]
        if leaving != UNLISTED:
            excess[here, leaving] -= 1
            excess[there, leaving] += 1
        if coming != UNLISTED:
            excess[here, coming] += 1
            excess[there, coming] -= 1
        seats.columns[one, block], seats.columns[other, block] = coming, leaving
    seats.person[one], seats.person[other] = seats.person[other], seats.person[one]


@inner
def _stride(size: int) -> int:
    """Reduce the stride once, so that no step needs a division."""
    return STRIDE % size if size else 0


@inner
def _even_out(
    seats: Seats,
    among: Mask,
    search: Search,
    weights: Ints,
    excess: Ints,
    block: int,
    column: int,
    here: int,
    there: int,
    state: State,
) -> int:
    """Make one trade that moves a person of `column` from `here` to `there`; return its gain.

    Either section may be ANYWHERE: such a trade gains nothing, but hands the error on to a
    section where it may meet its opposite. Returns -1 if every trade tried would do harm.
    """
    own, partner = (here, there) if here != ANYWHERE else (there, here)
    first = seats.first[own, 0]
    size = seats.first[own, -1] - first
    offset, tried = below(state, size), 0
    stride = _stride(size)
    for _ in range(size):
        offset += stride - (size if offset + stride >= size else 0)
        one = np.uint64(first + offset)
        if (seats.columns[one, block] == column) != (own == here):
            continue
        stratum = seats.stratum[one]
        if partner == ANYWHERE:
            start, end = seats.stratum_start[stratum], seats.stratum_start[stratum + 1]
        else:
            start, end = seats.first[partner, stratum], seats.first[partner, stratum + 1]
        room = end - start
        place, step = below(state, room), _stride(room)
        for _ in range(room if room < search.partners else search.partners):
            place += step - (room if place + step >= room else 0)
            seat = np.uint64(start + place)
            other = np.uint64(seats.by_stratum[seat]) if partner == ANYWHERE else seat
            if partner == ANYWHERE and not among[seats.section[other]]:
                continue
            if (seats.columns[other, block] == column) != (own == here):
                added = _added_cost(seats, weights, excess, one, other)
                if added <= 0 and seats.section[other] != own:
                    _swap(seats, excess, one, other)
                    return -added
        tried += 1
        if tried == (search.senders if partner == ANYWHERE else search.movers):
            break
    return -1


@inner
def _listed(excess: Ints, wrong: Ints, column: int, sign: int, found: Ints, state: State) -> int:
    """Write to `found`, shuffled, the sections that are over (or under) in a column."""
    count = 0
    for section in wrong:
        if excess[section, column] * sign > 0:
            place = below(state, count + 1)
            found[count] = found[place]
            found[place] = section
            count += 1
    return count


@helper
def _trade(
    seats: Seats,
    among: Mask,
    importance: Ints,
    block_of: Ints,
    aims: Ints,
    search: Search,
    excess: Ints,
    lists: Ints,
    weights: Ints,
    state: State,
) -> None:
    """In each column of `aims`, pair the sections that have too many with those with too few.

    `lists` and `weights` are room to work in.
    """
    wrong, over, under = lists[0], lists[1], lists[2]
    idle, lowest = 0, 2**58
    while idle < search.patience:
        found = cost = cells = 0
        for section in range(len(excess)):
            if not among[section]:
                continue
            before = cost
            for column in aims:
                miss = excess[section, column]
                cost += importance[block_of[column]] * miss * miss
                cells += miss != 0
            if cost > before:
                wrong[found] = section
                found += 1
        if found == 0 or (cells > 10 * FEW and idle * cells > EFFORT):
            return
        idle, lowest = (0, cost) if 4 * cost < 3 * lowest else (idle + 1, lowest)
        # Some errors only yield to two trades, the first of which does harm. Shaking the weights
        # lets it happen; the last rounds settle down again.
        for block in range(len(weights)):
            weights[block] = importance[block]
            if idle < search.patience - 8:
                weights[block] <<= below(state, 4)
                if search.careless and idle % 4 == 0 and uniform(state) < 0.3:
                    weights[block] = 0
        for column in aims:
            overs = _listed(excess, wrong[:found], column, 1, over, state)
            unders = _listed(excess, wrong[:found], column, -1, under, state)
            block = block_of[column]
            for pair in range((overs if overs > unders else unders) if overs and unders else 0):
                here, there = over[pair % overs], under[pair % unders]
                while excess[here, column] > 0 > excess[there, column]:
                    # Two stuck sections may only be passing an error back and forth.
                    gained = -1
                    if idle < STUCK or uniform(state) < 0.5:
                        gained = _even_out(
                            seats, among, search, weights, excess, block, column, here, there, state
                        )
                    if gained < 0:
                        a, b = (here, ANYWHERE) if uniform(state) < 0.5 else (ANYWHERE, there)
                        gained = _even_out(
                            seats, among, search, weights, excess, block, column, a, b, state
                        )
                    if gained <= 0:
                        break
