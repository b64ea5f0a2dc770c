"""A small random generator for kernels (SplitMix64), whose whole state is one array."""

import numpy as np
from numpy.typing import NDArray

from animarium.maxent.compiling import inner

State = NDArray[np.uint64]
GAMMA = 0x9E3779B97F4A7C15


def new_state(rng: np.random.Generator) -> State:
    return rng.integers(0, 2**63, 1).astype(np.uint64)


def ahead(state: State, numbers: int) -> State:
    """Return the state that will follow so many numbers, for a thread to go on from there."""
    return np.array([(int(state[0]) + numbers * GAMMA) % 2**64], np.uint64)


@inner
def uniform(state: State) -> float:
    """Return a number strictly between 0 and 1."""
    state[0] += np.uint64(GAMMA)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    bits ^= bits >> np.uint64(31)
    return (np.int64(bits >> np.uint64(12)) + 0.5) * 2.0**-52


@inner
def below(state: State, bound: int) -> int:
    """Return a whole number from 0 to `bound` - 1."""
    return int(uniform(state) * bound)
