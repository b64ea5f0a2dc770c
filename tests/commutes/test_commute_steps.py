import numpy as np
import pyarrow.compute as pc
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from animarium.rings.commutes.shares import fill_table
from animarium.rings.places.step import read_parameters
from animarium.rings.places.streets import Streets
from animarium.rings.places.workplaces import workplace_sizes
from commutes.province import (
    COHORTS,
    HAMLET,
    SQUARES,
    SUBURB,
    TOWN,
    VILLAGE,
    commutes,
    places,
    residents,
    seed,
)

WORK = {TOWN: 400, SUBURB: 333, HAMLET: 1}
STUDY = {TOWN: 170, SUBURB: 350, HAMLET: 3}


def matrix(purpose, pairs, exact=True):
    return [(SUBURB, purpose, there, people, exact) for there, people in pairs.items()]


def sent(trips, purpose):
    return trips[trips.motivo == purpose].comune_destinazione.value_counts().to_dict()


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(0, 2**32), st.integers(1, 7), st.integers(1, 9), st.integers(0, 300))
def test_a_table_meets_both_totals_whatever_the_odds(seed, height, width, people):
    rng = np.random.default_rng(seed)
    rows, columns = (rng.multinomial(people, rng.dirichlet([0.3] * n)) for n in (height, width))
    odds = rng.random((height, width)) ** 20 * (rng.random((height, width)) < 0.7)
    table = fill_table(odds, rows, columns, rng)
    assert table.min() >= 0
    assert (table.sum(axis=1).tolist(), table.sum(axis=0).tolist()) == (list(rows), list(columns))


def test_workplaces_hold_every_seat_and_most_are_tiny():
    seats = np.array([0, 1, 7, 120, 200_000])
    comune, sizes = workplace_sizes(seats, read_parameters(seed("commute_parameters")))
    assert np.bincount(comune, sizes).tolist() == seats.tolist()
    city = sizes[comune == 4]
    assert 0.9 < np.mean(city < 10) < 0.97
    assert 0.08 < city[city >= 250].sum() / city.sum() < 0.2
    assert sizes[comune == 3].max() < 40


@pytest.mark.parametrize("flows", [[], matrix("lavoro", WORK) + matrix("studio", STUDY)])
def test_places_are_the_same_whoever_is_built_and_no_seat_is_offered_twice(flows):
    together = places(flows=flows)
    for comune in COHORTS:
        assert places([comune], flows) == together.filter(pc.equal(together["comune"], comune))
    rows = together.to_pandas()
    assert (rows.groupby("id_sede")[["lon", "lat", "posti", "tipo"]].nunique() == 1).all(axis=None)
    firms = rows[rows.tipo == "luogo_di_lavoro"].groupby("id_sede")
    assert (firms.seats.sum() == firms.posti.first()).all()
    assert shapely.contains_xy(rows.comune_sede.map(SQUARES), rows.lon, rows.lat).all()


def test_both_matrices_are_met_in_every_pair_and_the_young_stay_near():
    trips, _ = commutes(SUBURB, matrix("lavoro", WORK) + matrix("studio", STUDY))
    assert (sent(trips, "lavoro"), sent(trips, "studio")) == (WORK, STUDY)
    assert ((trips.motivo == "lavoro") == (trips.condizione == "occupato")).all()
    primary = trips[trips.eta_anni.between(6, 10)]
    assert len(primary) >= 0.97 * 5 * COHORTS[SUBURB]
    assert (primary.tipo_sede == "scuola_primaria").mean() > 0.97
    assert (trips[trips.tipo_sede == "scuola_superiore"].comune_destinazione == TOWN).all()


def test_a_matrix_of_another_year_gives_shares():
    trips, _ = commutes(SUBURB, matrix("lavoro", {TOWN: 3000, SUBURB: 1000}, exact=False))
    employed = residents(SUBURB)["condizione"].to_pylist().count("occupato")
    found = sent(trips, "lavoro")
    assert found == pytest.approx({TOWN: 0.6 * employed, SUBURB: 0.2 * employed}, abs=2)


def test_a_matrix_with_more_people_than_there_are_sends_all_who_can_go():
    flows = matrix("lavoro", {TOWN: 9000}) + matrix("studio", {SUBURB: 9000})
    trips, _ = commutes(SUBURB, flows)
    assert sorted(trips.persona) == list(range(80 * COHORTS[SUBURB]))


def test_where_people_live_decides_where_they_go():
    trips, metrics = commutes(SUBURB, matrix("lavoro", {TOWN: 350, VILLAGE: 350}))
    home = trips[trips.motivo == "lavoro"].groupby("comune_destinazione").lon_casa.mean()
    assert home[VILLAGE] - home[TOWN] > 0.004
    figures = {(m.metric, m.subject): m for m in commutes(TOWN)[1]}
    walk = figures["distanza_media_km", "scuola_primaria"]
    assert walk.value < 0.75 * walk.null_value
    siblings = figures["fratelli_stessa_scuola", None]
    assert siblings.value > 0.97 and siblings.null_value < 0.4
    assert all(metric.null_value is not None for metric in metrics)


