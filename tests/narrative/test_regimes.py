import json
import re

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import animarium
from animarium import AnimariumWarning, UserError
from animarium.publish.queries import regimes
from animarium.publish.release.public_folder import PUBLIC_COLUMNS, public_file
from animarium.storage.workspace import Workspace

pytestmark = pytest.mark.filterwarnings("ignore::animarium.AnimariumWarning")

FORMATS = ("parquet", "geoparquet", "csv", "matsim", "activitysim", "contacts")
PRIVATE = {"uid", "donor_id", "via", "civico", "nome", "cognome"}


def text_of(paths):
    return "\n".join(
        pd.read_parquet(path).to_csv() if path.suffix == ".parquet" else path.read_text("utf-8")
        for path in paths
    )


def test_persona_is_the_default_and_has_no_name_or_address(towns):
    streets = dict(towns.sql("select uid, via from population where comune = '999001'"))
    for record in animarium.sample("999001", 50, home=towns.root):
        assert record["regime"] == "persona"
        assert not (PRIVATE - {"uid"} | {"lon", "lat", "id", "biografia"}) & set(record)
        street = streets[record["uid"]]
        assert not street or street.lower() not in json.dumps(record, ensure_ascii=False).lower()


def test_narrativo_shows_the_civic_number_only_on_request(towns):
    options = {"regime": "narrativo", "where": "via is not null", "home": towns.root}
    plain = animarium.sample("999001", 5, **options)
    numbered = animarium.sample("999001", 5, civico=True, **options)
    for without, record in zip(plain, numbered, strict=True):
        assert "civico" not in without
        assert f"{record['via']} {record['civico']}".lower() in record["biografia"].lower()
        assert f"{record['via']} {record['civico']}".lower() not in without["biografia"].lower()
    with pytest.raises(UserError, match="Only the narrativo regime"):
        animarium.sample("999001", civico=True, home=towns.root)


@pytest.mark.parametrize("regime", ["persona", "narrativo"])
def test_the_cap_is_100(towns, regime):
    assert len(animarium.sample("999002", 100, regime=regime, home=towns.root)) == 100
    assert (
        len(animarium.sample("999002", 100, stratify="eta", regime=regime, home=towns.root)) == 100
    )
    with pytest.raises(UserError, match=r"at most 100 people.*dataset"):
        animarium.sample("999002", 101, regime=regime, home=towns.root)


def test_the_cap_holds_for_the_command_and_the_survey(towns, chat, tmp_path):
    refused = towns.animarium("sample", "999001", "-n", "101", code=2)
    assert refused.stdout == "" and "No flag lifts the cap" in refused.stderr
    with pytest.raises(UserError, match="at most 100"):
        animarium.run_survey("999001", chat.endpoint(), tmp_path, n=120, home=towns.root)
    assert not chat.requests


@pytest.mark.parametrize("regime", ["completo", "pubblico"])
def test_a_sample_cannot_take_an_uncapped_regime(towns, regime):
    with pytest.raises(UserError, match="persona or narrativo"):
        animarium.sample("999001", 500, regime=regime, home=towns.root)


@pytest.mark.parametrize(
    ("where", "cause"),
    [
        ("via like 'V%'", "not a column of the persona regime"),
        ("population.civico = '1'", "not a column"),
        ("donor_id is not null", "not a column"),
        ("uid in (select uid from population where civico = '1')", "subquery"),
        ("true) union all (select * from population", "not one SQL condition"),
        ("true) or (true", "not one SQL condition"),
        ("true; select 1", "not one SQL condition"),
        ("true limit 500", "not one SQL condition"),
        ("columns(*) is not null", "star"),
        ("random() < 0.5", "same result on every run"),
        ('sesso = "F"', "single quotes"),
        ("eta_anni = 'old'", "failed"),
        ("sesso = 'female'", "No resident"),
    ],
)
def test_a_filter_stays_inside_the_regime(towns, where, cause):
    with pytest.raises(UserError, match=cause):
        animarium.sample("999002", where=where, home=towns.root)


def test_a_filter_cannot_call_a_stored_macro(copy_of_towns):
    home = copy_of_towns("create macro street(u) as (select via from population where uid = u)")
    with pytest.raises(UserError, match=r"cannot call street\(\)"):
        animarium.sample("999002", where="street(uid) like 'V%'", home=home.root)


