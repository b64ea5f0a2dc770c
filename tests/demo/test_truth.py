import duckdb
import numpy as np
import pytest
import shapely

from animarium import demo
from animarium.demo.world import draw_world


@pytest.fixture(scope="module")
def value():
    database = duckdb.connect()
    database.register("people", demo.truth("999001"))
    return lambda query: database.execute(query).fetchone()[0]


@pytest.mark.parametrize(
    "impossible",
    [
        "istruzione = 'elementare' and eta_anni < 9",
        "istruzione = 'media' and eta_anni < 12",
        "istruzione = 'diploma' and eta_anni < 16",
        "istruzione = 'laurea_o_its' and eta_anni < 20",
        "istruzione = 'post_laurea' and eta_anni < 22",
        "stato_civile != 'celibe_nubile' and eta_anni < 16",
        "(condizione = 'non_applicabile') != (eta_anni < 15)",
        "(cittadinanza = 'FRG') != (background like 'straniero%')",
        "(cittadinanza = 'FRG') != (area is not null and paese != 'Italia')",
        "(origine_genitori = 'non_applicabile') != regexp_matches(background, 'rientr|immigr')",
        "eta_anni < 18 and ruolo is distinct from 'F'",
        "eta_anni < 11 and FUMO is not null",
        "eta_anni < 14 and PUNTIFI1 is not null",
        "eta_anni < 18 and BMI is not null",
        "(sezione like '%8888881') != (lon is null)",
    ],
)
def test_nobody_is_impossible(value, impossible):
    assert value(f"select count(*) from people where {impossible}") == 0


@pytest.mark.parametrize(
    ("measure", "among", "low", "high"),
    [
        ("eta_anni", "true", 44, 49),
        ("cittadinanza = 'FRG'", "true", 0.07, 0.13),
        ("condizione = 'occupato'", "eta_anni between 15 and 64", 0.58, 0.72),
        ("condizione = 'occupato'", "eta_anni >= 75", 0.001, 0.04),
        ("condizione = 'studente'", "eta_anni in (15, 16)", 0.85, 1),
        ("ruolo = 'F'", "eta_anni between 25 and 34", 0.3, 0.55),
        ("componenti", "ruolo = 'R'", 2, 2.4),
        ("tipo = 'monogenitore'", "ruolo = 'R'", 0.06, 0.12),
        (
            "tipo not like 'coppia%' or ruolo not in ('R', 'P')",
            "stato_civile like 'con%'",
            0.04,
            0.13,
        ),
        ("id_nucleo is null", "true", 0.004, 0.014),
    ],
)
def test_the_town_is_like_an_italian_one(value, measure, among, low, high):
    assert low <= value(f"select avg(({measure})::double) from people where {among}") <= high


def test_a_household_has_one_head_and_one_home(value):
    faulty = """
        select id_nucleo from people where id_nucleo is not null group by id_nucleo
        having count_if(ruolo = 'R') != 1 or count_if(ruolo = 'P') > 1
            or count(distinct (sezione, via, civico)) != 1 or count(*) != max(componenti)
    """
    assert value(f"select count(*) from ({faulty})") == 0


def test_attributes_depend_on_the_household_and_on_the_section(value):
    graduate = "(istruzione in ('laurea_o_its', 'post_laurea'))::int"
    couples = f"""
        select max({graduate}) filter (ruolo = 'R') as r, max({graduate}) filter (ruolo = 'P') as p
        from people group by id_nucleo
    """
    assert value(f"select corr(r, p) from ({couples})") > 0.25
    sections = f"select avg({graduate}) as share from people group by sezione having count(*) > 150"
    by_chance = (0.16 * 0.84 / 150) ** 0.5
    assert value(f"select stddev(share) from ({sections})") > 1.3 * by_chance


def test_the_pyramid_has_no_step():
    ages = demo.truth(demo.city(200_000, 100))["eta_anni"].to_numpy()
    people = np.bincount(ages)[:91]
    assert np.abs(people[1:-1] / ((people[:-2] + people[2:]) / 2) - 1).max() < 0.12


@pytest.mark.parametrize(
    ("residents", "sections"), [(30, 1), (31, 2), (81, 3), (500, 40), (12_000, 90)]
)
def test_a_town_of_any_size_has_its_people_and_a_map_without_overlaps(residents, sections):
    for code in range(900_001, 900_006):
        world = draw_world(demo.Town(str(code), "Prova", residents, sections, sections // 3))
        polygons = world.layout.polygons()
        assert world.count().sum() == residents
        assert len(polygons) == sections
        assert shapely.is_valid(polygons).all()
        assert shapely.coverage_is_valid(polygons)
        assert len(set(world.zone_ids)) == max(sections // 3, 1)


def test_a_region_shares_out_exactly_its_residents():
    towns = demo.region(7_900, 59_000_000)
    assert sum(town.residents for town in towns) == 59_000_000
    assert len({town.code for town in towns}) == len({town.name for town in towns}) == 7_900


def test_an_invented_town_cannot_take_a_real_code_by_mistake():
    with pytest.raises(ValueError, match="start with 9"):
        demo.Town("037006", "Bologna", 1_000, 5)
