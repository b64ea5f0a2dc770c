"""Proportional fitting on a junction tree: the tables, and the kernel that rescales them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from animarium.maxent.compiling import helper
from animarium.maxent.problem import Floats, Ints, Problem, Scope, spread
from animarium.maxent.tree import Distribution, Tree

FIT, REFIT, MEASURE, MESSAGE, GATHER, SCATTER = range(6)
MOST_INNER_SWEEPS = 30
NEGLIGIBLE = 1e-200  # persons; not far below, numbers lose their digits
LARGEST_LEAP = 4.0  # a change by this factor is not doubled again
Step = tuple[int, ...]


@helper
def run_steps(
    steps: Ints, values: Floats, index: Ints, wanted: Floats, sums: Floats, factor: Floats
) -> None:
    """Sum a table by cell, and rescale it or another table by a factor for each cell.

    FIT brings the sums to the targets in `wanted`; so does REFIT, without noting them in `sums`.
    MESSAGE passes on their change since the last message, which `wanted` holds.
    GATHER makes a small table of them, and SCATTER passes back what became of that table.
    """
    for step in range(len(steps)):
        kind, first, cells, source, length, keys, sink, sink_length, sink_keys = steps[step]
        found = factor if kind == REFIT else sums[first : first + cells]
        goal = values[source:] if kind == SCATTER else wanted[first:]
        if kind != SCATTER:
            table, key = values[source : source + length], index[keys : keys + length]
            for cell in range(cells):
                found[cell] = 0.0
            for state in range(length):
                found[np.uint32(key[state])] += table[state]
        if kind == GATHER:
            for cell in range(cells):
                values[sink + cell] = found[cell]
        if kind in (MEASURE, GATHER):
            continue
        for cell in range(cells):
            if kind == MESSAGE:
                factor[cell] = found[cell] / goal[cell] if goal[cell] > 0 else 0.0
                goal[cell] = found[cell]
            else:
                factor[cell] = goal[cell] / found[cell] if found[cell] > 0 else 0.0
        table, key = values[sink : sink + sink_length], index[sink_keys : sink_keys + sink_length]
        for state in range(sink_length):
            table[state] *= factor[np.uint32(key[state])]


def alike(keys: Sequence[Ints]) -> tuple[Ints, Ints]:
    """Group the states that agree on every key: return each one's group, and one of each group."""
    group, groups = np.zeros(len(keys[0]), np.int64), 1
    for number, key in enumerate(keys, start=1):
        cells = int(key.max(initial=0)) + 1
        group, groups = group * cells + key, groups * cells
        if groups > 16 * len(group) + 2**16:
            distinct, group = np.unique(group, return_inverse=True)
            groups = len(distinct)
        elif groups > 2**10 or number == len(keys):
            used = np.zeros(groups, bool)
            used[group] = True
            group, groups = (np.cumsum(used) - 1)[group], int(used.sum())
    example = np.empty(groups, np.int64)
    example[group] = np.arange(len(group))
    return group, example


