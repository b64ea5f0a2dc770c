"""Work out once what follows from tables that many comuni share, such as the seeds."""

from collections import deque
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

import pyarrow as pa

Result = TypeVar("Result")

KEPT = 8


def remembered(function: Callable[..., Result]) -> Callable[..., Result]:
    """Cache a function of Arrow tables by their content. Callers must not alter its result."""
    known: deque[tuple[tuple[pa.Table, ...], Result]] = deque(maxlen=KEPT)

    @wraps(function)
    def recall(*tables: pa.Table) -> Result:
        for given, result in tuple(known):
            if all(map(pa.Table.equals, given, tables)):
                return result
        result = function(*tables)
        known.appendleft((tables, result))
        return result

    return recall
