import numpy as np
import pyogrio
import pytest
import shapely

from animarium.rings.addresses import points as scattering
from animarium.rings.addresses.points import random_points


def draw(polygons, which, seed=0):
    return random_points(np.array(polygons, object), np.array(which), np.random.default_rng(seed))


def inside(polygons, points):
    assert points.dtype == np.float32
    return shapely.contains_xy(polygons, points.astype(np.float64))


@pytest.mark.parametrize("seed", range(10))
def test_points_stay_inside_small_jagged_polygons_after_rounding(seed):
    rng = np.random.default_rng(seed)
    angles = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    rays = np.column_stack([np.cos(angles), np.sin(angles)])
    # A few metres across, where a float32 step is 40 cm.
    stars = shapely.polygons((11.3, 44.5) + rays * rng.uniform(5e-6, 6e-5, (20, 12, 1)))
    which = rng.integers(20, size=2_000)
    assert inside(stars[which], draw(stars, which, seed)).all()


def test_points_are_uniform_over_parts_and_avoid_holes():
    ring = shapely.box(10, 44, 10.02, 44.02) - shapely.box(10.005, 44.005, 10.015, 44.015)
    islet = shapely.box(12, 42, 12.01, 42.01)
    points = draw([ring | islet], np.zeros(20_000, int))
    assert inside(ring | islet, points).all()
    assert inside(islet, points).mean() == pytest.approx(1 / 4, abs=0.015)
    assert (points[:, 0] < 10.005).mean() == pytest.approx(1 / 4, abs=0.015)


def test_a_city_gets_the_same_distinct_points_on_any_threads(monkeypatch):
    monkeypatch.setattr(scattering, "_SPAN", 100)
    discs = shapely.buffer(shapely.points([(11, 44), (12, 44)]), 0.1)
    which = np.arange(1000) % 2
    one, four = (random_points(discs, which, np.random.default_rng(0), n) for n in (1, 4))
    assert (one == four).all()
    assert inside(discs[which], one).all()
    assert len(np.unique(one, axis=0)) == len(which)


def test_a_long_diagonal_road_gets_distinct_points():
    road = shapely.LineString([(11, 44), (11.03, 44.03)]).buffer(5e-5)
    points = draw([road], np.zeros(200, int))
    assert inside(road, points).all()
    assert len(np.unique(points, axis=0)) > 190


def test_a_sliver_with_one_possible_point_gives_it_to_everyone():
    hair = shapely.LineString([(11, 44), (11.0000437, 44.0000313)]).buffer(1e-9)
    assert draw([hair], np.zeros(3_000, int)).tolist() == [[11, 44]] * 3_000


def test_no_point_without_a_polygon_that_can_hold_one():
    speck = shapely.box(11.30000001, 44.50000001, 11.30000002, 44.50000002)
    points = draw([None, shapely.Polygon(), speck, shapely.box(11, 44, 12, 45)], [0, 1, 2, -1, 3])
    assert np.isnan(points).all(axis=1).tolist() == [True, True, True, True, False]


@pytest.mark.parametrize(
    "file", ["bologna_precincts/precincts_bologna_census.shp", "napoli/R15_21_WGS84.shp"]
)
def test_every_real_section_holds_its_points(shared_data, file):
    sections = pyogrio.read_dataframe(shared_data / file, columns=[]).to_crs(4326)
    polygons = sections.geometry.make_valid(method="structure").to_numpy()
    which = np.arange(60_000) % len(polygons)
    assert inside(polygons[which], draw(polygons, which)).all()