class Tables:
    """The possible states of every clique, end to end, with the cell of each in every block.

    A clique's blocks tell few of its states apart. So they are fitted on a small table of the
    groups that they do, several times over, which also settles blocks that differ by a sliver.
    """

    def __init__(
        self,
        problem: Problem,
        tree: Tree,
        cells: Sequence[tuple[Ints, Floats]],
        inner_sweeps: int = MOST_INNER_SWEEPS,
    ) -> None:
        self.inner_sweeps = inner_sweeps
        self.problem, self.tree, self.cells = problem, tree, cells
        self.homes = [tree.holders(block.scope)[0] for block in problem.blocks]
        dense = self._initial_tables()
        self.support = [table > 0 for table in dense]
        self.values = np.concatenate([table[table > 0] for table in dense])
        self.starts = np.cumsum([0, *(int(mask.sum()) for mask in self.support)])

        self._keys: list[Ints] = []
        self._wanted: list[Floats] = []
        self._targets = [self._reserve(targets) for _, targets in cells]
        self._block_steps: dict[int, Step] = {}
        self._groupings = {home: self._grouping_steps(home) for home in sorted(set(self.homes))}
        self._messages = {
            child: self._message_steps(child) for child in range(1, len(tree.cliques))
        }
        self.index = np.concatenate([np.zeros(0, np.int32), *self._keys], dtype=np.int32)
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

    def _keyed(self, start: int, keys: Ints) -> Step:
        """Store the cell of each state of the table that begins at `start`."""
        first_key = sum(len(earlier) for earlier in self._keys)
        self._keys.append(keys)
        return int(start), len(keys), first_key

    def _reserve(self, wanted: Floats) -> Step:
        start = sum(len(earlier) for earlier in self._wanted)
        self._wanted.append(wanted)
        return start, len(wanted)

    def _grouping_steps(self, clique: int) -> tuple[Step, Step]:
        """Make room for a clique's small table; return the steps that fill it and empty it."""
        keys = {
            number: self.lookup(self.cells[number][0], block.scope, clique)
            for number, block in enumerate(self.problem.blocks)
            if self.homes[number] == clique
        }
        group, example = alike(list(keys.values()))
        start = len(self.values)
        self.values = np.append(self.values, np.zeros(len(example)))
        for number, key in keys.items():
            small = self._keyed(start, key[example])
            self._block_steps[number] = (*self._targets[number], *small, *small)
        stored = self._reserve(np.zeros(len(example)))
        large, small = self._keyed(self.starts[clique], group), (start, len(example), 0)
        return (GATHER, *stored, *large, *small), (SCATTER, *stored, *small, *large)

    def _message_steps(self, child: int) -> tuple[Step, Step]:
        scope = self.tree.separator(child)
        states = np.arange(self.tree.states(scope), dtype=np.int32).reshape(self.tree.shape(scope))
        stored = self._reserve(np.ones(states.size))
        above, below = (
            self._keyed(self.starts[clique], self.lookup(states, scope, clique))
            for clique in (self.tree.parents[child], child)
        )
        return (MESSAGE, *stored, *above, *below), (MESSAGE, *stored, *below, *above)

    def _tour(self, clique: int) -> list[Step]:
        """Walk down and back up, so that each clique is current when its blocks are fitted."""
        steps: list[Step] = []
        if own := [step for n, step in self._block_steps.items() if self.homes[n] == clique]:
            gather, scatter = self._groupings[clique]
            # The inner sweeps together cost about as much as one pass over the tree.
            inner = min(self.starts[-1] // (len(own) * gather[2] + 1), self.inner_sweeps)
            again = [(REFIT, *step) for step in own] * (inner if len(own) > 1 else 0)
            steps += [gather, *((FIT, *step) for step in own), *again, scatter]
        for child in self.tree.children(clique):
            if below := self._tour(child):
                down, up = self._messages[child]
                steps += [down, *below, up]
        return steps

    @staticmethod
    def _program(steps: list[Step]) -> Ints:
        return np.array(steps, np.int64).reshape(-1, 9)

    def _run(self, program: Ints) -> Floats:
        run_steps(
            program, self.values, self.index, self.wanted, self.sums, np.empty_like(self.sums)
        )
        return self.sums[: self.block_cells]

    def calibrate(self) -> Floats:
        """Make the cliques agree, and return the people in every cell."""
        links = list(self._messages.values())
        steps = [up for _, up in reversed(links)] + [down for down, _ in links]
        steps += [gather for gather, _ in self._groupings.values()]
        steps += [(MEASURE, *step) for step in self._block_steps.values()]
        return self._run(self._program(steps))

    def sweep(self) -> Floats:
        """Fit every block once, and return what each cell held just before its turn."""
        return self._run(self._sweep)

    def settle(self) -> Floats:
        """Give the base the last word, and return the people in every cell."""
        if (base := self.problem.base) is not None:
            self.calibrate()
            scatter = self._groupings[self.homes[base]][1]
            self._run(self._program([(FIT, *self._block_steps[base]), scatter]))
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
