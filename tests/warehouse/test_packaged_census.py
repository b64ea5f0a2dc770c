"""The smallest and oddest real comuni from their names alone, and then with better sources."""

import json
import random
import shutil

import duckdb
import pytest
import shapely

from animarium import demo
from animarium.publish.formats.export import export_study
from animarium.publish.release.summary import summarise
from animarium.sources.comuni import packaged
from animarium.storage.workspace import Workspace

MORTERONE, PEDESINA = "097055", "014047"
# Islands, an exclave in Switzerland, the densest and smallest, and the one called None.
ODD = ("Morterone", "Pedesina", "Isole Tremiti", "Capraia Isola", "Campione d'Italia", "Atrani")


@pytest.fixture(scope="module")
def census():
    return packaged.read(packaged.AGES).to_pandas()


@pytest.fixture(scope="module")
def sample(census):
    residents = census.groupby("comune").tot.sum()
    children = census[census.age < 15].groupby("comune").tot.sum()
    draw = random.Random(2021).sample
    return draw(list(residents.index[residents < 100]), 8) + list(children.index[children == 0])


@pytest.fixture(scope="module")
def villages(built_once, sample):
    return built_once("villages", lambda home: home.animarium("build", *ODD, *sample, "--offline"))


def test_all_are_published_with_the_census_by_sex_and_year_of_age(villages, census, sample):
    built = dict(villages.sql("select comune, base from comuni"))
    assert set(built.values()) == {"census"}
    assert set(sample) < set(built)
    drawn = villages.sql("select comune, sesso, eta_anni, count(*) from population group by all")
    assert set(drawn) == {
        (row.comune, sex, row.age, getattr(row, sex))
        for row in census[census.comune.isin(built)].itertuples()
        for sex in "MF"
        if getattr(row, sex)
    }


def test_each_has_households_in_no_section_and_no_child_lives_alone(villages):
    ((comuni, in_sections, lone_minors),) = villages.sql(
        "select count(*), sum(sectioned), sum(minors_without_adult) from diag_households join "
        "(select comune, count(sezione) as sectioned from households group by all) using (comune)"
    )
    assert (comuni, in_sections, lone_minors) == (
        villages.value("select count(*) from comuni"),
        0,
        0,
    )


def test_everyone_has_a_point_inside_the_boundary_that_says_what_it_is(villages):
    boundaries = packaged.read(packaged.BOUNDARIES).to_pandas().set_index("comune").geometry
    for comune, origins, lon, lat in villages.sql(
        "select comune, list(distinct indirizzo_fonte), list(lon), list(lat) "
        "from population group by all"
    ):
        assert origins == ["comune"]
        assert shapely.contains_xy(shapely.from_wkb(boundaries[comune]), lon, lat).all()
    manifest = json.loads(villages.public_bytes(MORTERONE)["manifest.json"])
    assert "confine.geojson" in manifest["file"]
    assert not manifest["strati"]["punti"]


def test_the_summary_and_the_credits_say_what_is_counted(villages):
    assert "Counted: sex, age.\n" in villages.log
    assert "education, work, migratory background, households, where in the comune" in villages.log
    assert "commutes to work.\n  Left out, for lack of a source: incomes.\n" in villages.log
    assert "`animarium build COMUNE`" in villages.log
    credits = villages.public_bytes()["ATTRIBUZIONI.md"].decode()
    assert "geopop_popolazione" in credits
    assert "geopop_confini" in credits


def test_the_summary_names_a_few_comuni_and_counts_where_they_differ(villages, tmp_path):
    others = villages.sql("select comune from comuni where comune != ? limit 5", MORTERONE)
    outcomes = [{"comune": code, "status": "published"} for (code,) in (*others, (MORTERONE,))]
    with duckdb.connect(shutil.copy(villages.database, tmp_path)) as db:
        db.execute(
            "update store.attribute_provenance set guarantee = 'fitted' "
            "where comune = ? and attribute = 'classe_reddito'",
            [MORTERONE],
        )
        said = summarise(db, Workspace(villages.root), outcomes)
    assert said.startswith("6 comuni") and f"{MORTERONE} Morterone" in said
    assert "fitted:   classe_reddito (1)\n" in said and "classe_reddito (5), " in said
    assert "Counted: sex, age, incomes (in 1 of 6)." in said


