"""Kernels over a product of tables that is too tangled for a junction tree.

A term is a block or a prior factor; a slot is one combination of a term's categories.
Only sums and products are used, so that every CPU gives the same chains.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from animarium.maxent.compiling import helper, kernel
from animarium.maxent.problem import Floats, Ints, Mask
from animarium.maxent.random import State, uniform

# Added to a cell's expected chains, so that one stray chain cannot jolt a rare cell.
STEADYING = 2.0
LARGEST_FACTOR = 1e12


class Graph(NamedTuple):
    """Which attribute is in which term. An edge is a row of (attribute, term, stride)."""

    sizes: Ints
    by_attribute: Ints
    attribute_start: Ints
    by_term: Ints
    term_start: Ints
    first_slot: Ints  # [term]
    first_cell: Ints  # [term]; a term's last cell holds its forbidden slots
    slot_cell: Ints


@helper
def _locate(graph: Graph, row: Ints, slots: Ints) -> None:
    for term in range(len(slots)):
        slots[term] = graph.first_slot[term]
    edges = graph.by_term
    for edge in range(len(edges)):
        slots[edges[edge, 1]] += edges[edge, 2] * row[edges[edge, 0]]


@helper
def _redraw(
    edges: Ints, potential: Floats, slots: Ints, current: int, odds: Floats, state: State
) -> int:
    """Draw one attribute of a person, given all the others."""
    for category in range(len(odds)):
        odds[category] = 1.0
    for edge in range(len(edges)):
        stride = edges[edge, 2]
        first = slots[edges[edge, 1]] - stride * current
        for category in range(len(odds)):
            odds[category] *= potential[np.uint64(first + stride * category)]
    total = 0.0
    for category in range(len(odds)):
        total += odds[category]
    point = uniform(state) * total
    for category in range(len(odds)):
        point -= odds[category]
        if point < 0:
            return category
    return current


@helper
def _squared_error_added(
    edges: Ints, slot_cell: Ints, slots: Ints, step: int, excess: Floats
) -> float:
    added = 0.0
    for edge in range(len(edges)):
        slot = slots[edges[edge, 1]]
        left, joined = slot_cell[slot], slot_cell[slot + edges[edge, 2] * step]
        if left != joined:
            added += excess[joined] - excess[left] + 1.0
    return added


@kernel
def sweep(graph: Graph, potential: Floats, people: Ints, excess: Floats, state: State) -> None:
    """Redraw every attribute of every person in turn.

    Given each cell's `excess` over its target, keep it up to date, and refuse any change
    that adds to its sum of squares.
    """
    slots = np.empty(len(graph.first_slot) - 1, np.int64)
    odds = np.empty(graph.sizes.max())
    for person in range(len(people)):
        row = people[person]
        _locate(graph, row, slots)
        for attribute in range(len(row)):
            start, end = graph.attribute_start[attribute], graph.attribute_start[attribute + 1]
            edges, own = graph.by_attribute[start:end], odds[: graph.sizes[attribute]]
            step = _redraw(edges, potential, slots, row[attribute], own, state) - row[attribute]
            if step == 0 or (
                len(excess)
                and _squared_error_added(edges, graph.slot_cell, slots, step, excess) > 0
            ):
                continue
            row[attribute] += step
            for edge in range(len(edges)):
                term, move = edges[edge, 1], edges[edge, 2] * step
                if len(excess):
                    excess[graph.slot_cell[slots[term]]] -= 1.0
                    excess[graph.slot_cell[slots[term] + move]] += 1.0
                slots[term] += move


@helper
def _find_cells(graph: Graph, term: int, columns: Ints, cells: Ints) -> None:
    for chain in range(len(cells)):
        cells[chain] = graph.first_slot[term]
    for edge in range(graph.term_start[term], graph.term_start[term + 1]):
        column, stride = columns[graph.by_term[edge, 0]], graph.by_term[edge, 2]
        for chain in range(len(cells)):
            cells[chain] += stride * column[chain]
    for chain in range(len(cells)):
        cells[chain] = graph.slot_cell[np.uint32(cells[chain])]


@kernel
def count(graph: Graph, columns: Ints, counts: Floats) -> None:
    """Add people, given with a row per attribute, to the counts of their cells."""
    cells = np.empty(columns.shape[1], np.int32)
    for term in range(len(graph.first_slot) - 1):
        _find_cells(graph, term, columns, cells)
        for chain in range(len(cells)):
            counts[np.uint32(cells[chain])] += 1.0


@kernel
def rake(
    graph: Graph,
    columns: Ints,
    possible: Mask,
    shares: Floats,
    rate: float,
    factors: Floats,
    weights: Floats,
) -> None:
    """Move each term's factors towards its `shares`, and reweight the chains to match.

    Each term sees what the earlier ones did, which keeps the step stable however much they
    overlap. An impossible chain counts only in the forbidden cells. A negative share is free.
    """
    cells = np.empty(len(weights), np.int32)
    found, change = np.zeros(len(shares)), np.ones(len(shares))
    counted = 0
    for chain in range(len(weights)):
        counted += possible[chain]
    for term in range(len(graph.first_slot) - 1):
        first, forbidden = graph.first_cell[term], graph.first_cell[term + 1] - 1
        _find_cells(graph, term, columns, cells)
        for chain in range(len(cells)):
            if possible[chain] or cells[chain] == forbidden:
                found[np.uint32(cells[chain])] += weights[chain]
        total = 1e-300
        for cell in range(first, forbidden):
            total += found[cell]
        for cell in range(first, forbidden + 1):
            if shares[cell] > 0:
                wanted = shares[cell] * counted
                step = rate * (wanted - found[cell] / total * counted) / (wanted + STEADYING)
                factor = factors[cell] * (1 + step if step > 0 else 1 / (1 + min(-step, 3.0)))
                factor = min(max(factor, 1 / LARGEST_FACTOR), LARGEST_FACTOR)
                change[cell], factors[cell] = factor / factors[cell], factor
        for chain in range(len(cells)):
            weights[chain] *= change[np.uint32(cells[chain])]
