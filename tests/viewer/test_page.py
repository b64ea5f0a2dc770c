"""What holds on every view: words, keyboard, phones, exports, the atlas and hostile names."""

import csv
import hashlib
import json
import re
import shutil
from xml.etree import ElementTree

import duckdb
import pytest
from playwright.sync_api import expect

from animarium.publish.release.bundle import write_comuni, write_index
from animarium.storage.workspace import Workspace
from support import Home
from viewer.browsing import BOLOGNA, PHONE, TOWN, VIEWS, VILLAGE, plain_host, serving

HOSTILE = "=<img src=x onerror=alert(1)>\"&',"


def saved_svg(reader, chart):
    saved = reader.download(reader.page.locator(f"[data-chart={chart}] .save"))
    return ElementTree.parse(saved.path()).getroot()


def saved_rows(reader):
    saved = reader.download(reader.page.get_by_role("button", name="Download CSV"))
    with saved.path().open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_newcomer_meets_bologna_and_learns_what_it_lacks(reader, embedded):
    page = reader.open(embedded.site)
    expect(page.locator("h1")).to_have_text("Bologna")
    expect(page.locator(".fictional")).to_have_count(0)
    assert reader.selected == 390_098
    expect(reader.bar("zona", "37006002")).to_contain_text("Bolognina")
    for view, command in (("trust", "import"), ("map", "build")):
        reader.show(view)
        expect(page.locator("[data-missing] pre")).to_contain_text(f"animarium {command}")
    expect(page.locator("[data-chart=boundary]")).to_contain_text("People per km²: 2,7")
    expect(page.locator("[data-chart=boundary]")).to_contain_text("they are not drawn")
    reader.show("person")
    expect(page.locator("[data-ring='1'] [data-field]")).to_have_count(9)
    expect(page.locator(".person .absent")).to_have_count(2)


def test_every_view_fits_a_phone_in_italian_and_says_if_it_is_fictional(reader, place):
    reader.page.set_viewport_size(PHONE)
    page = place.open(reader, "sesso=F&istruzione=post_laurea&background=italiano_nativo")
    page.get_by_label("Italiano", exact=True).click()
    expect(page.locator("html")).to_have_attribute("lang", "it")
    expect(page.locator("[data-chart=stato_civile] h2")).to_have_text("Stato civile")
    expect(page.locator(".selection p")).to_contain_text(f"su {place.size():,}".replace(",", "."))
    for view in VIEWS:
        reader.show(view)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], view
        page.locator("footer").scroll_into_view_if_needed()
        if place.code == TOWN:
            expect(page.get_by_text("Comune fittizio.")).to_be_in_viewport()


@pytest.mark.parametrize("code", [TOWN, VILLAGE, BOLOGNA])
def test_the_warehouses_notes_are_in_italian_with_their_figures(reader, site, code):
    page = reader.open(site, f"?comune={code}&view=quality&lang=en")
    english = page.locator("td small").all_text_contents()
    page.get_by_label("Italiano", exact=True).click()
    expect(page.locator("td small[lang=en]")).to_have_text([])
    italian = page.locator("td small[lang=it]").all_text_contents()
    assert len(english) > 10
    for source, shown in zip(english, italian, strict=True):
        assert re.findall(r"\d+|`.*?`", shown) == re.findall(r"\d+|`.*?`", source)
        assert not re.search(r"\b(the|of|and|lacks)\b", shown)


def test_the_keyboard_alone_sets_and_lifts_a_filter(reader, town):
    page = town.open(reader)
    women = reader.bar("sesso", "F")
    for _ in range(30):
        page.keyboard.press("Tab")
        if women.evaluate("bar => bar === document.activeElement"):
            break
    page.keyboard.press("Space")
    assert reader.selected == town.size("sesso = 'F'")
    expect(women).to_be_focused()
    expect(women).to_have_attribute("aria-pressed", "true")
    page.locator(".pill").press("Enter")
    assert reader.selected == town.size()


def test_a_view_can_be_cited_and_saved(reader, place):
    page = place.open(reader, "cittadinanza=FRG&eta=65-74")
    where = "cittadinanza = 'FRG' and eta = '65-74'"
    parquet = place.home.root / "warehouse/public" / place.code / "pop.parquet"
    digest = hashlib.sha256(parquet.read_bytes()).hexdigest()[:12]
    page.get_by_role("button", name="Cite this view").click()
    citation = page.locator("blockquote").text_content()
    version = json.loads(parquet.with_name("manifest.json").read_text())["versione"]
    assert f"Animarium {version}, pop.parquet SHA-256 {digest}" in citation
    assert ("fictional" in citation) == (place.code == TOWN)
    page.goto(citation.split()[-1])
    reader.settled()
    assert reader.selected == place.size(where)

    text = "".join(saved_svg(reader, "sesso").itertext())
    assert f"{place.counts('sesso', where)['F']:,}" in text
    assert digest in text
    assert ("fictional town" in text) == (place.code == TOWN)
    assert len(saved_svg(reader, "pyramid").findall(".//{*}rect[@data-count]")) == 202

    rows = saved_rows(reader)
    assert not {"uid", "via", "civico", "donor_id"} & rows[0].keys()
    expected = place.sql(
        "select id_pubblico, sezione, eta_anni, ruolo, nucleo_pubblico, PUNTIFI1::int "
        f"from people where {where} order by 1"
    )
    columns = ("id", "sezione", "eta_anni", "ruolo", "nucleo", "PUNTIFI1")
    assert [[row[name] for name in columns] for row in rows] == [
        ["" if value is None else str(value) for value in row] for row in expected
    ]
    reader.show("map")
    outlined = place.value(
        "select count(wkb) from sections where comune = ? and not fictitious", place.code
    )
    assert len(saved_svg(reader, "map").findall(".//{*}g[@fill-opacity]/{*}path")) == outlined


