"""The junction tree of a constraint set, and a distribution held on it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from animarium.maxent.problem import Factor, Floats, Problem, Scope, spread, summed


class Sum(NamedTuple):
    """A clique's table summed to `own`, times the sums below it, and summed to `scope`."""

    clique: int
    own: Scope
    below: tuple[Sum, ...]
    scope: Scope


@dataclass(frozen=True)
class Tree:
    sizes: tuple[int, ...]
    cliques: list[Scope]  # the root first, and every parent before its children
    parents: list[int]
    # Problems of one shape share a tree, and so what has been worked out about it.
    _holders: dict[Scope, list[int]] = field(default_factory=dict, compare=False, repr=False)
    _sums: dict[Scope, Sum] = field(default_factory=dict, compare=False, repr=False)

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
        if scope not in self._holders:
            found = [n for n, clique in enumerate(self.cliques) if set(scope) <= set(clique)]
            self._holders[scope] = sorted(found, key=lambda n: self.states(self.cliques[n]))
        return self._holders[scope]

    def sum_to(self, scope: Scope) -> Sum:
        """Return how to sum the joint to attributes that no one clique holds."""
        if scope not in self._sums:
            self._sums[scope] = self._sum(0, set(scope))
        return self._sums[scope]

    def _sum(self, clique: int, wanted: set[int]) -> Sum:
        held = self.cliques[clique]
        below = tuple(
            self._sum(child, wanted)
            for child in self.children(clique)
            if (self._reach(child) - set(held)) & wanted
        )
        kept = set(self.separator(clique)) | wanted
        passed = {attribute for part in below for attribute in part.scope}
        own = tuple(attribute for attribute in held if attribute in kept | passed)
        return Sum(clique, own, below, tuple(sorted(passed.union(own) & kept)))

    def _reach(self, clique: int) -> set[int]:
        return set(self.cliques[clique]).union(*map(self._reach, self.children(clique)))


def junction_tree(problem: Problem) -> Tree:
    """Build a tree whose root holds the base block."""
    scopes = [block.scope for block in problem.blocks] + [prior.scope for prior in problem.prior]
    base = () if problem.base is None else problem.blocks[problem.base].scope
    return _tree(tuple(problem.sizes), tuple(scopes), base)


@lru_cache(maxsize=32)
def _tree(sizes: tuple[int, ...], scopes: tuple[Scope, ...], base: Scope) -> Tree:
    waiting = _cliques(sizes, scopes)
    root = max(waiting, key=lambda clique: (set(base) <= set(clique), len(clique)))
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
    return Tree(sizes, cliques, parents)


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
        return self.marginals([scope])[0]

    def marginals(self, scopes: Iterable[Scope]) -> list[Floats]:
        """Do so for several scopes, which share their partial sums."""
        tree, found = self.tree, []
        known: dict[Sum, Floats] = {}
        for scope in map(tuple, scopes):
            if holders := tree.holders(scope):
                found.append(summed(self.tables[holders[0]], tree.cliques[holders[0]], scope))
            else:
                found.append(self._summed(tree.sum_to(scope), known))
        return found

    def _summed(self, plan: Sum, known: dict[Sum, Floats]) -> Floats:
        if plan in known:
            return known[plan]
        clique, own, below, scope = plan
        if below:
            axes = sorted({*own, *(attribute for part in below for attribute in part.scope)})
            operands: list[Any] = []
            for part in (Sum(clique, own, (), own), *below):
                operands += [self._summed(part, known), list(map(axes.index, part.scope))]
            known[plan] = np.einsum(*operands, list(map(axes.index, scope)))
        else:
            table = self.conditionals[clique] if clique else self.tables[0]
            known[plan] = summed(table, self.tree.cliques[clique], scope)
        return known[plan]
