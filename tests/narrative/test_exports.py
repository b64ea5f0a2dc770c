"""Each format is read back by a reader that is not ours."""

import io
import json

import geopandas
import matsim
import pandas as pd
import pyarrow.parquet as pq
import pyproj
import pytest
from lxml import etree

import animarium
from animarium import AnimariumWarning, UserError

pytestmark = pytest.mark.filterwarnings("ignore::animarium.AnimariumWarning")

FORMATS = ("parquet", "geoparquet", "csv", "matsim", "activitysim", "contacts", "od")
# The part of MATSim's population format, version 6, that a file of ours may use.
POPULATION_DTD = """
<!ELEMENT population (attributes?, person*)> <!ATTLIST population desc CDATA #IMPLIED>
<!ELEMENT attributes (attribute*)>
<!ELEMENT attribute (#PCDATA)> <!ATTLIST attribute name CDATA #REQUIRED class CDATA #REQUIRED>
<!ELEMENT person (attributes?, plan*)> <!ATTLIST person id CDATA #REQUIRED>
<!ELEMENT plan (activity, (leg, activity)*)> <!ATTLIST plan selected (yes|no) "no">
<!ELEMENT activity EMPTY>
<!ATTLIST activity type CDATA #REQUIRED x CDATA #REQUIRED y CDATA #REQUIRED>
<!ATTLIST activity end_time CDATA #IMPLIED>
<!ELEMENT leg EMPTY> <!ATTLIST leg mode CDATA #REQUIRED>
"""


@pytest.fixture(scope="module")
def residents(towns):
    return animarium.load_population("999001", as_frame=True, home=towns.root)


@pytest.fixture(scope="module")
def exported(towns, tmp_path_factory):
    folder = tmp_path_factory.mktemp("l'export")
    for file_format in FORMATS:
        animarium.export("999001", file_format, folder, home=towns.root)
    return folder


def test_load_population_gives_everyone_as_a_table_or_a_frame(towns, residents):
    assert len(residents) == towns.value("select residenti from comuni where comune = '999001'")
    assert residents.id.tolist() == list(range(len(residents))) and residents.attrs["fictional"]
    table = animarium.load_population(
        999001, columns=["eta_anni"], where="sesso = 'F'", home=towns.root
    )
    assert table["eta_anni"].to_pylist() == residents.eta_anni[residents.sesso == "F"].tolist()


def test_parquet(exported, residents):
    pd.testing.assert_frame_equal(pd.read_parquet(exported / "population.parquet"), residents)
    assert json.loads(pq.read_schema(exported / "population.parquet").metadata[b"animarium"])[
        "fictional"
    ]


def test_geoparquet(exported, residents):
    frame = geopandas.read_parquet(exported / "population.geo.parquet")
    assert frame.crs.equals("OGC:CRS84") and frame.geometry.isna().equals(residents.lon.isna())
    assert frame.geometry.x.equals(residents.lon.astype(float))
    assert frame.geometry.y.equals(residents.lat.astype(float))


def test_csv(exported, residents):
    frame = pd.read_csv(exported / "population.csv", dtype=residents.dtypes.to_dict())
    assert frame.pop("fictional").all()
    pd.testing.assert_frame_equal(frame, residents)


