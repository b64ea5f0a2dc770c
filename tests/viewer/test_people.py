"""The bars, the pyramid, the households and the card, against SQL on the warehouse."""

import csv
import re
from collections import Counter

import pytest
from playwright.sync_api import expect

from animarium.labels.vocabulary import AVQ_VARIABLES, RING1_ATTRIBUTES
from support import ROOT
from viewer.browsing import TOWN

YEARS = "bars => bars.map(bar => Number(bar.dataset.count))"


def test_bars_filter_each_other_and_back_undoes_it(reader, place):
    page = place.open(reader)
    zone, everyone = place.largest("zona"), place.size()
    assert reader.selected == everyone
    for attribute in RING1_ATTRIBUTES:
        assert reader.counts(attribute) == place.counts(attribute)

    reader.click_bar("zona", zone)
    reader.click_bar("sesso", "F")
    reader.click_bar("eta", "25-34")
    reader.click_bar("eta", "35-49")
    women = "zona = ? and sesso = 'F'"
    where = f"{women} and eta in ('25-34', '35-49')"
    assert reader.selected == place.size(where, zone)
    counts = place.counts("istruzione", where, zone)
    assert reader.counts("istruzione") == counts
    shares, ticks = reader.bars("istruzione", "share"), reader.bars("istruzione", "comune")
    for title, n in place.counts("istruzione").items():
        assert shares[title] == pytest.approx(
            100 * counts.get(title, 0) / reader.selected, abs=0.051
        )
        assert ticks[title] == pytest.approx(100 * n / everyone, abs=0.051)
    # A chart ignores its own filter, so that more of its bars can be chosen.
    assert reader.counts("eta") == place.counts("eta", women, zone)

    page.reload()
    reader.settled()
    assert reader.selected == place.size(where, zone)
    page.get_by_role("button", name="Remove the filter Sex: Female").click()
    assert reader.selected == place.size("zona = ? and eta in ('25-34', '35-49')", zone)
    page.go_back()
    expect(page.locator(".pill")).to_have_count(4)
    assert reader.selected == place.size(where, zone)
    page.get_by_role("button", name="Clear all").click()
    assert reader.selected == everyone


def test_the_pyramid_has_every_year_and_chooses_ages(reader, place):
    page = place.open(reader, "cittadinanza=FRG")
    for sex in "MF":
        counts = place.counts("eta_anni", "cittadinanza = 'FRG' and sesso = ?", sex)
        drawn = page.locator(f"[data-sex={sex}] rect").evaluate_all(YEARS)
        assert drawn == [counts.get(str(age), 0) for age in range(101)]

    for age, press in ((20, page.mouse.down), (39, page.mouse.up)):
        box = page.locator("[data-sex=F] rect").nth(age).bounding_box()
        page.mouse.move(box["x"] + 1, box["y"] + box["height"] / 2)
        press()
    assert "eta_anni=20-39" in page.url
    assert reader.selected == place.size("cittadinanza = 'FRG' and eta_anni between 20 and 39")
    page.get_by_label("Age from").fill("30")
    page.keyboard.press("Enter")
    assert reader.selected == place.size("cittadinanza = 'FRG' and eta_anni between 30 and 39")