def test_staff_are_mostly_educated_women():
    trips, _ = commutes(TOWN)
    work = trips[trips.motivo == "lavoro"]
    staff = work[work.tipo_sede != "luogo_di_lavoro"]
    assert 0.03 < len(staff) / len(work) < 0.12
    assert (staff.sesso == "F").mean() > 0.65 and (staff.istruzione == "media").mean() < 0.1


def test_modes_follow_the_census_and_no_minor_drives():
    census = [
        ("lavoro", TOWN, "bicicletta", 900),
        ("lavoro", TOWN, "auto_conducente", 100),
        ("studio", TOWN, "auto_conducente", 500),
    ]
    plain, tilted = (commutes(TOWN, modes=modes)[0] for modes in ((), census))
    cyclists = [
        (t[(t.motivo == "lavoro") & (t.comune_destinazione == TOWN)].mezzo == "bicicletta").mean()
        for t in (plain, tilted)
    ]
    assert cyclists[0] < 0.15 and cyclists[1] == pytest.approx(0.9, abs=0.02)
    assert (tilted[tilted.eta_anni < 18].mezzo != "auto_conducente").all()
    assert (tilted[tilted.eta_anni < 14].mezzo != "moto").all()
    assert plain[plain.mezzo == "piedi"].distanza_km.mean() < 0.75 * plain.distanza_km.mean()
    assert plain[plain.mezzo == "piedi"].distanza_km.max() < 6


def primary(code, pupils, state=True, address=None):
    return (TOWN, code, "scuola_primaria", state, pupils, address)


def primary_schools(*schools, doors=()):
    rows = places([TOWN], schools=schools, doors=doors).to_pandas()
    return rows[(rows.tipo == "scuola_primaria") & (rows.comune_sede == TOWN)].set_index("id_sede")


def test_pupils_fill_registered_schools_in_proportion_and_a_head_office_stays_empty():
    schools = [primary("BOEE000011", 300), primary("BOEE000022", 100), primary("BOEE000000", None)]
    trips, _ = commutes(TOWN, schools=schools)
    pupils = trips[(trips.tipo_sede == "scuola_primaria") & (trips.motivo == "studio")]
    shares = pupils.id_sede.value_counts(normalize=True).to_dict()
    assert shares == pytest.approx({"BOEE000011": 0.75, "BOEE000022": 0.25}, abs=0.02)


def test_a_register_of_private_schools_leaves_the_state_schools_to_the_model():
    rows = primary_schools(primary("BO1E000011", 90, state=False))
    seats = rows.groupby("fonte").posti.sum()
    assert seats["registro"] == 90 and seats.sum() == pytest.approx(5 * COHORTS[TOWN], abs=15)


def test_a_school_stands_at_its_address_or_says_that_it_does_not():
    doors = [
        (TOWN, "VIA CAMILLO GEX", "3", 11.011, 44.011),
        (TOWN, "VIA CAMILLO GEX", "40", 11.012, 44.012),
        (TOWN, "VIA AL MARE", "1", 13.0, 43.0),
    ]
    addresses = ("Via C. Gex, 38/B", "Via Ignota 2", "Via al Mare 1")
    schools = (primary(f"BOEE00001{n}", 200, address=text) for n, text in enumerate(addresses))
    rows = primary_schools(*schools, doors=doors)
    assert rows.punto_fonte.tolist() == ["indirizzo", "comune", "comune"]
    assert (rows.lon.iloc[0], rows.lat.iloc[0]) == (11.012, 44.012)


@pytest.mark.parametrize(
    ("address", "found"),
    [
        ("P.zza Roma, 2", (1, 2)),
        ("V. ROMA N.17", (0, 17)),
        ("Via 4 Novembre", (2, None)),
        ("V.le della Libertà 11/A", (3, 11)),
        ("Via Rossi 1", None),
        ("Non Disponibile", None),
        ("", None),
    ],
)
def test_an_address_names_one_street_or_none(address, found):
    streets = ("VIA ROMA", "PIAZZA ROMA", "VIA 4 NOVEMBRE", "VIALE DELLA LIBERTA'")
    assert Streets([*streets, "VIA ALDO ROSSI", "VIA UGO ROSSI"]).find(address) == found


def test_a_comune_on_no_map_keeps_its_people_and_has_no_distances():
    trips, _ = commutes(HAMLET, unmapped=list(range(80)))
    assert set(trips.comune_destinazione) == {HAMLET} and set(trips.motivo) == {"lavoro", "studio"}
    assert trips.distanza_km.isna().all() and trips.mezzo.nunique() > 2
    assert commutes(HAMLET, unmapped=[79]) == (None, ())