def test_a_name_that_looks_like_markup_stays_text(reader, town, tmp_path):
    home, zone = town.home.copy(tmp_path), town.largest("zona")
    with duckdb.connect(str(home.database)) as db:
        for table in ("population", "sections", "zones", "diag_constraints"):
            db.execute(f"update store.{table} set zona = ? where zona = ?", [HOSTILE, zone])
        db.execute("update store.zones set nome = zona where zona = ?", [HOSTILE])
        db.execute("update store.comuni set nome = ? where comune = ?", [HOSTILE, TOWN])
        write_comuni(db, {TOWN: home.root / "warehouse/public" / TOWN})
        write_index(db, Workspace(home.root))

    with serving(home) as site:
        page = reader.open(site, "?view=atlas")
        page.get_by_role("link", name=HOSTILE).click()
        page.get_by_role("button", name=HOSTILE).click()
        reader.settled()
        expect(page.locator(".pill")).to_contain_text(HOSTILE)
        assert reader.selected == town.size("zona = ?", zone)
        assert reader.bars("zona", "census")[HOSTILE] == reader.selected
        drawing = saved_svg(reader, "zona")
        assert HOSTILE in "".join(drawing.itertext())
        assert not drawing.findall(".//{*}img")
        assert {row["zona"] for row in saved_rows(reader)} == {f"'{HOSTILE}"}
        for view in VIEWS:
            reader.show(view)
            expect(page.locator("h1")).to_have_text(HOSTILE)
            expect(page.locator("img[src=x]")).to_have_count(0)


def test_a_mistyped_address_is_explained(reader, town):
    page = town.open(reader, "sesso=X&view=nowhere&eta_anni=old&lang=fr")
    expect(page.locator(".notice")).to_contain_text("Nobody meets")
    assert "NaN" not in page.content()
    for view in VIEWS:
        reader.show(view)
    town.open(reader, "view=person&id=99999999")
    expect(page.locator(".notice")).to_contain_text("has no row 99999999")
    reader.open(town.site, "?comune=../secret")
    expect(page.locator(".notice")).to_contain_text("has no comune ../secret")


def test_the_atlas_finds_one_comune_among_thousands(reader, towns, tmp_path):
    public = shutil.copytree(towns.root / "warehouse/public", tmp_path / "warehouse/public")
    index = json.loads((public / "comuni.json").read_text())
    bologna = index["comuni"][0]
    for n in range(7900):
        place = {"lon": 8 + n % 90 / 10, "lat": 38 + n // 90 / 10}
        name = "Sant'Agata di Forlì" if n == 5000 else f"Paese {n}"
        index["comuni"].append(bologna | place | {"codice": f"1{n:05}", "nome": name})
    (public / "comuni.json").write_text(json.dumps(index))
    manifest = public / BOLOGNA / "manifest.json"
    reader.page.route("**/1*/manifest.json", lambda route: route.fulfill(path=manifest))

    with serving(Home(tmp_path)) as site:
        page = reader.open(site)
        cards, search = page.locator("[data-comune]"), page.get_by_role("searchbox")
        expect(page.get_by_role("status")).to_have_text("7,903 of 7,903 comuni")
        expect(cards).to_have_count(12)
        page.get_by_role("button", name="Next").click()
        expect(cards.first).to_contain_text("Paese 11")
        search.fill("sant agata di FORLI")
        expect(cards).to_have_attribute("data-comune", "105000")
        search.fill("")
        reader.choose("Region", "99")
        expect(cards.get_by_text("Fictional town")).to_have_count(2)
        n, n_eff = towns.sql(
            "select n, n_eff from diag_donors where comune = ? and variable = 'PUNTIFI10'", TOWN
        )[0]
        expect(cards.first).to_contain_text(f"The {n:,} answers")
        expect(cards.first).to_contain_text(f"{(n / n_eff) ** 0.5:.1f} times")
        search.fill(VILLAGE)
        search.press("Enter")
        expect(page.locator("h1")).to_have_text("Pieve Inventata")
        page.go_back()
        expect(search).to_have_value(VILLAGE)


def test_a_site_works_in_a_subfolder_and_tells_if_ranges_are_missing(
    reader, village, site, tmp_path
):
    village.animarium("site", tmp_path / "open data", "--tiles", "none")
    with plain_host(tmp_path) as host:
        page = reader.open(host + "open%20data/", "?sesso=F&view=map&map=points")
        assert reader.selected == village.value("select count(*) from population where sesso = 'F'")
        for url, verdict in ((host + "open%20data/", "no"), (site, "yes")):
            reader.open(url, "smoke.html")
            expect(page.locator("#verdict")).to_have_attribute("data-ranges", verdict)


@pytest.mark.parametrize("damage", [lambda path: path.unlink(), lambda path: path.write_text("{")])
def test_a_damaged_bundle_says_so_instead_of_loading_for_ever(reader, village, tmp_path, damage):
    public = shutil.copytree(village.root / "warehouse/public", tmp_path / "warehouse/public")
    damage(public / VILLAGE / "pop.parquet")
    with serving(Home(tmp_path)) as site:
        page = reader.open(site)
        expect(page.get_by_role("alert")).to_contain_text("pop.parquet")
    reader.errors[:] = [error for error in reader.errors if "Failed to load resource" not in error]
