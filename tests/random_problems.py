"""Constraint sets tabulated from a known population, and plain solvers to compare with."""

from itertools import combinations

import numpy as np

from animarium.maxent.problem import Block, Factor, Problem, make_blocks, spread, summed


def population(rng, sizes, total):
    """Draw people from a mixture, so that every attribute depends on every other."""
    kind = rng.integers(0, 4, total)
    columns = []
    for size in sizes:
        cumulative = rng.dirichlet(np.full(size, 2.0), 4).cumsum(axis=1)
        columns.append((rng.random(total)[:, None] > cumulative[kind, :-1]).sum(axis=1))
    return np.column_stack(columns).astype(np.int32)


def full_block(scope, table):
    cells = np.arange(table.size)
    targets = np.asarray(table, float).ravel()
    return Block(str(scope), scope, cells.reshape(table.shape).astype(np.int32), targets, cells)


def tabulated(people, sizes, scopes, **options):
    blocks = [full_block(scope, tally(people, scope, sizes)) for scope in scopes]
    return Problem(tuple(sizes), len(people), blocks, **options)


def all_pairs(people, sizes):
    return tabulated(people, sizes, combinations(range(len(sizes)), 2))


def random_problem(seed, total=400):
    """A feasible set with cycles, a prior, structural zeros, and cells that merge or overlap."""
    rng = np.random.default_rng(seed)
    sizes = tuple(int(size) for size in rng.integers(2, 5, rng.integers(3, 7)))

    def scope(least):
        return tuple(sorted(rng.choice(len(sizes), rng.integers(least, 4), False).tolist()))

    people = population(rng, sizes, total)
    prior = Factor(shaped := scope(2), rng.uniform(0.3, 3, [sizes[a] for a in shaped]))
    prior.weights.flat[rng.integers(prior.weights.size)] = 0.0
    people = people[prior.weights[tuple(people[:, shaped].T)] > 0]

    scopes = [scope(1) for _ in range(rng.integers(2, 6))]
    blocks = list(tabulated(people, sizes, scopes).blocks)
    members = {a: rng.random((4, sizes[a])) < 0.5 for a in scope(1)}
    for mask in members.values():
        mask[np.arange(4), rng.integers(mask.shape[1], size=4)] = True
    inside = np.logical_and.reduce([mask[:, people[:, a]] for a, mask in members.items()])
    blocks += make_blocks("sets", members, inside.sum(axis=1).astype(float), np.arange(4))
    return Problem(sizes, len(people), blocks, [prior], base=0 if seed % 2 else None)


def dense_fit(problem, sweeps=300):
    """Proportional fitting on the whole array: slow, and too simple to be wrong."""
    everything = tuple(range(len(problem.sizes)))
    joint = np.ones(problem.sizes)
    for scope, weights in problem.prior:
        joint *= spread(weights, scope, everything)
    for _ in range(sweeps):
        for block in problem.blocks:
            cell_of, targets = block.with_rest(problem.total)
            table = summed(joint, everything, block.scope)
            found = np.bincount(cell_of.ravel(), table.ravel(), len(targets))
            ratio = targets / np.where(found > 0, found, 1.0)
            joint *= spread(ratio[cell_of], block.scope, everything)
    return joint


def tally(people, scope, sizes):
    """Count people in a table over `scope`, with none of the solver's code."""
    table = np.zeros([sizes[attribute] for attribute in scope])
    np.add.at(table, tuple(people[:, attribute] for attribute in scope), 1)
    return table


def counted(people, block):
    sizes = dict(zip(block.scope, block.cell_of.shape, strict=True))
    return block.sums(tally(people, block.scope, sizes))


def misses(problem, people):
    """Return each cell's count minus its target."""
    return np.concatenate([counted(people, block) - block.targets for block in problem.blocks])
