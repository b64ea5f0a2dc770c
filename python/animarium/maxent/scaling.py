"""Proportional fitting on a junction tree: the tables, and the kernel that rescales them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numba import njit

from animarium.maxent.problem import Floats, Ints, Problem, Scope, spread
from animarium.maxent.tree import Distribution, Tree

FIT, MEASURE, MESSAGE = range(3)
NEGLIGIBLE = 1e-200  # persons; not far below, numbers lose their digits
LARGEST_LEAP = 4.0  # a change by this factor is not doubled again
Step = tuple[int, ...]


@njit(cache=True, nogil=True)
def run_steps(steps: Ints, values: Floats, index: Ints, wanted: Floats, sums: Floats) -> None:
    """Sum a clique by cell, then rescale it to its targets or pass the sums to a neighbour.

    `wanted` holds a block's targets, or the last message sent over a separator.
    """
    for step in range(len(steps)):
        kind, first, cells, source, length, keys, sink, sink_length, sink_keys = steps[step]
        found, goal = sums[first : first + cells], wanted[first : first + cells]
        table, key = values[source : source + length], index[keys : keys + length]
        for cell in range(cells):
            found[cell] = 0.0
        for state in range(length):
            found[np.uint32(key[state])] += table[state]
        if kind == MEASURE:
            continue
        factor = np.zeros(cells)
        for cell in range(cells):
            if kind == FIT and found[cell] > 0:
                factor[cell] = goal[cell] / found[cell]
            elif kind == MESSAGE and goal[cell] > 0:
                factor[cell] = found[cell] / goal[cell]
                goal[cell] = found[cell]
        table, key = values[sink : sink + sink_length], index[sink_keys : sink_keys + sink_length]
        for state in range(sink_length):
            table[state] *= factor[np.uint32(key[state])]


class Tables:
    """The possible states of every clique, end to end, with the cell of each in every block."""

    def __init__(self, problem: Problem, tree: Tree, cells: Sequence[tuple[Ints, Floats]]) -> None:
        self.problem, self.tree, self.cells = problem, tree, cells
        self.homes = [tree.holders(block.scope)[0] for block in problem.blocks]
        dense = self._initial_tables()
        self.support = [table > 0 for table in dense]
        self.values = np.concatenate([table[table > 0] for table in dense])
        self.starts = np.cumsum([0, *(int(mask.sum()) for mask in self.support)])

        self._keys: list[Ints] = []
        self._wanted: list[Floats] = []
        self._block_steps = [self._block_step(number) for number in range(len(cells))]
        self._messages = {
            child: self._message_steps(child) for child in range(1, len(tree.cliques))
        }
        self.index = np.concatenate([np.zeros(0, np.int32), *self._keys])
        self.wanted = np.concatenate([np.zeros(0), *self._wanted])
        self.sums = np.zeros_like(self.wanted)
        self.block_cells = sum(len(targets) for _, targets in cells)
        self._sweep = self._program(self._tour(0))

    def _initial_tables(self) -> list[Floats]:
        tables = [np.ones(self.tree.shape(clique)) for clique in self.tree.cliques]
        for scope, weights in self.problem.prior:
            home = self.tree.holders(scope)[0]
            tables[home] *= spread(weights, scope, self.tree.cliques[home])
        for block, (cell_of, targets) in zip(self.problem.blocks, self.cells, strict=True):
            for holder in self.tree.holders(block.scope):
                allowed = np.asarray(targets[cell_of] > 0)
                tables[holder] *= spread(allowed, block.scope, self.tree.cliques[holder])
        return tables

    def clique_values(self, clique: int) -> Floats:
        return self.values[self.starts[clique] : self.starts[clique + 1]]

    def lookup(self, table: Ints, scope: Scope, clique: int) -> Ints:
        """Read a table over some of a clique's attributes at each of its states."""
        support = self.support[clique]
        wide = spread(table, scope, self.tree.cliques[clique])
        return np.broadcast_to(wide, support.shape)[support]

    def _keyed(self, table: Ints, scope: Scope, clique: int) -> Step:
        start = sum(len(keys) for keys in self._keys)
        self._keys.append(self.lookup(table, scope, clique))
        return int(self.starts[clique]), len(self._keys[-1]), start

    def _reserve(self, wanted: Floats) -> Step:
        start = sum(len(earlier) for earlier in self._wanted)
        self._wanted.append(wanted)
        return start, len(wanted)

    def _block_step(self, number: int) -> Step:
        cell_of, targets = self.cells[number]
        table = self._keyed(cell_of, self.problem.blocks[number].scope, self.homes[number])
        return *self._reserve(targets), *table, *table

    def _message_steps(self, child: int) -> tuple[Step, Step]:
        scope = self.tree.separator(child)
        states = np.arange(self.tree.states(scope), dtype=np.int32).reshape(self.tree.shape(scope))
        stored = self._reserve(np.ones(states.size))
        above = self._keyed(states, scope, self.tree.parents[child])
        below = self._keyed(states, scope, child)
        return (MESSAGE, *stored, *above, *below), (MESSAGE, *stored, *below, *above)

    def _tour(self, clique: int) -> list[Step]:
        """Walk down and back up, so that each clique is current when its blocks are fitted."""
        steps = [
            (FIT, *step)
            for step, home in zip(self._block_steps, self.homes, strict=True)
            if home == clique
        ]
        for child in self.tree.children(clique):
            down, up = self._messages[child]
            steps += [down, *self._tour(child), up]
        return steps

    @staticmethod
    def _program(steps: list[Step]) -> Ints:
        return np.array(steps, np.int64).reshape(-1, 9)

    def _run(self, program: Ints) -> Floats:
        run_steps(program, self.values, self.index, self.wanted, self.sums)
        return self.sums[: self.block_cells]

    def calibrate(self) -> Floats:
        """Make the cliques agree, and return the people in every cell."""
        links = list(self._messages.values())
        steps = [up for _, up in reversed(links)] + [down for down, _ in links]
        return self._run(self._program(steps + [(MEASURE, *step) for step in self._block_steps]))

    def sweep(self) -> Floats:
        """Fit every block once, and return what each cell held just before its turn."""
        return self._run(self._sweep)

    def settle(self) -> Floats:
        """Give the base the last word, and return the people in every cell."""
        if self.problem.base is not None:
            self.calibrate()
            self._run(self._program([(FIT, *self._block_steps[self.problem.base])]))
        return self.calibrate()

    def snapshot(self) -> Floats:
        """Copy the cliques and the separators: the joint is the product of one over the other."""
        return np.concatenate([self.values, self.wanted[self.block_cells :]])

    def restore(self, snapshot: Floats) -> None:
        self.values[:], self.wanted[self.block_cells :] = np.split(snapshot, [len(self.values)])

    def leap(self, start: Floats, doublings: int) -> int:
        """Repeat the change since `start` up to 2**doublings times; return the doublings made.

        The result has the form of every other iterate, so the fit keeps its limit.
        """
        now = self.snapshot()
        ratio = np.divide(now, start, out=np.ones_like(now), where=now > NEGLIGIBLE)
        made = 0
        while made < doublings and max(ratio.max(), 1 / ratio.min()) < LARGEST_LEAP:
            ratio *= ratio
            made += 1
        self.restore(now * ratio)
        self.calibrate()
        return made

    def drop_fading(self, start: Floats) -> None:
        """Empty the nearly empty states that have shrunk a good deal since `start`."""
        few = max(1.0, 1e-5 * self.problem.total)
        self.values[(self.values < few) & (self.values < 0.7 * start[: len(self.values)])] = 0.0
        self.calibrate()

    def distribution(self) -> Distribution:
        tables = [np.zeros(support.shape) for support in self.support]
        for clique, table in enumerate(tables):
            table[self.support[clique]] = self.clique_values(clique)
            table *= self.problem.total / max(table.sum(), np.finfo(float).tiny)
        return Distribution(self.tree, tables)
