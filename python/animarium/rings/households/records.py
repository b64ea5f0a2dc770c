"""The records that the household kernels share, and the codes in their fields."""

import operator
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

Records = NDArray[Any]
Record = Any
Indices = NDArray[np.int32]
Counts = NDArray[np.int64]

AGES = 101
ADULT_AGE = 18
PARTNER_AGE = 16
PARENT_GAP = (15, 55)
SIZES = 6  # the last is the open class
MOST_WEIGHT = 4.0  # about what a child who fits a family well multiplies its weight by

MALE, FEMALE = 0, 1
MARRIED = 1
NOBODY = 2  # in place of a partner's citizenship

REFERENCE, PARTNER, CHILD, PARENT, RELATIVE, UNRELATED = range(6)
NO_ROLE = -1

# Who heads a household. A form plus one is the same head with children.
FORMS = ("man", "father", "woman", "mother", "couple", "couple_with_children")
COUPLE_FORM = 4

# Positions that differ in marital status.
POSITIONS = ("unpartnered", "lone_parent", "child", "cohabiting", "elder", "outside")
UNPARTNERED, LONE_PARENT, AT_HOME, COHABITING, ELDER, OUTSIDE = range(6)

# What a comune may have counts of. A household's `traits` has one bit for each.
TRAITS = 6
COUPLES, MARRIED_COUPLES, LONE_FATHERS, LONE_MOTHERS, MALE_COUPLES, FEMALE_COUPLES = range(TRAITS)

# People are sorted by section, then from the oldest; so are the members of a household.
PERSON = np.dtype(
    [
        ("age", "u1"),
        ("sex", "u1"),
        ("status", "u1"),
        ("foreign", "u1"),
        ("position", "u1"),
        ("role", "i1"),
        ("group", "u1"),  # twice `foreign`, plus one for an adult
        ("section", "u4"),
        ("home", "i4"),
        ("partner", "i4"),
        # The chance of their marital status in these places, from `weights.note_statuses`.
        ("as_child", "f4"),
        ("as_parent", "f4"),
        ("as_other", "f4"),
    ],
    align=True,
)

# Someone outside any private household has a record of size one, marked `outside`.
HOUSEHOLD = np.dtype(
    [
        ("weight", "f8"),  # 0 until it is next needed
        ("start", "i4"),  # of its members in `seats`
        ("size", "i4"),
        ("head", "u1"),  # rank among the members
        ("mate", "u1"),  # the head's own rank if there is no partner
        ("children", "u1"),
        ("traits", "u1"),
        ("outside", "u1"),
    ],
    align=True,
)

# The ways to read one household, as `weights.weigh` last listed them.
READINGS = np.dtype(
    [
        ("totals", "f8", (8, 2)),  # running; each choice of heads without children, then with them
        ("traits", "u1", (8, 2)),
        ("head", "u1", (8,)),
        ("mate", "u1", (8,)),
    ],
    align=True,
)

# One record, so that a kernel receives every table as a single pointer.
MODEL = np.dtype(
    [
        ("bias", "f8", (1 << TRAITS,)),  # by traits
        ("head", "f4", (SIZES, AGES, len(FORMS))),
        ("others", "f4", (SIZES, len(FORMS), 4)),  # shares of the roles from CHILD on
        # The same times the odds of citizenship. By size, form over two, the head's citizenship,
        # the mate's or NOBODY, the member's group, and whether the heads have children.
        ("roles", "f4", (SIZES, len(FORMS) // 2, 2, 3, 4, 2, 4)),
        ("most", "f8", (2,)),  # about the most that a member weighs, by citizenship
        ("outside", "f4", (2, AGES)),
        ("partner_gap", "f4", (2 * AGES,)),  # his age less hers, plus AGES
        ("same_sex", "f4", (2,)),
        ("married", "f4", (AGES,)),
        ("status", "f4", (2, AGES, 4, len(POSITIONS))),
        # Whether the parent is foreign, their sex and age; the child's age and sex.
        ("child", "f4", (2, 2, AGES, AGES, 2)),
        ("sibling_gap", "f4", (AGES,)),
        ("other", "f4", (AGES, AGES, 3)),  # the head's age, the member's, role from PARENT on
        ("elder_sex", "f4", (2,)),
        ("partner_citizenship", "f4", (2, 2)),  # hers, his
        ("unlike_siblings", "f4", (4, 4)),  # by the groups of the elder and the younger
        ("step_parent", "f4", (2 * AGES,)),  # the mate's age less the child's, plus AGES
    ],
    align=True,
)


def _at(_typing: Any, array: Any, index: Any) -> Any:
    """Return `array[index]` with no test for a negative index, which numba would make each time."""
    signature = array.dtype(array, types.uint64)

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return context.get_function(operator.getitem, signature)(builder, arguments)

    return signature, generate


at: Any = intrinsic(_at)
