"""The invented province, with the codes and the whereabouts of real islands."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pytest
import shapely

from animarium.labels.vocabulary import LABELS
from commutes import province
from commutes.province import commutes, places

ANACAPRI, CAPRI, COAST, PELAGIE = "063004", "063014", "063044", "084020"
LAMPEDUSA = shapely.box(12.56, 35.49, 12.61, 35.54)
LINOSA = shapely.box(12.85, 35.85, 12.89, 35.88)
LAMPIONE = shapely.box(12.30, 35.53, 12.34, 35.57)


@pytest.fixture(autouse=True)
def archipelago(monkeypatch):
    west = {ANACAPRI: 14.15, CAPRI: 14.2, COAST: 14.3}
    outlines = {code: shapely.box(x, 40.5, x + 0.05, 40.55) for code, x in west.items()}
    outlines[PELAGIE] = LAMPEDUSA | LINOSA | LAMPIONE
    monkeypatch.setattr(province, "SQUARES", outlines)
    monkeypatch.setattr(province, "COHORTS", {ANACAPRI: 40, CAPRI: 30, COAST: 200, PELAGIE: 60})
    strewn = province.residents

    def residents(comune):
        people = strewn(comune)
        # As a build sends it: codes in the order of the labels.
        labels = pa.array(LABELS["condizione"])
        codes = pc.index_in(people["condizione"], labels).combine_chunks()
        people = people.drop_columns("condizione")
        people = people.append_column("condizione", pa.DictionaryArray.from_arrays(codes, labels))
        if comune != PELAGIE:
            return people
        on_linosa = people["nucleo_pubblico"].to_numpy() % 15 == 0
        lon, lat = np.where(on_linosa[:, None], (12.87, 35.86), (12.6, 35.5)).T
        people = people.drop_columns(["lon", "lat"])
        return people.append_column("lon", pa.array(lon)).append_column("lat", pa.array(lat))

    monkeypatch.setattr(province, "residents", residents)


def test_pupils_keep_to_their_side_of_the_sea_and_few_workers_cross_it():
    island, coast = commutes(CAPRI)[0], commutes(COAST)[0]
    pupils = island[island.motivo == "studio"]
    assert set(pupils.comune_destinazione) == {CAPRI, ANACAPRI}
    upper = pupils[pupils.tipo_sede == "scuola_superiore"]
    assert set(upper.comune_destinazione) == {ANACAPRI} and len(upper) > 140
    assert set(coast[coast.motivo == "studio"].comune_destinazione) == {COAST}
    assert 0 < (island[island.motivo == "lavoro"].comune_destinazione == COAST).mean() < 0.15


def test_a_matrix_is_met_by_boat_and_an_island_has_no_train():
    pairs = {("lavoro", COAST): 500, ("lavoro", ANACAPRI): 300, ("studio", COAST): 100}
    flows = [(CAPRI, *pair, people, True) for pair, people in pairs.items()]
    trips, _ = commutes(CAPRI, flows, modes=[("lavoro", ANACAPRI, "treno", 300)])
    assert trips.groupby(["motivo", "comune_destinazione"]).size().to_dict() == pairs
    assert set(trips[trips.comune_destinazione == COAST].mezzo) == {"altro"}
    assert "treno" not in set(trips.mezzo)


def test_no_school_is_invented_on_an_island_that_a_register_covers():
    trips, _ = commutes(CAPRI, schools=[(COAST, "NAPS000011", "scuola_superiore", True, 900, None)])
    assert "scuola_superiore" not in set(trips[trips.motivo == "studio"].tipo_sede)


def test_each_island_of_a_comune_has_its_own_places_and_an_islet_has_none():
    offered = places([PELAGIE]).to_pandas().set_index("id_sede")
    assert not shapely.contains_xy(LAMPIONE, offered.lon, offered.lat).any()
    linosa = offered[shapely.contains_xy(LINOSA, offered.lon, offered.lat)]
    assert linosa.seats.sum() / offered.seats.sum() == pytest.approx(0.07, abs=0.01)

    trips, _ = commutes(PELAGIE)
    assert trips.distanza_km.max() < 10
    taken = trips[trips.motivo == "lavoro"].id_sede.value_counts()
    assert (taken <= offered.seats[taken.index]).all()


def test_places_on_islands_are_the_same_whoever_is_built():
    together = places(province.COHORTS)
    for comune in province.COHORTS:
        assert places([comune]) == together.filter(pc.equal(together["comune"], comune))
