"""Several comuni as one study area, and the formats that say where people go."""

import re

import pandas as pd
import pytest
from lxml import etree

import animarium
from animarium import UserError
from animarium.publish.formats.export import WRITERS
from animarium.publish.queries import study_area

pytestmark = pytest.mark.filterwarnings("ignore::animarium.AnimariumWarning")

CODES = {"comune": str, "comune_origine": str, "comune_destinazione": str}


@pytest.fixture(scope="module")
def residents(towns):
    return animarium.load_population("999*", as_frame=True, home=towns.root)


@pytest.fixture(scope="module")
def folder(towns, tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    for file_format in WRITERS:
        animarium.export(["999002", "Borgo Immaginario"], file_format, folder, home=towns.root)
    return folder


def read(folder, name):
    return pd.read_csv(folder / f"{name}.csv", dtype=CODES)


def test_ids_run_on_and_agree_in_every_format(towns, folder, residents):
    everyone = list(range(32_000))
    assert residents.id.tolist() == everyone and residents.comune.is_monotonic_increasing
    households = towns.value("select count(*) from households where comune like '999%'")
    assert residents.nucleo.nunique() == residents.nucleo.max() + 1 == households
    pd.testing.assert_frame_equal(pd.read_parquet(folder / "population.parquet"), residents)
    ages = residents.eta_anni.tolist()
    for name in ("population", "people"):
        assert read(folder, name)[["id", "eta_anni"]].T.to_numpy().tolist() == [everyone, ages]
    assert read(folder, "persons").set_index("PERID").age[residents.id + 1].tolist() == ages
    assert read(folder, "households").HHID.is_unique and read(folder, "land_use").TAZ.is_unique
    people = etree.parse(folder / "population.xml").findall("person")
    assert [int(person.get("id")) for person in people] == everyone
    assert len({home.get("id") for home in etree.parse(folder / "households.xml").getroot()}) == (
        households
    )


def test_the_files_do_not_depend_on_how_many_comuni_are_read_at_once(
    towns, folder, tmp_path, monkeypatch
):
    monkeypatch.setattr(study_area, "PART_RESIDENTS", 1)
    for file_format in ("csv", "matsim", "activitysim", "contacts", "od"):
        for path in animarium.export("999*", file_format, tmp_path, home=towns.root):
            assert path.read_bytes() == (folder / path.name).read_bytes(), path.name


def test_a_comune_between_two_that_are_chosen_stays_out(towns):
    first, *_, last = (code for (code,) in towns.sql("select comune from comuni order by 1"))
    table = animarium.load_population([last, first], columns=["comune", "id"], home=towns.root)
    assert table["comune"].unique().to_pylist() == [first, last]
    assert table["id"].to_pylist() == list(range(len(table)))


def test_contact_groups(towns, folder, residents):
    contacts = read(folder, "contacts").merge(residents, on="id")
    assert not contacts.duplicated(["id", "ambito"]).any()
    assert contacts.groupby("gruppo")[["ambito", "sede", "comune"]].nunique().max(axis=None) == 1
    home, school, work = (
        contacts[contacts.ambito == name] for name in ("famiglia", "scuola", "lavoro")
    )
    assert home.gruppo.tolist() == residents.nucleo.dropna().tolist()
    assert work.id.tolist() == residents.id[residents.motivo == "lavoro"].tolist()
    pupils, teachers = (school[school.motivo == name] for name in ("studio", "lavoro"))
    assert pupils.id.tolist() == residents.id[residents.motivo == "studio"].tolist()
    assert pupils.groupby("gruppo").size().max() <= 25 and work.groupby("gruppo").size().max() <= 20
    children = pupils[pupils.eta_anni.between(6, 13)].groupby("gruppo")
    assert 14 < children.size().mean() < 25 and children.eta_anni.nunique().mean() < 1.2
    assert teachers.gruppo.is_unique and children.size().index.isin(teachers.gruppo).mean() > 0.8
    places = towns.value("select count(distinct id_sede) from commutes where comune like '999%'")
    assert contacts.sede.nunique() == places


def test_trips_add_up_at_every_level(towns, folder, tmp_path):
    assert list(read(folder, "od").drop(columns="fictional").itertuples(index=False)) == towns.sql(
        "select comune, comune_destinazione, motivo::varchar, mezzo::varchar, count(*) "
        "from commutes where comune like '999%' group by all order by all"
    )
    towns.animarium(
        "export", "999001", "999002", "--format", "od", "--by", "sezione", "--out", tmp_path
    )
    trips = read(tmp_path, "od")
    assert trips.viaggi.sum() == read(folder, "od").viaggi.sum()
    sections = {int(code) for (code,) in towns.sql("select sezione from sections")}
    assert set(trips.sezione_destinazione) <= sections and trips.sezione_destinazione.nunique() > 50
    for file_format, level, cause in (
        ("od", "via", "Choose from comune"),
        ("csv", "zona", "od only"),
    ):
        with pytest.raises(UserError, match=cause):
            animarium.export("999002", file_format, tmp_path, by=level, home=towns.root)


def test_no_format_shows_an_amount_or_the_code_or_door_of_a_place(towns, folder, tmp_path):
    codes = {code for (code,) in towns.sql("select distinct id_sede from commutes")}
    private = codes | {"id_sede", "reddito", "fonte_reddito", "distanza_km"}

    def words(path):
        text = pd.read_parquet(path).to_csv() if path.suffix == ".parquet" else path.read_text()
        return set(re.findall(r"[\w.-]+", text))

    for path in folder.iterdir():
        assert not words(path) & private, path.name
    assert "income" not in words(folder / "population.xml") | words(folder / "households.xml")
    assert (read(folder, "households").income % 100 == 0).all()

    for file_format in ("csv", "matsim", "activitysim"):
        animarium.export("999002", file_format, tmp_path, completo=True, home=towns.root)
    assert words(tmp_path / "population.csv") > private - codes
    declared = towns.value("select sum(reddito) from incomes where comune = '999002'")
    assert read(tmp_path, "households").income.sum() == declared
    doors, shown = (
        {(work.get("x"), work.get("y")) for work in tree.iterfind(".//activity[@type='work']")}
        for tree in (etree.parse(place / "population.xml") for place in (tmp_path, folder))
    )
    assert doors and not doors & shown


def test_a_comune_with_no_outlines_still_has_plans_and_jobs(copy_of_towns, tmp_path):
    home = copy_of_towns(
        "update store.population set lon_pubblica = null, lat_pubblica = null "
        "where comune = '999002'; update store.sections set wkb = null"
    )
    with pytest.warns(animarium.AnimariumWarning, match="2,000 residents live in a comune whose"):
        animarium.export("999002", "matsim", tmp_path, home=home.root)
    homes = {
        (person.findtext(".//*[@name='householdId']"), *person.find("plan")[0].values()[1:3])
        for person in etree.parse(tmp_path / "population.xml").iterfind("person")
    }
    housed = [entry for entry in homes if entry[0]]
    assert len(housed) == home.value("select count(*) from households where comune = '999002'")
    assert len({entry[1:] for entry in housed}) > 5

    animarium.export("999002", "activitysim", tmp_path, home=home.root)
    zones = read(tmp_path, "land_use")
    jobs = home.value("select count(*) from commutes where comune = '999002' and motivo = 'lavoro'")
    assert zones.TOTEMP.sum() >= jobs and (zones.TOTEMP > 0).mean() > 0.5
