import csv
from collections import defaultdict

import duckdb
import pytest

from animarium.labels.country_names import countries, find_country, name_key

EU = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK"


def test_no_spelling_belongs_to_two_countries():
    owners = defaultdict(set)
    for country in countries():
        for name in filter(None, (*country[:6], *country.aliases)):
            owners[name_key(name)].add(country.iso)
    assert {key: found for key, found in owners.items() if len(found) > 1} == {}


def test_the_union_has_its_27_members():
    assert sorted(country.iso for country in countries() if country.ue) == EU.split()


@pytest.mark.parametrize(
    ("name", "iso"),
    [
        ("REPUBBLICA CECA", "CZ"),
        ("Rep. Pop. Cinese", "CN"),
        ("Burkina Faso (ex Alto Volta)", "BF"),
        ("Congo", "CG"),
        ("Congo (Rep. Dem.)", "CD"),
        ("Congo (ex Zaire)", "CD"),
        ("Guinea Bissau", "GW"),
        ("PERU'", "PE"),
        ("U.S.A.", "US"),
        ("Sud Africa", "ZA"),
        ("Niger", "NE"),
        ("NA", "NA"),
        ("X95", "XK"),
        ("REP. S.MARINO", "SM"),
        ("S. Lucia", "LC"),
        ("CAPOVERDE", "CV"),
        ("SriLanka", "LK"),
        ("Ukraina", "UA"),
        ("Repubblica Popolare Chinese", "CN"),
        ("ARABIA", "SA"),
        ("Russia, Federazione", "RU"),
        ("Regno del Marocco", "MA"),
        ("Repubblica di Cina", "TW"),
        ("CONGO rep.Dem.(Zaire)", "CD"),
        ("COREA rep.(Corea del sud)", "KR"),
    ],
)
def test_spellings(name, iso):
    assert find_country(name).iso == iso


@pytest.mark.parametrize(
    "name", ["", "Africa", "EU", "Corea", "Roma", "Romania e Moldova", "Saint-Martin (FR)"]
)
def test_a_part_of_a_name_or_a_group_matches_nothing(name):
    assert find_country(name) is None


def test_every_state_of_istats_list_matches_by_each_code_and_name(shared_data):
    path = shared_data / "lists/Elenco-codici-e-denominazioni-al-31_12_2018.csv"
    with path.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter=";"))
    by_kind = defaultdict(list)
    for row in rows:
        by_kind[row["Stato(S)/Territorio(T)"]].append(row)
    columns = ["Denominazione IT", "Denominazione EN", "Codice ISO 3166 alpha2"]
    for row in by_kind["S"]:
        names = [row[name] for name in (*columns, "Codice ISO 3166 alpha3") if row[name] != "n.d."]
        assert {find_country(name).codice_istat for name in names} == {row["Codice ISTAT"]}, names
    assert len(by_kind["S"]) == len(countries()) - 1  # we add the stateless
    # A dependent territory grants no citizenship, and must not pass for a state of a like name.
    assert by_kind["T"]
    assert not any(find_country(row[name]) for row in by_kind["T"] for name in columns)


def test_the_census_codes_hold_every_country_and_no_aggregate_matches(shared_data):
    found = duckdb.execute(
        "select code_id from read_parquet(?) where df_id = 'DF_DCSS_POP_DEMCITMIG_TV_3' "
        "and dimension_id = 'AREA_CONTRY_CITIZEN'",
        [str(shared_data / "sdmx/istat.parquet")],
    )
    published = {code for (code,) in found.fetchall()}
    ours = {country.codice_sdmx for country in countries()}
    assert ours <= published
    assert ours.isdisjoint({"ALL", "EU", "EA", "EUR", "AFR", "AME", "ASI", "OCE", "TOTAL"})
