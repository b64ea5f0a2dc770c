"""The junction tree of a constraint set, and a distribution held on it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from animarium.maxent.problem import Factor, Floats, Problem, Scope, spread, summed


@dataclass(frozen=True)
class Tree:
    sizes: tuple[int, ...]
    cliques: list[Scope]  # the root first, and every parent before its children
    parents: list[int]

    def shape(self, scope: Scope) -> tuple[int, ...]:
        return tuple(self.sizes[attribute] for attribute in scope)

    def states(self, scope: Scope) -> int:
        return math.prod(self.shape(scope))

    def separator(self, clique: int) -> Scope:
        """Return the attributes that a clique shares with its parent."""
        above = self.cliques[self.parents[clique]] if clique else ()
        return tuple(attribute for attribute in self.cliques[clique] if attribute in above)

    def children(self, clique: int) -> list[int]:
        return [child for child, parent in enumerate(self.parents) if parent == clique]

    def holders(self, scope: Scope) -> list[int]:
        """Return the cliques that contain `scope`, smallest first."""
        found = [number for number, clique in enumerate(self.cliques) if set(scope) <= set(clique)]
        return sorted(found, key=lambda number: self.states(self.cliques[number]))


def junction_tree(problem: Problem) -> Tree:
    """Build a tree whose root holds the base block."""
    scopes = [block.scope for block in problem.blocks] + [prior.scope for prior in problem.prior]
    waiting = _cliques(problem.sizes, scopes)
    base = set() if problem.base is None else set(problem.blocks[problem.base].scope)
    root = max(waiting, key=lambda clique: (base <= set(clique), len(clique)))
    waiting.remove(root)
    cliques, parents = [root], [-1]
    while waiting:
        # A spanning tree with the largest overlaps has the running-intersection property.
        child, parent = max(
            ((clique, number) for clique in waiting for number in range(len(cliques))),
            key=lambda link: (len(set(link[0]) & set(cliques[link[1]])), link[1]),
        )
        waiting.remove(child)
        cliques.append(child)
        parents.append(parent)
    return Tree(problem.sizes, cliques, parents)


def _cliques(sizes: Sequence[int], scopes: Iterable[Scope]) -> list[Scope]:
    """Triangulate the attribute graph, always removing the attribute with the smallest table."""
    around = {attribute: {attribute} for attribute in range(len(sizes))}
    for scope in scopes:
        for attribute in scope:
            around[attribute] |= set(scope)

    def cost(attribute: int) -> tuple[bool, int]:
        adds_links = any(not around[attribute] <= around[other] for other in around[attribute])
        return adds_links, math.prod(sizes[other] for other in around[attribute])

    cliques: list[Scope] = []
    while around:
        removed = min(around, key=cost)
        clique = around.pop(removed)
        for attribute in clique - {removed}:
            around[attribute] = (around[attribute] | clique) - {removed}
        if not any(clique <= set(earlier) for earlier in cliques):
            cliques.append(tuple(sorted(clique)))
    return cliques


@dataclass(frozen=True)
class Distribution:
    """Expected people in each clique's table; the tables agree where they overlap."""

    tree: Tree
    tables: list[Floats]

    @property
    def sizes(self) -> tuple[int, ...]:
        return self.tree.sizes

    @property
    def factors(self) -> list[Factor]:
        return list(map(Factor, self.tree.cliques, self.conditionals))

    @cached_property
    def conditionals(self) -> list[Floats]:
        """Each clique's probabilities given its separator. Their product is the joint."""
        result = []
        for number, (clique, table) in enumerate(zip(self.tree.cliques, self.tables, strict=True)):
            separator = self.tree.separator(number)
            given = spread(summed(table, clique, separator), separator, clique)
            result.append(table / np.where(given > 0, given, 1.0))
        return result

    def marginal(self, scope: Scope) -> Floats:
        """Return the expected people over any attributes, in one clique or not."""
        if holders := self.tree.holders(scope):
            return summed(self.tables[holders[0]], self.tree.cliques[holders[0]], scope)
        return self._collect(0, set(scope))[1]

    def _collect(self, clique: int, wanted: set[int]) -> tuple[Scope, Floats]:
        tree = self.tree
        own = tree.cliques[clique]
        below = [
            self._collect(child, wanted)
            for child in tree.children(clique)
            if (self._reach(child) - set(own)) & wanted
        ]
        kept = set(tree.separator(clique)) | wanted
        needed = tuple(a for a in own if a in kept or any(a in scope for scope, _ in below))
        table = self.conditionals[clique] if clique else self.tables[0]
        factors = [(needed, summed(table, own, needed)), *below]
        axes = sorted({attribute for scope, _ in factors for attribute in scope})
        result = tuple(attribute for attribute in axes if attribute in kept)
        operands: list[object] = []
        for scope, factor in factors:
            operands += [factor, [axes.index(attribute) for attribute in scope]]
        return result, np.einsum(*operands, [axes.index(attribute) for attribute in result])  # type: ignore[call-overload]

    def _reach(self, clique: int) -> set[int]:
        reached = (self._reach(child) for child in self.tree.children(clique))
        return set(self.tree.cliques[clique]).union(*reached)
