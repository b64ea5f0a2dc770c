"""The charts of commutes and income, against SQL on the warehouse."""

import json
import re
import shutil

from playwright.sync_api import expect

from animarium.labels.vocabulary import LABELS
from animarium.rings.commutes.modes import MODES
from support import Home
from viewer.browsing import VIEWS, VILLAGE, serving

ORDERS = {
    "motivo": ("lavoro", "studio"),
    "mezzo": MODES,
    "fascia_distanza": ("0-1", "1-2", "2-5", "5-10", "10-20", "20-50", "50+"),
    "classe_reddito": LABELS["classe_reddito"],
}


def public(place, query):
    path = place.home.root / "warehouse/public" / place.code / "pop.parquet"
    return place.home.sql(f"with people as (from read_parquet(?)) {query}", str(path))


def counts(place, column, where="true"):
    query = f"select coalesce({column}, ''), count(*) from people where {where} group by 1"
    return dict(public(place, query))


def with_manifest(village, folder, change):
    copy = shutil.copytree(village.root / "warehouse/public", folder / "warehouse/public")
    path = copy / VILLAGE / "manifest.json"
    manifest = json.loads(path.read_text())
    change(manifest)
    path.write_text(json.dumps(manifest))
    return serving(Home(folder))


def test_commutes_and_income_are_bars_in_order_that_filter(reader, town):
    page = town.open(reader)
    for name, order in ORDERS.items():
        assert reader.counts(name) == counts(town, name)
        bars = page.locator(f"[data-chart={name}] .bar")
        assert bars.evaluate_all("all => all.map(bar => bar.dataset.value)") == [*order, ""]
        assert not {*order} & {*bars.locator(".name").all_text_contents()}

    reader.click_bar("motivo", "lavoro")
    reader.click_bar("classe_reddito", "15000-26000")
    where = "motivo = 'lavoro' and classe_reddito = '15000-26000'"
    for name in ("sesso", "mezzo", "fascia_distanza"):
        assert reader.counts(name) == counts(town, name, where)
    assert reader.bars("sesso", "census") == {}

    town.open(reader, "view=map&panel=mezzo&classe_reddito=")
    assert reader.counts("mezzo") == counts(town, "mezzo", "classe_reddito is null")
    expect(page.locator(".pill")).to_contain_text("Declares no income")


def test_each_chart_says_how_its_values_were_made_in_both_languages(reader, town):
    page = town.open(reader)
    for name in ("motivo", "fascia_distanza"):
        expect(page.locator(f"[data-chart={name}] .badge")).to_have_text("model")
    income = page.locator("[data-chart=classe_reddito]")
    expect(income).to_contain_text("who has which income is the model's")
    expect(reader.bar("fascia_distanza", "").locator(".name")).to_have_text("Does not commute")
    page.get_by_label("Italiano", exact=True).click()
    expect(income).to_contain_text("chi ha quale reddito viene dal modello")
    expect(reader.bar("mezzo", "piedi")).to_contain_text("A piedi")
    expect(reader.bar("mezzo", "")).to_contain_text("Non pendolare")


def test_the_card_has_the_commute_and_the_income(reader, town):
    ((row,),) = public(
        town, "select min(id) from people where mezzo = 'piedi' and classe_reddito is null"
    )
    card = town.open(reader, f"view=person&id={row}").locator("[data-ring='5']")
    expect(card.locator("[data-field=mezzo]")).to_contain_text("On foot")
    expect(card.locator("[data-field=classe_reddito]")).to_contain_text("Declares no income")


def test_a_comune_with_no_tax_table_has_no_income(reader, embedded):
    page = embedded.open(reader)
    expect(page.locator("[data-chart=mezzo] .badge")).to_have_text("model")
    for view in ("people", "person"):
        reader.show(view)
        expect(page.locator("main")).not_to_contain_text(re.compile("income(?<!other income)"))


def test_a_commuter_with_no_distance_is_not_said_to_stay_at_home(reader, village, tmp_path):
    def lose_a_distance(manifest):
        next(a for a in manifest["attributi"] if a["nome"] == "fascia_distanza")["mancanti"] += 1

    with with_manifest(village, tmp_path, lose_a_distance) as site:
        reader.open(site)
        expect(reader.bar("fascia_distanza", "")).to_contain_text("or not known")


def test_the_manifest_of_an_earlier_version_opens_without_them(reader, village, tmp_path):
    def drop_them(manifest):
        manifest["attributi"] = [a for a in manifest["attributi"] if a["nome"] not in ORDERS]

    with with_manifest(village, tmp_path, drop_them) as site:
        page = reader.open(site, "?sesso=F&mezzo=treno")
        assert reader.selected == village.value("select count(*) from population where sesso = 'F'")
        for view in VIEWS:
            reader.show(view)
            expect(page.get_by_role("alert")).to_have_count(0)
            expect(page.locator("main")).not_to_contain_text("Daily life")
