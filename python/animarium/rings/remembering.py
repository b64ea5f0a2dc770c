"""Work out once what follows from tables that many comuni share, such as the seeds."""

from collections import deque
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

Result = TypeVar("Result")

KEPT = 32


def remembered(function: Callable[..., Result]) -> Callable[..., Result]:
    """Cache by equality, which Arrow tables have and no hash. Callers must not alter a result."""
    known: deque[tuple[tuple[object, ...], Result]] = deque(maxlen=KEPT)

    @wraps(function)
    def recall(*arguments: object) -> Result:
        for given, result in tuple(known):
            if given == arguments:
                return result
        result = function(*arguments)
        known.appendleft((arguments, result))
        return result

    return recall
