import struct

import pyarrow.parquet as pq
import pytest
import shapely
from playwright.sync_api import expect
from pyproj import Geod

from animarium.labels.vocabulary import AVQ_VARIABLES
from animarium.publish.site.page import Tiles
from viewer.browsing import VILLAGE, number, plain_host, serving

WATER = [0xC5, 0xD8, 0xE4]
PIXEL = """(canvas, [x, y]) => [...canvas.getContext('2d')
    .getImageData(x * canvas.width, y * canvas.height, 1, 1).data].slice(0, 3)"""


def pixel(page, x, y):
    return page.locator("canvas").evaluate(PIXEL, [x, y])


def await_corner(page, colour):
    page.wait_for_function(
        f"colour => ({PIXEL})(document.querySelector('canvas'), [0, 0]).join() === colour.join()",
        arg=colour,
    )


def test_the_choropleth_measures_a_section_and_filters_by_it(reader, place):
    section = place.largest("sezione")
    wkb, zone = place.sql(
        "select wkb, zona from sections where comune = ? and sezione = ?", place.code, section
    )[0]
    shape = shapely.from_wkb(wkb)
    inside = shapely.maximum_inscribed_circle(shape).coords[0]
    page = place.open(reader, f"view=map&at=17_{inside[1]}_{inside[0]}")
    canvas, tip = page.locator("canvas"), page.locator(".tip")
    residents = place.size("sezione = ?", section)
    square_km = abs(Geod(ellps="WGS84").geometry_area_perimeter(shape)[0]) / 1e6
    canvas.hover()
    expect(tip).to_contain_text(section)
    assert reader.figure(".tip strong") == pytest.approx(residents / square_km, rel=0.02)

    reader.click_bar("eta", "75+")
    canvas.hover()
    share = reader.figure(".tip strong")
    old = place.size("sezione = ? and eta = '75+'", section)
    assert share == pytest.approx(100 * old / residents, abs=0.051)
    overall = 100 * place.size("eta = '75+'") / place.size()
    assert reader.figure("#overall") == pytest.approx(overall, abs=0.051)
    swatch = page.locator(f".legend li:has(i[style*='rgb{tuple(pixel(page, 0.5, 0.5))}'])")
    limits = [number(limit) for limit in swatch.text_content().split("\N{EN DASH}")]
    assert limits[0] <= share <= limits[-1]

    canvas.click()
    assert f"sezione={section}" in page.url
    assert reader.selected == old
    canvas.press("Enter")  # chooses the same section again, which lets it go
    reader.choose("Show", "zona")
    reader.choose("Measure", "age")
    top, mean = place.sql(
        "select zona, avg(eta_anni) from people where eta = '75+' and zona is not null "
        "group by 1 order by 2 desc limit 1"
    )[0]
    expect(page.locator(".ranking button").first).to_have_attribute("data-value", top)
    assert reader.figure(".ranking button >> nth=0 >> strong") == pytest.approx(mean, abs=0.051)
    canvas.click()
    assert reader.selected == place.size("zona = ? and eta = '75+'", zone)


def test_a_point_opens_its_person(reader, place):
    row, lon, lat = place.sql(
        "select id_pubblico, lon_pubblica, lat_pubblica from people "
        "where componenti = 1 and sesso = 'F' and lon_pubblica is not null order by 1 desc limit 1"
    )[0]
    page = place.open(reader, f"view=map&map=points&colour=sesso&at=19_{lat}_{lon}")
    assert pixel(page, 0.5, 0.5) == [0xE6, 0x9F, 0x00]
    expect(page.locator(".legend li:has(i[style*='230, 159, 0'])")).to_have_text("Female")
    page.locator("canvas").click()
    expect(page.locator(".person")).to_contain_text(f"Row {row} of")
    page.go_back()
    expect(page.locator("canvas")).to_be_visible()


def test_pan_and_zoom_reach_the_address(reader, town):
    page = town.open(reader, "view=map&at=14.00_42.00000_12.00000")
    canvas = page.locator("canvas")

    def camera_after(move):
        before = page.url
        move()
        page.wait_for_url(lambda url: url != before)
        return [float(part) for part in page.url.split("at=")[1].split("_")]

    def drag():
        box = canvas.bounding_box()
        page.mouse.move(box["x"] + 400, box["y"] + 200)
        page.mouse.down()
        page.mouse.move(box["x"] + 144, box["y"] + 200)
        page.mouse.up()

    # 256 pixels are one tile.
    assert camera_after(drag) == pytest.approx([14, 42, 12 + 360 / 2**14], abs=1e-4)
    assert "sezione" not in page.url
    assert camera_after(page.get_by_label("Zoom in").click)[0] == 15
    assert camera_after(lambda: canvas.press("-"))[0] == 14
    assert camera_after(lambda: canvas.press("ArrowUp"))[1] > 42
    canvas.hover()
    assert camera_after(lambda: page.mouse.wheel(0, -100))[0] == 14.5
    _, lat, lon = camera_after(page.get_by_label("Show the whole comune").click)
    centre = town.sql("select avg(lat_pubblica), avg(lon_pubblica) from people")[0]
    assert (lat, lon) == pytest.approx(centre, abs=0.02)


