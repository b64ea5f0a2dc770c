"""Whether queries, the atlas and a regional export stay usable once all of Italy is built.

python benchmarks/build.py --once "real:*" --keep FOLDER
python benchmarks/italy.py FOLDER/real__
"""

import os
import shutil
import sys
import tempfile
import time
from pathlib import Path

from build import measured
from playwright.sync_api import sync_playwright

from viewer import CHROMIUM_FLAGS, SETTLED, served

EMILIA_ROMAGNA = [f"{province:03}*" for province in (*range(33, 41), 99)]
QUERIES = {
    "one comune's ages": "select eta, count(*) from population where comune = '058091' group by 1",
    "Italy by sex and age": "select sesso, eta_anni, count(*) from population group by all",
    "households by region and type": (
        "select nome_regione, tipo, count(*), avg(reddito) "
        "from households join comuni using (comune) group by all"
    ),
    "income by education, a join of every resident": (
        "select istruzione, avg(reddito) from population join incomes using (uid) group by all"
    ),
}


def browse(site: str) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS
        )
        page = browser.new_page(viewport={"width": 1400, "height": 1000}, locale="en-GB")
        for name, action, shown in (
            ("opens", lambda: page.goto(site), "[data-comune='058091']"),
            (
                "finds Matera",
                lambda: page.fill("[type=search]", "Matera"),
                "[data-comune='077014']",
            ),
            ("shows it", lambda: page.click("[data-comune='077014'] a"), ".bar"),
        ):
            started = time.perf_counter()
            action()
            page.wait_for_selector(shown)
            page.wait_for_function(SETTLED)
            print(f"the atlas {name}: {time.perf_counter() - started:.2f} s", flush=True)


if __name__ == "__main__":
    home = Path(sys.argv[1]).resolve()
    os.environ["ANIMARIUM_HOME"] = str(home)
    for name, query in QUERIES.items():
        print(f"sql, {name}: {measured(home, {}, 'sql', query)}", flush=True)
    with served() as address:
        browse(address)
    for kind in ("parquet", "matsim"):
        with tempfile.TemporaryDirectory() as out:
            cost = measured(home, {}, "export", *EMILIA_ROMAGNA, "--format", kind, "--out", out)
            size = sum(path.stat().st_size for path in Path(out).iterdir())
            print(f"Emilia-Romagna as {kind}: {cost}; {size / 1e9:.2f} GB written", flush=True)