def test_activitysim_takes_the_area_from_the_boundary(villages, tmp_path):
    done = export_study(Workspace(villages.root), ["Morterone"], "activitysim", tmp_path)
    ((acres,),) = duckdb.read_csv(str(tmp_path / "land_use.csv")).select("TOTACRE").fetchall()
    assert acres / 247.1 == pytest.approx(13.7, rel=0.05)  # square kilometres
    assert not [warning for warning in done.warnings if "area is a guess" in warning]


def test_gates_hold_without_sections(villages, tmp_path):
    assert villages.failing_gates(
        tmp_path,
        "update constraints.household_sizes set size_1 = size_1 - 1",
        "update rings.ring_residents set lon = lon + 1, lon_pubblica = lon_pubblica + 1",
    ) >= {"household_sizes", "point_in_section"}


@pytest.mark.parametrize(
    ("day", "counts", "guarantee", "expected"),
    [
        ("2021-12-31", {"N1": 10, "N2": 6, "N3": 3}, "exact", [10, 6, 3, 0, 0, 0]),
        ("2019-12-31", {"N1": 20, "N2": 12, "N3": 6}, "borrowed", [10, 6, 3, 0, 0, 0]),
        ("2021-12-31", {"N1": 20, "TOT": 25}, "model", None),  # some sizes were filtered out
    ],
)
def test_the_census_of_sizes_serves_as_counts_or_as_shares(
    villages, tmp_path, day, counts, guarantee, expected
):
    manifest = json.loads((villages.root / "warehouse/dbt/target/manifest.json").read_text())
    code = manifest["nodes"]["model.animarium.household_sizes"]["compiled_code"]
    with duckdb.connect(shutil.copy(villages.database, tmp_path)) as db:
        db.executemany(
            "insert into constraints.census_replies (comune, reference_date, members, value, flow, "
            "indicator, file_id) select ?, ?, ?, ?, 'DF_DCSS_FAMIGLIE_TV_1', 'NPHH_AV', "
            "min(file_id) from raw.raw_files",
            [(MORTERONE, day, size, count) for size, count in counts.items()],
        )
        for model in ("candidate_sizes", "offered_tables", "chosen_sources"):
            sql = manifest["nodes"][f"model.animarium.{model}"]["compiled_code"]
            db.execute(f"create or replace table constraints.{model} as {sql}")
        query = f"select guarantee, columns('^size_') from ({code}) where comune = '{MORTERONE}'"
        ((found, *sizes),) = db.execute(query).fetchall()
    assert found == guarantee
    assert expected is None or sizes == expected


def test_better_sources_replace_the_guesses(villages, tmp_path):
    home = villages.copy(tmp_path / "home")

    def sources(code, *parts):
        town = demo.Town(code, "Inventato", 150, sections=2, region="03")
        paths = demo.write_towns([town], tmp_path / code, other_years=False)
        return [path for path in paths if any(part in path.name for part in parts)]

    files = sources(MORTERONE, ".xlsx", "_21.zip") + sources(PEDESINA, "POPRES", "FAMIGLIE_TV")
    home.animarium("import", *files)
    said = home.animarium("build", MORTERONE, PEDESINA, "--offline").output

    assert home.sql(
        "select base, residenti, guarantee, resolution from comuni join attribute_provenance "
        "using (comune) where base != 'census' and attribute = 'id_nucleo' order by comune"
    ) == [("register", 150, "exact", "comune"), ("sections", 150, "exact", "sezione")]
    published = home.sql(
        "select value::int from raw.sdmx where flow = 'DF_DCSS_FAMIGLIE_TV_1' "
        "and ref_area = ? and members != 'TOT' and other_dimensions_total and value > 0 "
        "order by members",
        PEDESINA,
    )
    assert published == home.sql(
        "select count(*) from households where comune = ? group by least(componenti, 6) "
        "order by least(componenti, 6)",
        PEDESINA,
    )
    assert "replaced the model for: marital status, households.\n" in said
    assert "replaced the model for: citizenship, education, work," in said
    assert "confine.geojson" not in home.public_bytes(MORTERONE)