def test_map_and_survey_columns_wait_for_their_panel(reader, town):
    path = town.home.root / "warehouse/public" / town.code / "pop.parquet"
    metadata = pq.read_metadata(path)
    chunks = [
        metadata.row_group(group).column(column)
        for group in range(metadata.num_row_groups)
        for column in range(metadata.num_columns)
    ]

    def downloaded():
        asked = [r.headers["range"] for r in reader.requests if "pop.parquet" in r.url]
        ranges = [[int(end) for end in header[6:].split("-")] for header in asked]
        return {
            chunk.path_in_schema
            for chunk in chunks
            for start in [chunk.dictionary_page_offset or chunk.data_page_offset]
            for first, last in ranges
            if first < start + chunk.total_compressed_size and last >= start
        }

    town.open(reader)
    reader.click_bar("sesso", "F")
    reader.show("households")
    assert "sesso" in downloaded()
    assert not downloaded() & {"lon", "lat", "firma", *AVQ_VARIABLES}
    assert not any("geojson" in request.url for request in reader.requests)
    reader.show("map")
    reader.choose("Show", "points")
    assert downloaded() & {"lon", "lat", "firma", *AVQ_VARIABLES} == {"lon", "lat"}
    reader.show("trust")
    assert {"firma", "PUNTIFI1"} <= downloaded()


def test_outside_tiles_wait_for_consent_even_from_a_link(reader, towns, tmp_path):
    tile = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256">'
    (tmp_path / "tile.svg").write_text(f'{tile}<rect width="256" height="256" fill="red"/></svg>')
    with (
        plain_host(tmp_path) as host,
        serving(towns, Tiles(host + "tile.svg?{z}/{x}/{y}", "© Somebody")) as site,
    ):
        page = reader.open(site, f"?comune={VILLAGE}&view=map&tiles=outside")
        expect(page.locator("#outside")).to_contain_text("an outside service")
        assert reader.strangers() == []

        reader.origins.append(host)
        with page.expect_response(f"{host}tile.svg?*/*/*"):
            page.get_by_role("button", name="Load outside tiles").click()
        expect(page.locator(".credit")).to_have_text("© Somebody")
        reader.choose("Background", "outlines")
        expect(page.locator(".credit")).to_have_count(0)


def varint(value):
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + varint(value >> 7)


def all_water_archive():
    """A PMTiles file in which one vector tile, a square of water, serves every zoom up to 10."""

    def field(key, content):
        return bytes([key << 3 | 2]) + varint(len(content)) + content

    square = b"".join(map(varint, (9, 0, 0, 26, 8192, 0, 0, 8192, 8191, 0, 15)))
    tile = field(3, b"\x78\x02" + field(1, b"water") + field(2, b"\x18\x03" + field(4, square)))
    directory = b"".join(map(varint, (1, 0, (4**11 - 1) // 3, len(tile), 1)))
    metadata = b'{"attribution": "<a href=\\"#\\">&copy; Our own map</a>"}'
    at_metadata = 127 + len(directory)
    at_tile = at_metadata + len(metadata)
    places = (127, len(directory), at_metadata, len(metadata), at_tile, 0, at_tile, len(tile))
    header = struct.pack("<7sB11Q6B25x", b"PMTiles", 3, *places, 0, 0, 0, 1, 1, 1, 1, 0, 10)
    return header + directory + metadata + tile


def test_a_pmtiles_file_beside_the_bundle_is_the_background(reader, village, tmp_path):
    home = village.copy(tmp_path)
    (home.root / "warehouse/public/my region.pmtiles").write_bytes(all_water_archive())
    with serving(home) as site:
        page = reader.open(site, "?view=map")
        await_corner(page, WATER)
        expect(page.locator(".credit")).to_have_text("© Our own map")
        reader.choose("Background", "outlines")
        await_corner(page, [0, 0, 0])
