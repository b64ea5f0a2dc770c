import numpy as np
import pyarrow as pa
import pytest
import shapely

from animarium.rings.addresses import islands
from animarium.rings.addresses.step import add_places
from animarium.rings.job import Job, Residents
from animarium.sources.comuni import packaged
from animarium.sources.comuni.codes import region_of


@pytest.fixture(scope="module")
def outlines():
    table = packaged.read(packaged.BOUNDARIES)
    return dict(zip(table["comune"].to_pylist(), table["geometry"].to_pylist(), strict=True))


def homes(comune, wkb):
    residents, nothing = Residents({"sesso": np.zeros(5000)}, {}), pa.array([], pa.string())
    empty = pa.table(dict.fromkeys(("sezione", "wkb", "zona", "fictitious"), nothing))
    tables = dict.fromkeys(("chosen_sections", "chosen_geometry", "address_points"), empty)
    add_places(Job(comune, tables | {"chosen_boundaries": pa.table({"wkb": [wkb]})}), residents)
    return (residents.values[name].to_numpy() for name in ("lon", "lat"))


def test_few_live_on_linosa_and_nobody_on_lampione_or_asinara(outlines):
    lon, lat = homes("084020", outlines["084020"])
    assert (lat > 35.8).mean() == pytest.approx(0.07, abs=0.015)
    assert lon.min() > 12.5
    _, lat = homes("090058", outlines["090058"])
    assert lat.max() < 40.9


def test_the_lists_agree_with_the_packaged_outlines(outlines):
    assert {f"{code:06d}" for code in islands.PARTLY_SETTLED} <= set(outlines)
    large = {"19": islands.SICILY, "20": islands.SARDINIA}
    for code in outlines:
        land = islands.land_of(int(code))
        assert land >= islands.FIRST_MINOR_ISLAND or land == large.get(region_of(code), 0)
    for code in islands.SETTLED:
        parts = islands.settled_parts(code, shapely.from_wkb(outlines[f"{code:06d}"]))
        for number, part in enumerate(parts):
            assert set(islands.isle_of(code, shapely.get_coordinates(part))) == {number}
