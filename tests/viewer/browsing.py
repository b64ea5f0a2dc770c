"""Serving a workspace on loopback, and reading the page as a person would."""

import re
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from animarium.publish.site.page import Tiles
from animarium.publish.site.server import ViewerServer
from animarium.storage.workspace import Workspace

TOWN, VILLAGE, BOLOGNA = "999001", "999002", "037006"
PHONE = {"width": 360, "height": 740}
VIEWS = ("people", "map", "households", "trust", "person", "quality")
NO_TILES = Tiles(None)

# No name resolves, so even a failing test cannot reach another host.
CHROMIUM_FLAGS = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    *("--disable-gpu", "--disable-quic", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def chromium_path():
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)


@contextmanager
def running(server):
    threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
    with server:
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def serving(home, tiles=NO_TILES):
    return running(ViewerServer(Workspace(home.root), 0, tiles))


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


def plain_host(folder):
    """A static host that ignores range requests."""
    return running(ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder)))


def number(text):
    """Read an English figure such as `1,234`, `5.6%` or `Whole comune: 78`."""
    return float(re.findall(r"-?[\d,]*\.?\d+", text)[-1].replace(",", ""))


_BARS = """chart => Object.fromEntries([...chart.querySelectorAll('.bar')].map(bar => [
    bar.dataset.value,
    Object.fromEntries([...bar.querySelectorAll('text')].map(t => [t.classList[0], t.textContent])),
]))"""


class Reader:
    """One browser tab, with everything that it asked for and complained of."""

    def __init__(self, context):
        self.page = context.new_page()
        self.requests, self.errors, self.origins = [], [], []
        context.on("request", lambda request: self.requests.append(request))
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("console", lambda note: note.type == "error" and self.errors.append(note.text))

    def open(self, site, query=""):
        self.origins.append(site)
        self.page.goto(site + query)
        return self.settled()

    def settled(self):
        self.page.wait_for_function(
            "document.querySelector('main') && !document.querySelector('[aria-busy=true]')"
        )
        return self.page

    def strangers(self):
        allowed = (*self.origins, "blob:", "data:")
        return [request.url for request in self.requests if not request.url.startswith(allowed)]

    def show(self, view):
        self.page.locator(f"nav a[href*='view={view}']").click()
        self.page.wait_for_selector(f"main[data-view={view}]")
        self.settled()

    def choose(self, label, value):
        self.page.get_by_label(label, exact=True).select_option(value)
        self.settled()

    def bar(self, chart, value):
        return self.page.locator(f'[data-chart={chart}] .bar[data-value="{value}"]')

    def click_bar(self, chart, value):
        self.bar(chart, value).click()
        self.settled()

    def bars(self, chart, figure="count"):
        """Return one of the figures written beside each bar, by the bar's value."""
        texts = self.page.locator(f"[data-chart={chart}]").evaluate(_BARS)
        return {value: number(bar[figure]) for value, bar in texts.items() if figure in bar}

    def counts(self, chart):
        return {value: count for value, count in self.bars(chart).items() if count}

    def figure(self, selector):
        return number(self.page.locator(selector).text_content())

    @property
    def selected(self):
        return self.figure("#selected")

    def download(self, button):
        with self.page.expect_download() as saved:
            button.click()
        return saved.value
