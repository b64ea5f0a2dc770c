"""Uniform random points inside polygons, still inside once they are stored as float32."""

from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from animarium.maxent.threads import in_threads, spans

Polygons = NDArray[Any]  # shapely (multi)polygons in degrees; None where a section has none

_MAX_ROUNDS = 40
_MIN_PROPOSALS = 2_000  # in a round: the last few points of a thin polygon get many tries each
_SPAN = 2**17  # points that one thread finds, with a generator of their own


def random_points(
    polygons: Polygons, which: NDArray[np.int64], rng: np.random.Generator, threads: int = 1
) -> NDArray[np.float32]:
    """Return a (lon, lat) row inside `polygons[i]` for each `i` in `which`.

    The row is NaN for -1, for a missing polygon, and for one too thin to hold a float32 point.
    """
    points = np.full((len(which), 2), np.nan, np.float32)
    has_area = np.append(shapely.area(polygons) > 0, False)
    wanted = has_area[which]
    pieces = spans(len(which), _SPAN)

    def scatter(turn: tuple[slice, np.random.Generator]) -> None:
        span, own = turn
        _scatter(polygons, which[span], np.flatnonzero(wanted[span]), points[span], own)

    in_threads(scatter, zip(pieces, [rng, *rng.spawn(len(pieces) - 1)], strict=True), threads)
    for sliver in np.unique(which[wanted & np.isnan(points[:, 0])]):
        rows = np.flatnonzero(which == sliver)
        points[rows] = _with_gaps_filled(polygons[sliver], points[rows])
    return points


def _scatter(
    polygons: Polygons,
    which: NDArray[np.int64],
    pending: NDArray[np.int64],
    points: NDArray[np.float32],
    rng: np.random.Generator,
) -> None:
    """Fill the `pending` rows of `points`, but for those that find no room in a sliver."""
    if not len(pending):
        return
    # Part by part, since the box around a town and its far-off islet would be nearly all sea.
    # The parts are copies, so no two threads share a prepared polygon.
    used = np.flatnonzero(np.bincount(which[pending]))
    parts, owner = shapely.get_parts(polygons[used], return_index=True)
    owner = used[owner]
    shapely.prepare(parts)
    area, bounds = shapely.area(parts), shapely.bounds(parts)
    corner, extent = bounds[:, :2].copy(), bounds[:, 2:] - bounds[:, :2]
    part = _choose_parts(area, owner, which[pending], rng)
    # Neighbouring proposals then test the same polygon, whose index stays in the cache.
    order = np.argsort(part.astype(np.min_scalar_type(len(parts))), kind="stable")
    pending, part = pending[order], part[order]
    pairs = points.view(np.int64)[:, 0]  # a row as one number, which is far faster to index

    for attempt in range(_MAX_ROUNDS):
        tries = max(1 + attempt // 4, min(_MIN_PROPOSALS // len(pending), 4**attempt))
        tried = np.repeat(part, tries)
        drawn = rng.random((len(tried), 2))
        drawn *= extent.take(tried, axis=0)
        drawn += corner.take(tried, axis=0)
        proposed = drawn.astype(np.float32)
        inside = _contains(parts.take(tried), proposed)
        first = np.arange(0, len(tried), tries)
        if tries > 1:
            first += inside.reshape(-1, tries).argmax(axis=1)
        found = inside[first]
        pairs[pending[found]] = proposed.view(np.int64)[first[found], 0]
        pending, part = pending[~found], part[~found]
        if not len(pending):
            return


def _with_gaps_filled(polygon: Any, points: NDArray[np.float32]) -> NDArray[np.float32]:
    """Repeat the few points found in a sliver, or try its middle: all get a point, or none does."""
    middle = shapely.get_coordinates(shapely.point_on_surface(polygon)).astype(np.float32)
    candidates = np.concatenate([points, middle])
    found = candidates[_contains(polygon, candidates)]
    return np.resize(found, points.shape) if len(found) else points


def _contains(polygons: Polygons, points: NDArray[np.float32]) -> NDArray[np.bool_]:
    return shapely.contains_xy(polygons, points.astype(np.float64))


def _choose_parts(
    area: NDArray[np.float64],
    owner: NDArray[np.int64],
    which: NDArray[np.int64],
    rng: np.random.Generator,
) -> NDArray[np.int64]:
    """Pick a part of each polygon in `which`, in proportion to its area."""
    total = np.bincount(owner, area)[owner]
    share = np.divide(area, total, out=np.zeros_like(area), where=total > 0)
    # Whole numbers, so that the last bit of an area cannot change the choice on another CPU.
    reach = np.append(0, np.cumsum(np.rint(share * 2**20).astype(np.int64)))
    starts = reach[np.searchsorted(owner, np.arange(owner.max() + 2))]
    return np.searchsorted(reach, rng.integers(starts[which], starts[which + 1]), "right") - 1
