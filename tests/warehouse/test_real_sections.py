"""The two real section tables, counted again from the files alone."""

import pandas as pd

from animarium.labels.vocabulary import LABELS


def published_meaning():
    """Spell out the sex-specific columns and the few others, without the product's seed."""
    meaning = {"P1": "true", "ST3": "frg and a < 30", "ST4": "frg and a between 30 and 54"}
    meaning["ST5"] = "frg and a >= 55"
    thirds = ("a < 15", "a between 15 and 64", "a >= 65")
    titles = [f"= '{title}'" for title in LABELS["istruzione"][:4]] + ["like '%laurea%'"]
    for k, sex in enumerate("MF"):
        columns = {f"P{30 + 37 * k + i}": f"least(a // 5, 15) = {i}" for i in range(16)}
        columns |= {
            f"P{91 + 5 * k + i}": f"a >= 9 and istruzione {t}" for i, t in enumerate(titles)
        }
        columns |= {f"IT{4 + 3 * k + i}": f"not frg and {age}" for i, age in enumerate(thirds)}
        columns |= {f"ST{25 + 3 * k + i}": f"frg and {age}" for i, age in enumerate(thirds)}
        columns |= {f"P{84 + k}": "a >= 9", f"P{102 + k}": "works"}
        columns |= {f"IT{11 + k}": "works and not frg", f"ST{32 + k}": "works and frg"}
        columns |= {f"ST{17 + k}": "area = 'UE'", f"ST{20 + k}": "area = 'EXTRA_UE'"}
        meaning |= {name: f"sesso = '{sex}' and {rule}" for name, rule in columns.items()}
    return meaning


def assert_sections_hold(home, published, id_column):
    meaning = published_meaning()
    counts = ", ".join(f"count(*) filter ({rule})" for rule in meaning.values())
    rows = home.sql(
        f"select sezione::bigint, {counts} from (select *, eta_anni as a, cittadinanza = 'FRG' "
        "as frg, condizione = 'occupato' and a < 65 as works from population) group by 1"
    )
    expected = published.set_index(published[id_column].astype("int64"))[list(meaning)].round()
    ours = pd.DataFrame(rows).set_index(0).reindex(expected.index, fill_value=0)
    assert (ours.to_numpy() == expected.to_numpy()).all()
    assert home.sql("select count(*), count_if(not met) from diag_sections") == [
        (108 * len(published), 0)
    ]


def test_every_column_of_valle_aosta(valle_aosta, shared_data):
    workbook = shared_data / "valle_aosta/R02_indicatori_2021_sezioni.xlsx"
    assert_sections_hold(valle_aosta, pd.read_excel(workbook, engine="calamine"), "SEZ21_ID")
    assert valle_aosta.sql("select count(*), sum(residenti) from comuni") == [(74, 123_360)]
    aosta = "select nome, livello, (select count(*) from zones) from comuni where comune = '007003'"
    assert valle_aosta.sql(aosta) == [("Aosta", "K9C", 9)]


def test_every_column_of_the_precincts(precincts, shared_data):
    table = shared_data / "bologna_precincts/dati_censimento_interpolati_bologna2021.csv"
    assert_sections_hold(precincts, pd.read_csv(table), "SEZIONE")


def test_a_precinct_that_the_lookup_lacks_keeps_its_people(precincts):
    query = "select sezione, count(*) from population where zona is null group by 1"
    assert precincts.sql(query) == [("430", 694)]
    assert "1 section has no zone: the look-up lacks 430" in precincts.log


def guarantees(home, comune):
    query = "select attribute, (guarantee, resolution) from attribute_provenance where comune = ?"
    return dict(home.sql(query, comune))


def test_a_wider_area_only_lends_shares(valle_aosta):
    found = guarantees(valle_aosta, "007003")
    assert found["stato_civile"] == ("borrowed", "provincia")
    assert found["istruzione"] == ("exact", "sezione")
    assert found["condizione"] == ("fitted", "sezione")
    assert found["background"] == ("model", None)
    assert found["paese"][0] == "absent"
    query = "select count(*) from diag_constraints where role = 'borrowed' and met is not null"
    assert valle_aosta.value(query) == 0


def test_another_date_only_lends_shares(precincts):
    found = guarantees(precincts, "037006")
    assert found["stato_civile"] == ("borrowed", "comune")
    assert found["background"] == ("borrowed", "zona")
    worst = precincts.value(
        "select max(abs(drawn / target - 1)) from diag_constraints "
        "where block = 'sesso_eta_stato_civile' and target > 1000"
    )
    assert worst < 0.05


def test_fictitious_sections_keep_their_people_and_get_no_point(towns):
    query = "select count(*), count(lon_pubblica) from population where sezione like '%888888_'"
    ((people, points),) = towns.sql(query)
    assert people > 0
    assert points == 0
