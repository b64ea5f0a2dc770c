import numpy as np
import pyarrow.parquet as pq
import pyogrio
import pytest
import shapely

from animarium import demo

FIRST_HOUSEHOLD = """
    id_nucleo = (
        select min(id_nucleo) from rings.ring_residents
        where indirizzo_fonte = 'sezione' and ruolo = 'P'
    )
"""


@pytest.mark.parametrize(
    ("change", "gate"),
    [
        (f"lon_pubblica = lon_pubblica + 0.01 where {FIRST_HOUSEHOLD}", "point_in_section"),
        (f"lat_pubblica = null where {FIRST_HOUSEHOLD}", "point_in_section"),
        (f"lat_pubblica = lat where {FIRST_HOUSEHOLD} and ruolo = 'P'", "one_home_per_household"),
        (f"civico = '9999' where {FIRST_HOUSEHOLD}", "address_as_declared"),
        ("civico = '1' where indirizzo_fonte = 'comune'", "address_as_declared"),
    ],
)
def test_a_corrupted_home_fails_its_gate(village, tmp_path, change, gate):
    assert village.failing_gates(tmp_path, f"update rings.ring_residents set {change}") == {gate}


def test_every_public_point_of_bologna_lies_in_its_precinct(precincts, shared_data):
    shapes = pyogrio.read_dataframe(shared_data / "bologna_precincts/precincts_bologna_census.shp")
    shapes = shapes.to_crs(4326).set_index(shapes.SEZIONE.astype(float).astype(int).astype(str))
    file = precincts.root / "warehouse/public/037006/pop.parquet"
    people = pq.read_table(file, columns=["sezione", "lon", "lat"]).to_pandas()
    assert (len(people), people.lon.dtype) == (387_842, np.float32)
    polygons = shapes.geometry.make_valid()[people.sezione].to_numpy()
    shapely.prepare(polygons)
    assert shapely.contains_xy(polygons, people[["lon", "lat"]].to_numpy(float)).all()


def test_an_address_is_a_door_of_the_households_own_section(towns):
    doors = demo.truth("999001").select(["via", "civico", "sezione"]).to_pylist()
    section_of = {(door["via"], door["civico"]): door["sezione"] for door in doors}
    homes = towns.sql(
        "select distinct via, civico, sezione from population"
        " where comune = '999001' and indirizzo_fonte = 'sezione'"
    )
    known = [section_of[home[:2]] == home[2] for home in homes if home[:2] in section_of]
    assert len(known) > 3_000
    assert all(known)


def test_coverage_is_declared_and_falls_with_the_share_of_surveyed_doors(towns):
    rows = towns.sql(
        """
        select any_value(copertura_indirizzi), count_if(indirizzo_fonte = 'sezione') / count(*)
        from comuni join population using (comune) where fictional group by comune order by comune
        """
    )
    (town, in_town), (village, in_village) = rows
    assert (town, village) == pytest.approx((in_town, in_village), abs=1e-4)
    assert town > 0.95
    assert 0.2 < village < 0.8


def test_people_with_no_fixed_abode_get_no_place(towns):
    ((people, placed),) = towns.sql(
        "select count(*), count(via) + count(lon) + count(lon_pubblica) + count(indirizzo_fonte)"
        " from population where sezione = '9990018888881'"
    )
    assert (people, placed) == (36, 0)


def test_provenance_says_how_to_get_what_is_absent(precincts):
    rows = precincts.sql("select attribute, guarantee, note from attribute_provenance")
    found = {attribute: (guarantee, note) for attribute, guarantee, note in rows}
    assert found["lon"][0] == "model"
    assert found["via"][0] == "absent"
    assert "ANNCSU" in found["via"][1]


def test_the_summary_accounts_for_every_door(village):
    doors = dict(village.sql("select subject, value from diag_summary where metric = 'indirizzi'"))
    assert sum(doors.values()) == village.value("select count(*) from raw.addresses")
    assert doors["senza_coordinate"] > doors["nella_sezione"] > 0
