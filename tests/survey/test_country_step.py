from collections import Counter

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from animarium.labels.country_names import find_country
from animarium.rings.countries.local_places import match_sections, match_zones
from animarium.rings.countries.step import add_countries
from animarium.rings.job import Job, Residents

COMUNE = "034027"
ZONES = {"34027001": "San Lazzaro", "34027002": "Foro Boario - San Benedetto"}
SECTIONS = [f"34027{number:07}" for number in range(1, 21)]
MIX = {"RO": 25, "PL": 5, "MA": 25, "CN": 20, "UA": 15, "NE": 5, "NG": 5}


def town(seed=0, households=1500, areas=True):
    """Return residents and their true counts by sex and country."""
    rng = np.random.default_rng(seed)
    household = np.repeat(np.arange(households), rng.choice([1, 1, 2, 3, 5], households))
    section = rng.integers(0, len(SECTIONS), households)[household]
    foreign = (rng.random(households) < 0.7)[household]
    sex = rng.integers(0, 2, len(household))
    iso = rng.choice(list(MIX), len(household), p=np.array(list(MIX.values())) / 100)
    # The households step has left each household in one area.
    first = iso[np.searchsorted(household, household)]
    iso = np.where(np.isin(iso, ["RO", "PL"]) == np.isin(first, ["RO", "PL"]), iso, first)
    area = np.where(foreign & areas, ~np.isin(iso, ["RO", "PL"]), -1)
    residents = Residents(
        codes={
            "sesso": sex.astype(np.int8),
            "cittadinanza": foreign.astype(np.int8),
            "area": area.astype(np.int8),
            "sezione": section.astype(np.int32),
            "zona": (section // 10).astype(np.int16),
            "id_nucleo": np.where(rng.random(len(sex)) < 0.02, -1, household),
        },
        labels={"sezione": SECTIONS, "zona": list(ZONES)},
    )
    return residents, Counter(zip(iso[foreign], np.array(["M", "F"])[sex[foreign]], strict=True))


def run(residents, census, local=(), tier=2):
    def table(names, rows):
        kinds = {"n": pa.float64(), "tier": pa.int32()}
        schema = pa.schema([(name, kinds.get(name, pa.string())) for name in names])
        return pa.Table.from_pylist([dict(zip(names, row, strict=True)) for row in rows], schema)

    tables = {
        "country_counts": table(("paese", "sesso", "n"), [(*k, n) for k, n in census.items()]),
        "country_shapes": table(
            ("luogo", "paese", "sesso", "n", "tier", "luogo_alias"),
            [(*row, tier, {"Est": "34027001"}.get(row[0])) for row in local],
        ),
        "chosen_zones": table(("zona", "nome"), ZONES.items()),
    }
    add_countries(Job(COMUNE, tables), residents)
    return {(metric.metric, metric.subject): metric for metric in residents.metrics}


def isos(residents):
    labels = [find_country(label).iso for label in residents.labels["paese"]]
    return np.array([*labels, None])[residents.codes["paese"]]


def by_country_and_sex(residents):
    pairs = zip(isos(residents), np.array(["M", "F"])[residents.codes["sesso"]], strict=True)
    return Counter(pair for pair in pairs if pair[0] != "IT")


def by_section_sex_and_area(residents):
    return Counter(zip(*(residents.codes[c] for c in ("sezione", "sesso", "area")), strict=True))


def share_in(residents, iso, column, code):
    return (residents.codes[column][isos(residents) == iso] == code).mean()


@settings(max_examples=25, deadline=None, derandomize=True)
@given(seed=st.integers(0, 10**6), households=st.sampled_from([3, 10, 300]), shaped=st.booleans())
def test_countries_are_exact_and_no_section_count_moves(seed, households, shaped):
    residents, census = town(seed, households)
    if not census:
        return
    before = by_section_sex_and_area(residents)
    run(residents, census, [("1", "Cina", None, 9), ("2", "Romania", "F", 9)] * shaped)
    assert by_country_and_sex(residents) == census
    assert by_section_sex_and_area(residents) == before
    assert ((isos(residents) == "IT") == (residents.codes["cittadinanza"] == 0)).all()
    assert (np.isin(isos(residents), ["RO", "PL"]) == (residents.codes["area"] == 0)).all()


def test_households_share_a_country_and_tier_0_shows_no_signal():
    residents, census = town()
    metrics = run(residents, census)
    assert metrics["tier", None].value == 0
    shared = metrics["nuclei_con_un_paese", None]
    assert shared.value > 0.95 and shared.null_value < 0.2
    signal = metrics["segnale_geografico_paesi", "sezione"]
    assert signal.value < 1.2 * signal.null_value


def test_counts_of_another_date_give_shares_and_set_a_missing_area():
    residents, census = town(areas=False)
    run(residents, {key: n * 1.37 for key, n in census.items()})
    assert by_country_and_sex(residents) == census
    assert (np.isin(isos(residents), ["RO", "PL"]) == (residents.codes["area"] == 0)).all()


def test_a_zone_table_shapes_named_countries_and_its_residual_shapes_the_rest():
    residents, census = town()
    local = [
        ("S. LAZZARO", "CINA", None, 500),
        ("Est", "Marocco", None, 300),
        ("S. LAZZARO", "Italia", None, 9000),
        ("Foro Boario", "Marocco", None, 300),
        ("San Benedetto", None, None, 400),
        ("San Benedetto", "Atlantide", None, 100),
        ("San Benedetto", "Cina", None, 1),
        ("Altrove", "Cina", None, 7),
    ]
    metrics = run(residents, census, local, tier=1)
    assert by_country_and_sex(residents) == census
    assert share_in(residents, "CN", "zona", 0) > 0.95
    assert share_in(residents, "UA", "zona", 1) > 0.95
    assert 0.4 < share_in(residents, "MA", "zona", 0) < 0.7
    signal = metrics["segnale_geografico_paesi", "zona"]
    assert signal.value > 3 * signal.null_value
    assert metrics["tier", None].value == 1
    for name, people, word in [("paesi", 100, "Atlantide"), ("luoghi", 7, "Altrove")]:
        metric = metrics[f"{name}_non_riconosciuti", None]
        assert metric.value == people and metric.note.endswith(word)


def test_a_section_table_is_followed_closely():
    residents, census = town()
    local = [
        (str(number), iso, sex, n)
        for number in range(1, 21)
        for iso, n in MIX.items()
        for sex in "MF"
        if iso != "NG" or number <= 4
    ]
    assert run(residents, census, local, tier=3)["tier", None].value == 3
    assert (residents.codes["sezione"][isos(residents) == "NG"] < 4).mean() > 0.9


def test_a_table_whose_places_are_all_unknown_leaves_tier_0():
    residents, census = town()
    assert run(residents, census, [("Altrove", "Cina", None, 7)])["tier", None].value == 0
    assert by_country_and_sex(residents) == census


def test_a_municipal_table_alone_lends_shares_and_its_residual_stays_unnamed():
    residents, census = town(areas=False)
    run(residents, {}, [("1", "Cina", None, 30), ("2", "Romania", None, 50), ("2", None, None, 20)])
    drawn = Counter(isos(residents))
    for iso, share in {"CN": 0.3, "RO": 0.5, None: 0.2}.items():
        assert drawn[iso] == pytest.approx(share * census.total(), abs=2)


def test_an_area_without_any_country_keeps_its_people_unnamed():
    residents, census = town()
    before = by_section_sex_and_area(residents)
    metrics = run(residents, {key: n for key, n in census.items() if key[0] == "MA"})
    assert by_section_sex_and_area(residents) == before
    assert metrics["stranieri_senza_paese", None].value == (residents.codes["area"] == 0).sum()


def test_with_no_source_nothing_is_added():
    residents, _ = town()
    assert run(residents, {}) == {}
    assert "paese" not in residents.codes


def test_places_match_by_code_name_or_listed_part_and_never_when_in_doubt():
    names = {
        "9001": "Centro",
        "9002": "Cava - Villanova",
        "9003": "Sant'Alberto",
        "9004": "Cava, Ronco",
    }
    written = ["001", "9002", "quartiere_centro", "VILLANOVA", "S. ALBERTO", "Cava", "Villa", "-"]
    assert match_zones("000009", written, list(names), names) == {
        "001": 0,
        "9002": 1,
        "quartiere_centro": 0,
        "VILLANOVA": 1,
        "S. ALBERTO": 2,
    }
    assert match_sections(COMUNE, ["2", "0340270000003", "99"], SECTIONS) == {
        "2": 1,
        "0340270000003": 2,
    }


def zones_of(written, *zones):
    names = {str(number): name for number, name in enumerate(zones, start=9001)}
    found = match_zones("000009", written, list(names), names)
    return [zones[found[place]] if place in found else None for place in written]


def test_a_unit_that_runs_its_neighbourhoods_together_finds_its_zone():
    units = {
        "CARPINELLO CASTELLACCIO ROTTA": "Carpinello, Castellaccio, Bagnolo, Borgo Sisa",
        "DURAZZANO BORGO SISA": "Carpinello, Castellaccio, Bagnolo, Borgo Sisa",
        "LA SELVA FORNIOLO": "La Selva, Forniolo, San Leonardo",
        "VILLAGRAPPA CASTIGLIONE PETRIGNONE CIOLA": "Villagrappa, Castiglione, Petrignone, Rovere",
        "SAN MARTINO IN STRADA GRISIGNANO COLLINA": "San Martino in Strada, Grisignano",
        "SAN MARTINO IN VILLAFRANCA": "Villafranca, San Martino in Villafranca",
        "MAGLIANO RAVALDINO IN MONTE LARDIANO": "Magliano, Carpena, Ravaldino in Monte, Lardiano",
        "CA'OSSI": "Ca' Ossi",
        "Chiesanuova Noce Girelli": "Chiesanuova",
        "Sanpolino": "San Polino",
        "S Polo Case": "S. Polo Case",
        "S.Polo Parco": "San Polo Parco",
        "Urago": "Urago Mella",
    }
    assert zones_of(units, *dict.fromkeys(units.values())) == list(units.values())


def test_a_place_of_two_zones_or_of_none_is_not_guessed():
    written = ["Cava Ronco", "Fuori Centro", "San Polo", "in corso di definizione", "San"]
    zones = ("Cava, Villanova", "Ronco", "Centro", "S. Polo Case", "S. Polo Parco")
    assert zones_of(written, *zones) == [None] * 5
