"""Counts that drawn people must meet, laid out for the repair kernel."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from animarium.maxent.problem import UNLISTED, Block, Floats, Ints, Problem, Scope

# A person missed in a whole-number block is worse than one missed in an estimate.
WHOLE_WEIGHT = 4
FRACTIONAL_WEIGHT = 1


@dataclass(frozen=True)
class Rule:
    """A block with its categories merged into the classes that it tells apart."""

    scope: Scope
    classes: list[Ints]  # by attribute: each category's class
    cell_of: Ints  # an axis per attribute, over classes
    targets: Floats  # NaN where a cell is free
    weight: int

    @classmethod
    def of(cls, block: Block, weight: int) -> Rule:
        content = block.cell_of.astype(np.int32, copy=False).tobytes()
        classes, cell_of = _merged(content, block.cell_of.shape)
        return cls(block.scope, classes, cell_of, block.targets, weight)

    @classmethod
    def keeping(cls, classes: Mapping[int, Ints]) -> Rule:
        """Return a first rule: the repair only compares people's classes, so it needs no cells."""
        everyone = np.zeros([1] * len(classes), np.int32)
        return cls(tuple(classes), list(classes.values()), everyone, np.array([np.nan]), 0)

    def within(self, attribute: int, targets: Floats) -> Rule:
        """Repeat the rule in each category of a last attribute; `targets` has a row for each."""
        places, cells = targets.shape
        local = self.cell_of[..., None]
        cell_of = np.where(local == UNLISTED, UNLISTED, local + cells * np.arange(places))
        classes = [*self.classes, np.arange(places)]
        return Rule((*self.scope, attribute), classes, cell_of, targets.ravel(), self.weight)


@lru_cache(maxsize=64)
def _merged(content: bytes, shape: tuple[int, ...]) -> tuple[list[Ints], Ints]:
    """Return the classes of a block's `cell_of`, and its cells over them."""
    cell_of: Ints = np.frombuffer(content, np.int32).reshape(shape)
    classes = []
    for axis, size in enumerate(shape):
        seen: dict[bytes, int] = {}
        slices = np.ascontiguousarray(np.moveaxis(cell_of, axis, 0)).reshape(size, -1)
        merged = np.array([seen.setdefault(part.tobytes(), len(seen)) for part in slices])
        cell_of = cell_of.take(np.unique(merged, return_index=True)[1], axis)
        classes.append(merged)
    return classes, cell_of


def block_rules(problem: Problem) -> list[Rule]:
    """Return a rule per block. The first, which the repair never disturbs, is the base."""
    rules = [
        Rule.of(block, WHOLE_WEIGHT if block.whole else FRACTIONAL_WEIGHT)
        for block in problem.blocks
    ]
    if problem.base is None:
        everyone = Rule((), [], np.zeros((), np.int32), np.array([float(problem.total)]), 1)
        return [everyone, *rules]
    return [rules.pop(problem.base), *rules]


class Layout(NamedTuple):
    """All rules in flat arrays. A slot is one combination of a rule's classes."""

    first_value: Ints  # [attribute]: where its categories start in `offset`
    attributes: Ints  # [rule, k], ended by -1
    movable: Ints  # [rule, k], ended by -1: those of them that the repair may change
    offset: Ints  # [rule, category]: a person's slot is first_slot plus these
    stride: Ints  # [rule, attribute]
    classes: Ints  # [rule, attribute]
    first_slot: Ints  # [rule]
    slot_cell: Ints  # unlisted slots go to a last cell that costs nothing
    cell_slots: Ints  # slots sorted by cell ...
    cell_start: Ints  # ... and where each cell's begin
    cell_rule: Ints
    bounds: Ints  # [cell]: lowest count, highest count, weight


def lay_out(rules: Sequence[Rule], sizes: Sequence[int]) -> Layout:
    first_value = np.cumsum([0, *sizes])
    attributes = np.full((len(rules), len(sizes) + 1), -1)
    movable = attributes.copy()
    offset = np.zeros((len(rules), first_value[-1]), np.int32)
    stride, classes = np.ones((2, len(rules), len(sizes)), np.int64)
    base = rules[0]
    fixed = {
        attribute
        for attribute, merged in zip(base.scope, base.classes, strict=True)
        if merged.max() + 1 == sizes[attribute]
    }
    first_cell = np.cumsum([0, *(len(rule.targets) for rule in rules)])
    slot_cells = []
    for number, rule in enumerate(rules):
        attributes[number, : len(rule.scope)] = rule.scope
        free = [attribute for attribute in rule.scope if attribute not in fixed]
        movable[number, : len(free)] = free
        for axis, attribute in enumerate(rule.scope):
            stride[number, attribute] = math.prod(rule.cell_of.shape[axis + 1 :])
            classes[number, attribute] = rule.cell_of.shape[axis]
            values = slice(first_value[attribute], first_value[attribute + 1])
            offset[number, values] = rule.classes[axis] * stride[number, attribute]
        cell_of = rule.cell_of.ravel()
        slot_cells.append(np.where(cell_of < 0, first_cell[-1], cell_of + first_cell[number]))

    slot_cell = np.concatenate(slot_cells).astype(np.int64)
    cell_rule = np.repeat(np.arange(len(rules)), np.diff(first_cell))
    targets = np.append(np.concatenate([rule.targets for rule in rules]), np.nan)
    weight = np.append(np.array([rule.weight for rule in rules])[cell_rule], 0) * ~np.isnan(targets)
    targets = np.nan_to_num(targets)
    return Layout(
        first_value,
        attributes,
        movable,
        offset,
        stride,
        classes,
        np.cumsum([0, *(len(cells) for cells in slot_cells)]),
        slot_cell,
        np.argsort(slot_cell, kind="stable"),
        np.cumsum([0, *np.bincount(slot_cell, minlength=len(targets))]),
        cell_rule,
        np.column_stack([np.floor(targets), np.ceil(targets), weight]).astype(np.int64),
    )