def test_hidden_columns_cannot_be_strata_or_be_loaded(towns):
    with pytest.raises(UserError, match="cannot stratify by via"):
        animarium.sample("999002", stratify="via", home=towns.root)
    with pytest.raises(UserError, match="has no column uid"):
        animarium.load_population("999002", columns=["uid"], home=towns.root)
    with pytest.raises(UserError, match="not a column of the pubblico regime"):
        animarium.load_population("999002", where="uid > ''", home=towns.root)


def test_a_new_column_is_private_until_it_is_allow_listed(copy_of_towns, tmp_path):
    home = copy_of_towns(
        "create or replace view population as select *, 'SEGRETO' as patrimonio "
        "from store.population"
    ).root
    shown = [
        json.dumps(animarium.sample("999002", regime=r, home=home)) for r in regimes.CAPPED_REGIMES
    ]
    shown += [text_of(animarium.export("999002", f, tmp_path / f, home=home)) for f in FORMATS]
    shown.append(animarium.load_population("999002", as_frame=True, home=home).to_csv())
    assert not any("SEGRETO" in text or "patrimonio" in text for text in shown)
    with pytest.warns(AnimariumWarning, match="do not publish"):
        complete = animarium.load_population("999002", completo=True, home=home)
    assert complete["patrimonio"][0].as_py() == "SEGRETO"


@pytest.mark.parametrize("file_format", FORMATS)
def test_no_public_export_holds_a_private_value(towns, tmp_path, file_format):
    def leaked(completo):
        out = tmp_path / str(completo)
        text = text_of(
            animarium.export("999002", file_format, out, completo=completo, home=towns.root)
        )
        words = set(re.findall(r"[\w:-]+", text))
        return words & (PRIVATE | identifiers) | {street for street in streets if street in text}

    rows = towns.sql("select uid, donor_id, via from population where comune = '999002'")
    identifiers = {value for row in rows for value in row[:2]}
    streets = {street for *_, street in rows if street}
    assert not leaked(completo=False)
    assert leaked(completo=True) & identifiers


def test_public_points_are_not_the_addresses(towns):
    public = animarium.load_population("999001", as_frame=True, home=towns.root)
    complete = animarium.load_population("999001", as_frame=True, completo=True, home=towns.root)
    housed = complete.via.notna()
    moved = (public.lon - complete.lon).abs() + (public.lat - complete.lat).abs()
    assert housed.mean() > 0.5 and moved[housed].min() > 1e-7 and moved[housed].median() > 1e-4


def test_completo_warns_and_stays_out_of_the_public_folder(towns, tmp_path):
    done = towns.animarium("export", "999002", "--format", "csv", "--out", tmp_path, "--completo")
    assert "do not publish" in done.stderr
    assert "do not publish" in (tmp_path / "README_csv.md").read_text()
    with pytest.raises(UserError, match="only a build may write"):
        animarium.export("999002", "csv", towns.root / "warehouse/public/x", home=towns.root)


def test_only_the_bundles_own_files_are_public(tmp_path):
    workspace = Workspace(tmp_path)
    folder = workspace.public / "999002"
    folder.mkdir(parents=True)
    pq.write_table(pa.table({"id": [0]}), folder / "pop.parquet")
    (folder / "population.csv").write_text("uid\n1\n")
    workspace.database.write_text("everything")
    (folder / "manifest.json").symlink_to(workspace.database)
    assert public_file(workspace, "999002/pop.parquet") == folder / "pop.parquet"
    for name in ("999002/population.csv", "999002/manifest.json", "../animarium.duckdb"):
        assert public_file(workspace, name) is None

    pq.write_table(pa.table({"id": [0], "via": ["Via Roma"]}), folder / "pop.parquet")
    with pytest.raises(UserError, match=r"private columns \(via\)"):
        public_file(workspace, "999002/pop.parquet")


def test_files_are_checked_against_the_columns_of_the_allow_list(towns):
    allowed = {name for name, *_ in towns.sql("describe exports.public_residents")}
    assert allowed - {"comune"} == PUBLIC_COLUMNS
