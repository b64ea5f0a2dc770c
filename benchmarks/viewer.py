"""How soon the viewer shows, filters and redraws, what it downloads, and the Parquet's size.

Usage: python benchmarks/viewer.py [RESIDENTS]    builds a fictional city first (default 388,000)
       python benchmarks/viewer.py HOME COMUNE    uses a comune that is already built

A redraw runs from the click to the first task after the next frame, in headless Chromium
without a GPU.
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyarrow.parquet as pq
from playwright.sync_api import Page, Request, sync_playwright

from animarium import demo
from animarium.labels.vocabulary import AVQ_VARIABLES

LOADS = 3
ANIMARIUM = (sys.executable, "-m", "animarium")
CHROMIUM_FLAGS = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    *("--disable-gpu", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
SETTLED = "document.querySelector('main') && !document.querySelector('[aria-busy=true]')"

WATCH_LOAD = f"""
window.seen = {{}};
const note = (name) =>
    requestAnimationFrame(() => setTimeout(() => seen[name] ??= performance.now()));
new MutationObserver(() => {{
    if (!seen.bars && document.querySelector('.bar')) note('bars');
    if (!seen.ready && {SETTLED}) note('ready');
}}).observe(document, {{childList: true, subtree: true, attributeFilter: ['aria-busy']}});
"""

TIMED_CLICK = """async (bar) => {
    const before = document.querySelector('#selected').textContent;
    const start = performance.now();
    bar.dispatchEvent(new MouseEvent('click', {bubbles: true}));
    do await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
    while (document.querySelector('#selected').textContent === before);
    return performance.now() - start;
}"""


def build_city(home: Path, residents: int) -> str:
    city = demo.city(residents, max(residents // 170, 10))
    sources = home / "sources"
    sources.mkdir()
    for arguments in (
        ("import", *demo.write_towns([city], sources)),
        ("build", city.code, "--offline"),
    ):
        subprocess.run([*ANIMARIUM, *arguments], check=True, stdout=subprocess.DEVNULL)
    return city.code


@contextmanager
def served() -> Iterator[str]:
    command = [*ANIMARIUM, "view", "--port", "0", "--no-browser", "--tiles", "none"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(word for word in server.stdout.readline().split() if "://" in word)
        finally:
            server.terminate()


def downloads(parquet: Path, requests: list[Request]) -> str:
    """Say how much of the Parquet file has been asked for, and how many late columns with it."""
    headers = [request.headers["range"] for request in requests if parquet.name in request.url]
    ranges = [[int(end) for end in header.removeprefix("bytes=").split("-")] for header in headers]
    group = pq.read_metadata(parquet).row_group(0)
    touched = {
        chunk.path_in_schema
        for chunk in map(group.column, range(group.num_columns))
        for start in [chunk.dictionary_page_offset or chunk.data_page_offset]
        if any(a < start + chunk.total_compressed_size and b >= start for a, b in ranges)
    }
    return (
        f"{sum(b - a + 1 for a, b in ranges) / 1e6:.2f} MB of pop.parquet so far, with "
        f"{len(touched & {'lon', 'lat'})} map and "
        f"{len(touched & {'firma', *AVQ_VARIABLES})} survey columns"
    )


def redraws(page: Page, *bars: str) -> str:
    """Turn the filters on one by one, and off in the same order."""
    times = [page.locator(bar).evaluate(TIMED_CLICK) for bar in (*bars, *bars)]
    return f"a click redrawn in {statistics.median(times):.0f} ms (worst {max(times):.0f})"


def bar(chart: str, position: int) -> str:
    return f"[data-chart={chart}] .bar >> nth={position}"


def measure(site: str, folder: Path) -> None:
    manifest = json.loads((folder / "manifest.json").read_bytes())
    people, layers = manifest["comune"]["residenti"], manifest["strati"]
    parquet = folder / "pop.parquet"
    lacking = ", ".join(layer for layer, present in layers.items() if not present) or "no layer"
    print(
        f"{manifest['comune']['nome']}, {people:,} people, lacking {lacking}"
        f": pop.parquet takes {parquet.stat().st_size / people:.1f} bytes a person"
    )
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS
        )
        loads, requests = [], []
        for _ in range(LOADS):
            page = browser.new_page(viewport={"width": 1400, "height": 1000}, locale="en-GB")
            page.set_default_timeout(300_000)
            page.add_init_script(WATCH_LOAD)
            requests.clear()
            page.context.on("request", lambda request: requests.append(request))
            page.goto(f"{site}?comune={folder.name}")
            page.wait_for_function("seen.ready")
            loads.append(page.evaluate("seen"))
            if len(loads) < LOADS:
                page.close()
        first, ready = (statistics.median(load[key] for load in loads) for key in ("bars", "ready"))
        print(f"cold cache: first bars at {first:.0f} ms, ready to filter at {ready:.0f} ms")
        clicks = (bar("sesso", 1), bar("eta", 4), bar("istruzione", 3), bar("cittadinanza", 0))
        print(f"people: {redraws(page, *clicks)}; {downloads(parquet, requests)}")

        ages = (bar("eta", 3), bar("eta", 4), bar("eta", 7))
        panels = (
            ("households", "nuclei", "nav a[href*=households]", (bar("tipo", 2), bar("ruolo", 1))),
            ("map", "contorni", "nav a[href*='view=map']", ages),
            ("points", "punti", None, ages),
            ("trust", "risposte", "nav a[href*=trust]", ages),
        )
        for name, layer, link, clicks in panels:
            if not layers[layer]:
                continue
            start = time.perf_counter()
            if link:
                page.click(link)
            else:
                page.get_by_label("Show", exact=True).select_option(name)
            page.wait_for_function(SETTLED)
            opened = f"opens in {1000 * (time.perf_counter() - start):.0f} ms"
            print(f"{name}: {opened}, {redraws(page, *clicks)}; {downloads(parquet, requests)}")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        built = len(sys.argv) == 3
        home = Path(sys.argv[1] if built else scratch).resolve()
        os.environ["ANIMARIUM_HOME"] = str(home)
        residents = int(sys.argv[1]) if len(sys.argv) == 2 else 388_000
        comune = sys.argv[2] if built else build_city(home, residents)
        with served() as site:
            measure(site, home / "warehouse/public" / comune)


if __name__ == "__main__":
    main()