def test_matsim(towns, tmp_path):
    residents = animarium.load_population("999002", as_frame=True, home=towns.root)
    with pytest.warns(AnimariumWarning, match="Income, cars"):
        animarium.export("999002", "matsim", tmp_path, home=towns.root)
    tree = etree.parse(
        tmp_path / "population.xml", etree.XMLParser(load_dtd=False, no_network=True)
    )
    etree.DTD(io.StringIO(POPULATION_DTD)).assertValid(tree)

    plans = matsim.plan_reader_dataframe(str(tmp_path / "population.xml"))
    assert plans.persons.age.astype(int).tolist() == residents.eta_anni.tolist()
    assert set(plans.activities.type) == {"home", "work", "education"}
    assert set(plans.legs["mode"]) <= {"car", "ride", "pt", "bike", "walk"}
    travelling = residents[residents.motivo.notna() & residents.lon.notna()]
    assert len(plans.legs) == 2 * len(travelling) > 0
    drivers = (travelling.mezzo == "auto_conducente").sum()
    assert (plans.legs["mode"] == "car").sum() == 2 * drivers
    leaves, returns = plans.activities.end_time.dropna().to_numpy().reshape(-1, 2).T
    assert ((leaves > "04:00") & (leaves < returns) & (returns < "23:00")).all()
    assert ((leaves > "06:30") & (leaves < "09:00")).mean() > 0.6
    employed = tree.findall("person//attribute[@name='employed']")
    assert {element.get("class") for element in employed} == {"java.lang.Boolean"}
    works = (residents.condizione == "occupato").map({True: "true", False: "false"})
    assert [element.text for element in employed] == works.tolist()
    crs = tree.findtext("attributes/attribute[@name='coordinateReferenceSystem']")
    homes = plans.activities.drop_duplicates("plan_id")[["x", "y"]].astype(float)
    lon, lat = pyproj.Transformer.from_crs(crs, 4326, always_xy=True).transform(homes.x, homes.y)
    assert lon == pytest.approx(residents.lon.dropna().to_numpy(), abs=1e-5)
    assert lat == pytest.approx(residents.lat.dropna().to_numpy(), abs=1e-5)

    households = matsim.household_reader(str(tmp_path / "households.xml")).households
    assert households.members.tolist() == residents.groupby("nucleo").id.agg(list).tolist()
    assert len(households) == towns.value("select count(*) from households where comune = '999002'")


def test_activitysim(exported, towns, residents):
    persons, households, zones = (
        pd.read_csv(exported / f"{name}.csv") for name in ("persons", "households", "land_use")
    )
    assert sorted(persons.PERID) == list(range(1, len(residents) + 1))
    assert (
        persons.groupby("household_id").size().to_dict()
        == households.set_index("HHID").PERSONS.to_dict()
    )
    assert (persons.groupby("household_id").cumcount() + 1 == persons.PNUM).all()
    assert households.groupby("TAZ").PERSONS.sum().tolist() == zones.TOTPOP.tolist()
    private = towns.value("select count(*) from households where comune = '999001'")
    assert (households.HHT > 0).sum() == zones.TOTHH.sum() == private
    assert households.group_quarters.sum() == residents.nucleo.isna().sum() > 0
    assert households.workers.sum() == (persons.pemploy == 1).sum()
    assert set(households.HHT[households.PERSONS == 1]) == {0, 4, 6}
    assert set(persons.ptype) == {1, 3, 4, 5, 6, 7, 8}
    declared = towns.value("select sum(reddito) from incomes where comune = '999001'")
    assert households.income.sum() == pytest.approx(declared, rel=0.05)
    assert households.VEHICL.sum() == (residents.mezzo == "auto_conducente").sum()
    assert zones.drop(columns=["zona", "lon", "lat"]).notna().all(axis=None)
    assert (zones.filter(like="EMPN").sum(axis=1) == zones.TOTEMP).all()
    assert zones.TOTEMP.sum() >= (residents.motivo == "lavoro").sum()
    assert zones.HSENROLL.sum() > 0 and (zones.RESACRE + zones.CIACRE > 0).all()
    assert persons.commute_TAZ.isin(zones.TAZ).sum() == residents.motivo.notna().sum()
    notes = (exported / "README_activitysim.md").read_text()
    assert "`income`" in notes and "full-time" in notes


def test_every_export_says_that_the_town_is_fictional_and_gives_credit(exported):
    for file_format in FORMATS:
        assert "a fictional town" in (exported / f"README_{file_format}.md").read_text()
    assert "citta_fittizie" in (exported / "ATTRIBUZIONI.md").read_text()
    assert not list(exported.glob(".*"))


@pytest.mark.parametrize("file_format", FORMATS)
def test_the_same_export_gives_the_same_bytes(towns, village, tmp_path, file_format):
    among_others = animarium.export("999002", file_format, tmp_path / "a", home=towns.root)
    alone = animarium.export("999002", file_format, tmp_path / "b", home=village.root)
    assert [path.read_bytes() for path in alone] == [path.read_bytes() for path in among_others]