def published(block, by, **wanted):
    """Add up cells of Bologna's shipped counts, without the warehouse or the bundle."""
    totals = Counter()
    with (ROOT / "seeds/embedded/bologna.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            if row["block"] == block and all(row[key] in wanted[key] for key in wanted):
                totals[row[by]] += float(row["n"])
    return totals


def test_a_diamond_is_the_published_count_or_is_said_to_be_missing(reader, embedded):
    page = embedded.open(reader, "sesso=F&eta=25-34&eta=35-49")
    # Two of our age groups make up one census class.
    titles = published("sesso_eta_istruzione", "istruzione", sesso=["F"], eta=["25-49"])
    assert reader.bars("istruzione", "census") == titles

    reader.click_bar("eta", "35-49")  # half of that class: the census cannot say
    assert reader.bars("istruzione", "census") == {}
    expect(page.locator("[data-chart=istruzione]")).to_contain_text("sources used crosses this")
    expect(page.locator("[data-chart=istruzione] .diamond")).to_have_count(0)
    statuses = published("sesso_eta_stato_civile", "stato_civile", sesso=["F"], eta=["25-34"])
    assert reader.bars("stato_civile", "census") == statuses

    # The zones' table merges the two degrees, so neither has a count of its own.
    embedded.open(reader, "zona=37006002")
    by_zone = published("zona_sesso_istruzione", "istruzione", zona=["37006002"])
    del by_zone["laurea_o_its|post_laurea"]
    assert reader.bars("istruzione", "census") == pytest.approx(by_zone, abs=0.51)
    # It counts the employed only up to 64, which is not all of the employed.
    assert "occupato" not in reader.bars("condizione", "census")


def test_where_the_census_is_met_each_diamond_is_its_bar(reader, place):
    """Over all zones, and in Bologna's precincts over a section that has none."""
    place.open(reader, "sesso=F")
    for chart in ("sesso", "cittadinanza", "zona", *(["paese"] * (place.code == TOWN))):
        assert reader.bars(chart, "census") == reader.bars(chart)


def test_under_a_section_the_diamonds_come_from_the_section_table(reader, place):
    section = place.largest("sezione")
    place.open(reader, f"sezione={section}&sesso=M")
    row = dict(
        place.sql(
            "select colonna, target from diag_sections where comune = ? and sezione = ?",
            *(place.code, section),
        )
    )
    assert reader.bars("sesso", "census") == {"M": row["P2"], "F": row["P3"]}
    assert reader.bars("cittadinanza", "census")["FRG"] == row["ST2"]
    assert reader.bars("istruzione", "census") == {
        "elementare": row["P92"],
        "media": row["P93"],
        "diploma": row["P94"],
    }
    assert reader.bars("stato_civile", "census") == {}


def test_households_by_size_and_type(reader, place):
    size = "if(componenti > 5, '6+', componenti::text)"

    def households(by, where, *parameters):
        query = f"select {by}, count(distinct id_nucleo) from people where componenti > 0"
        return dict(place.sql(f"{query} and {where} group by 1", *parameters))

    zone = place.largest("zona")
    place.open(reader, f"zona={zone}")
    reader.show("households")
    assert reader.counts("componenti") == households(size, "zona = ?", zone)
    contrast = reader.page.locator('[data-table="contrasts"] tr', has_text="mothers; others")
    assert re.search(r"no evidence.*57\.0%; 72\.1%", contrast.inner_text(), re.S)
    assert reader.counts("tipo") == households("tipo", "zona = ?", zone)
    assert reader.counts("ruolo") == place.counts("ruolo", "zona = ?", zone)
    census = place.sql(
        "select famiglie from sections where comune = ? and zona = ?", place.code, zone
    )
    by_size = [sum(column) for column in zip(*(row for (row,) in census), strict=True)]
    assert list(reader.bars("componenti", "census").values()) == by_size

    reader.click_bar("tipo", "monogenitore")
    reader.show("people")
    reader.click_bar("eta", "0-8")
    assert reader.selected == place.size("zona = ? and tipo = 'monogenitore' and eta = '0-8'", zone)
    reader.show("households")
    assert reader.counts("tipo") == households("tipo", "zona = ? and eta = '0-8'", zone)
    assert reader.bars("componenti", "census") == {}


def test_the_card_shows_a_person_in_their_household(reader, place):
    row, home, age, section = place.sql(
        "select id_pubblico, id_nucleo, eta_anni, sezione from people "
        "where componenti = 4 and ruolo = 'P' order by 1 desc limit 1"
    )[0]
    page = place.open(reader, f"view=person&id={row}&ruolo=P")

    def field(name):
        return page.locator(f"[data-field={name}] dd span").first

    expect(page.locator(".banner")).to_have_text("SYNTHETIC INDIVIDUAL — DOES NOT EXIST")
    expect(field("eta_anni")).to_have_text(str(age))
    expect(field("sezione")).to_have_text(section)
    expect(field("ruolo")).to_have_text("Partner")
    guarantees = dict(
        place.sql(
            "select attribute, guarantee from attribute_provenance where comune = ?", place.code
        )
    )
    for name in (*RING1_ATTRIBUTES, "sezione", "ruolo"):
        expect(page.locator(f"[data-field={name}] .badge")).to_have_text(guarantees[name])
    members = place.sql("select id_pubblico from people where id_nucleo = ? order by 1", home)
    listed = page.locator(".members li").evaluate_all("all => all.map(li => [+li.dataset.id])")
    assert sorted(map(tuple, listed)) == members

    page.locator(".members a").first.click()
    expect(field("ruolo")).to_have_text("Reference person")
    expect(page.locator(".person")).to_contain_text("not in the selection")
    page.get_by_role("button", name="Another from the selection").click()
    expect(field("ruolo")).to_have_text("Partner")
    other = re.search(r"id=(\d+)", page.url)[1]
    assert place.value("select ruolo from people where id_pubblico = ?", int(other)) == "P"


def test_the_card_has_every_survey_answer(reader, town):
    row, mayor, smokes, signature = town.sql(
        "select id_pubblico, PUNTIFI10, FUMO, firma from people "
        "where PUNTIFI10 is not null and FUMO is not null order by 1 desc limit 1"
    )[0]
    page = town.open(reader, f"view=person&id={row}")
    for variable in AVQ_VARIABLES:
        expect(page.locator(f"[data-ring='2'] [data-field={variable}] .badge")).to_be_visible()
    expect(page.locator("[data-field=PUNTIFI10] dd")).to_contain_text(f"{mayor:.0f} / 10")
    habit = {1: "Smokes", 2: "Used to", 3: "Never did"}[smokes]
    expect(page.locator("[data-field=FUMO] dd")).to_contain_text(habit)
    assert reader.figure("#shared") == town.size("firma = ?", signature)


def test_trust_has_both_bands_and_the_national_mean(reader, town):
    page = town.open(reader, "view=trust")
    expect(page.locator("#composition")).to_have_count(0)
    zone = town.largest("zona")
    reader.click_bar("eta", "35-49")
    reader.choose("Filter by", "zona")
    reader.click_bar("zona", zone)
    expect(page.locator("#composition")).to_contain_text("composition only")

    items = page.locator("[data-item]").evaluate_all("rows => rows.map(row => row.dataset.item)")
    assert sorted(items) == sorted(AVQ_VARIABLES[8:])
    national = dict(
        town.sql("select variable, mean from avq_medie_nazionali where comune = ?", town.code)
    )
    for item in items:
        n, mean, sd, n_eff, comune = town.sql(
            f"""
            , asked as (from people where zona = ? and eta = '35-49' and {item} is not null),
            uses as (select count(*) as w from asked group by firma)
            select count(*), avg({item}), stddev({item}),
                (select sum(w) ** 2 / sum(w * w) from uses), (select avg({item}) from people)
            from asked
            """,
            zone,
        )[0]
        expected = {"mean": mean, "comune": comune, "national": national[item]}
        expected |= {"naive": 1.96 * sd / n**0.5, "honest": 1.96 * sd / n_eff**0.5}
        shown = {name: reader.figure(f"[data-item={item}] .{name}") for name in expected}
        assert shown == pytest.approx(expected, abs=0.0051)
        assert reader.figure(f"[data-item={item}] .n") == n
        assert reader.figure(f"[data-item={item}] .n-eff") == pytest.approx(n_eff, abs=0.51)


def test_the_quality_page_repeats_the_diagnostics(reader, place):
    page = place.open(reader, "view=quality")
    for stat, table in (
        ("cells", "diag_constraints where role = 'own' and"),
        ("sections", "diag_sections where"),
    ):
        met, cells = place.sql(
            f"select count_if(met), count(*) from {table} comune = ?", place.code
        )[0]
        assert reader.figure(f"[data-stat={stat}] strong") == met
        assert reader.figure(f"[data-stat={stat}] small") == cells
    blocks = place.sql(
        "select block, count(*), max(abs(drawn - target)) from diag_constraints "
        "where comune = ? group by block",
        place.code,
    )
    rows = page.locator("[data-table=blocks] tbody tr").evaluate_all(
        "rows => rows.map(row => [row.querySelector('code'), ...row.cells].map(c => c.textContent))"
    )
    shown = {row[0]: [float(row[at].replace(",", "")) for at in (2, 6)] for row in rows}
    assert shown == {block: pytest.approx(figures, abs=0.0051) for block, *figures in blocks}
    measures = place.value("select count(*) from diag_summary where comune = ?", place.code)
    expect(page.locator("[data-table=measures] tbody tr")).to_have_count(measures)