def test_text_stays_text(copy_of_towns, tmp_path):
    zone = '=SUM(A1) <b> & "x",\n]]> Città'
    home = copy_of_towns(
        f"update store.population set zona = '{zone}', sezione = '@' || chr(7) "
        "where comune = '999002';"
        "update store.comuni set nome = 'A--B \"<&>' where comune = '999002'"
    )
    for file_format in ("csv", "matsim", "activitysim"):
        animarium.export("999002", file_format, tmp_path, home=home.root)
    for name in ("population.csv", "land_use.csv"):
        row = pd.read_csv(tmp_path / name).iloc[0]
        assert (row.zona, row.sezione) == (f"'{zone}", "'@\a")
    population = etree.parse(tmp_path / "population.xml").getroot()
    assert population.findtext("person//attribute[@name='zona']") == zone
    assert 'A--B "<&>' in population.get("desc")
    assert len(etree.parse(tmp_path / "households.xml").getroot()) > 0


# A real comune as an older build left it: no ring 5, and with no section table no homes either.
WITH_NO_LAYERS = """
update store.comuni set fictional = false;
update store.population set lon_pubblica = null, lat_pubblica = null, nucleo_pubblico = null
where comune = '999002';
delete from store.attribute_provenance where attribute like '%reddito';
create table older as select * exclude (
    motivo, comune_destinazione, mezzo, fascia_distanza, classe_reddito
) from exports.public_residents where comune like '999%';
create or replace view exports.public_residents as from older;
drop view commutes; drop view places; drop view incomes
"""


def test_absent_layers_are_not_filled_in(copy_of_towns, tmp_path):
    home, out = copy_of_towns(WITH_NO_LAYERS), tmp_path / "out"
    with pytest.warns(AnimariumWarning) as caught:
        animarium.export("999002", "matsim", out, home=home.root)
    said = " ".join(str(warning.message) for warning in caught)
    assert "have no plan" in said and "has no households" in said and "has a commute" in said
    population = etree.parse(out / "population.xml")
    assert (len(population.findall("person")), population.findall(".//plan")) == (2_000, [])
    assert "fictional" not in (out / "README_matsim.md").read_text()

    before = {path: path.read_bytes() for path in out.iterdir()}
    for file_format, cause in (("activitysim", "needs households"), ("od", "no trips")):
        with pytest.raises(UserError, match=cause):
            animarium.export("999*", file_format, out, home=home.root)
    assert {path: path.read_bytes() for path in out.iterdir()} == before

    for file_format in ("activitysim", "contacts"):
        animarium.export("999001", file_format, out, completo=True, home=home.root)
    assert pd.read_csv(out / "households.csv")[["income", "VEHICL"]].isna().all(axis=None)
    assert pd.read_csv(out / "land_use.csv").TOTEMP.isna().all()
    assert set(pd.read_csv(out / "contacts.csv").ambito) == {"famiglia"}


@pytest.mark.parametrize(
    ("comune", "file_format", "crs", "cause"),
    [
        ("999002", "xlsx", None, "Choose from parquet"),
        ("058091", "csv", None, "is not built"),
        ("999002", "matsim", "EPSG:4326", "not a map in metres"),
        ("999002", "matsim", "Gauss", "not a known system"),
        ("999002", "csv", "EPSG:32632", "for matsim only"),
        ("058*", "csv", None, "No built comune matches"),
        (["999002", "058091"], "csv", None, "058091 is not built"),
        ("Positano,Capri", "csv", None, "spaces between them, not commas"),
        ("San Gimignano", "csv", None, "`animarium build 'San Gimignano'`"),
        (["Pieve", "Inventata"], "csv", None, "in quotes: 'Pieve Inventata'"),
        ([], "csv", None, "No comune was named"),
    ],
)
def test_bad_requests(towns, tmp_path, comune, file_format, crs, cause):
    with pytest.raises(UserError, match=cause):
        animarium.export(comune, file_format, tmp_path, crs=crs, home=towns.root)
    assert not list(tmp_path.iterdir())
