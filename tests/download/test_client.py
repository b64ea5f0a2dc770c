import itertools
import random
import time

import pytest
import requests

from animarium.errors import UserError
from animarium.sources.download import checks, flows
from animarium.sources.download.client import Client, Request
from animarium.sources.download.failures import NotFound, Refused, Transient, Unreachable
from animarium.sources.download.settings import BASE_URLS, Settings
from download.istat_server import Istat, closed_port_url, zipped

REPLY = (
    "DATAFLOW,FREQ,REF_AREA,INDICATOR,TIME_PERIOD,OBS_VALUE,OBS_STATUS,UNIT_MULT\r\n"
    "IT1:DF_DCSS_FAM_POP_TV_1(1.0),A,007003,NPHH_AV,2023,150,,\r\n"
    "IT1:DF_DCSS_FAM_POP_TV_1(1.0),A,007003,RESPOP_AV,2023,321,,\r\n"
)
FLOW = next(flow for flow in flows.FLOWS if flow.source_id == "istat_cens_famiglie_popolazione")
TABLE = Request(FLOW.url(["007003"]), checks.check_sdmx, flows.ACCEPT)
ARCHIVE = Request("https://www.istat.it/storage/big.zip", checks.check_zip)


def archive(seed):
    return zipped({"noise": random.Random(seed).randbytes(400_000)})


@pytest.fixture
def istat():
    with Istat() as server:
        server.add_reply(REPLY)
        server.files["/storage/big.zip"] = archive(1)
        yield server


@pytest.fixture
def target(tmp_path):
    return tmp_path / "downloads" / "reply"


def client(url, tmp_path, **settings):
    return Client(Settings(tmp_path / "state", **{"interval": 0, "mirror": url, **settings}))


FAULTS = [500, 502, "cut", "cut upstream", "cut without length", "header only", "web page"]


@pytest.mark.parametrize("fault", [*FAULTS, "hang up"])
def test_a_passing_fault_is_retried(istat, tmp_path, target, fault):
    istat.fail("", fault)
    client(istat.url, tmp_path).download(TABLE, target)
    assert target.read_bytes() == REPLY.encode()
    assert len(istat.log) == 2


@pytest.mark.parametrize("fault", FAULTS)
def test_a_bad_reply_is_never_kept(istat, tmp_path, target, fault):
    istat.fail("", *[fault] * 3)
    with pytest.raises(Transient, match="3 attempts"):
        client(istat.url, tmp_path).download(TABLE, target)
    assert not target.exists()
    client(istat.url, tmp_path).download(TABLE, target)
    assert target.read_bytes() == REPLY.encode()
    assert list(target.parent.iterdir()) == [target]


def test_a_server_that_never_answers_times_out(istat, tmp_path, target):
    istat.fail("", *["stall"] * 3)
    with pytest.raises(Transient, match="no reply came"):
        client(istat.url, tmp_path, timeout=0.1).download(TABLE, target)


def test_no_rows_is_an_answer_and_is_not_retried(istat, tmp_path, target):
    request = Request(FLOW.url(["007004"]), checks.check_sdmx, flows.ACCEPT)
    with pytest.raises(NotFound):
        client(istat.url, tmp_path).download(request, target)
    assert len(istat.log) == 1


@pytest.mark.parametrize("status", [403, 429, 503])
def test_a_refusal_silences_this_run_and_the_next(istat, tmp_path, target, status):
    istat.fail("", status)
    for request in (TABLE, ARCHIVE):
        with pytest.raises(Refused, match=rf"HTTP {status}.*refusals.json.*--offline"):
            client(istat.url, tmp_path).download(request, target)
    assert len(istat.log) == 1


def test_a_refusal_runs_out(istat, tmp_path, target, monkeypatch):
    istat.fail("", 429)
    with pytest.raises(Refused):
        client(istat.url, tmp_path).download(TABLE, target)
    next_day = time.time() + 24 * 3600
    monkeypatch.setattr(time, "time", lambda: next_day)
    client(istat.url, tmp_path).download(TABLE, target)
    assert target.exists()


def test_retries_redirections_and_later_runs_keep_the_pace(istat, tmp_path, target):
    istat.fail("", 500, "redirect", "cut")
    client(istat.url, tmp_path, interval=0.1).download(TABLE, target)
    client(istat.url, tmp_path, interval=0.1).download(ARCHIVE, tmp_path / "other")
    gaps = [later.time - first.time for first, later in itertools.pairwise(istat.log)]
    assert len(gaps) == 4
    assert min(gaps) >= 0.1


def test_the_server_bans_a_client_that_does_not_pause():
    with Istat(window=60) as istat:
        statuses = [requests.get(istat.url, timeout=30).status_code for _ in range(7)]
    assert statuses == [404] * 5 + [429] * 2


def test_a_large_file_resumes_where_it_stopped(istat, tmp_path, target):
    istat.fail("", "cut", 500, 500)
    with pytest.raises(Transient):
        client(istat.url, tmp_path).download(ARCHIVE, target)
    client(istat.url, tmp_path).download(ARCHIVE, target)
    assert target.read_bytes() == archive(1)
    assert istat.log[-1].status == 206


def test_a_file_replaced_meanwhile_is_not_spliced(istat, tmp_path, target):
    istat.fail("", "cut", 500, 500)
    with pytest.raises(Transient):
        client(istat.url, tmp_path).download(ARCHIVE, target)
    istat.files["/storage/big.zip"] = archive(2)
    client(istat.url, tmp_path).download(ARCHIVE, target)
    assert target.read_bytes() == archive(2)


def test_an_archive_cut_upstream_is_not_kept(istat, tmp_path, target):
    istat.fail("", "cut upstream")
    client(istat.url, tmp_path).download(ARCHIVE, target)
    assert target.read_bytes() == archive(1)


def test_a_request_that_never_left_costs_no_pause(tmp_path, target, monkeypatch):
    pauses = []
    monkeypatch.setattr(time, "sleep", pauses.append)
    for _ in range(2):
        with pytest.raises(Unreachable, match="no network"):
            client(closed_port_url(), tmp_path, interval=15).download(TABLE, target)
    assert pauses == [0, 0]


def test_damaged_state_counts_as_none(istat, tmp_path, target):
    (tmp_path / "state").mkdir()
    for name in ("pace.json", "refusals.json"):
        (tmp_path / "state" / name).write_text('{"last')
    client(istat.url, tmp_path).download(TABLE, target)
    assert target.exists()


def test_settings_move_one_service_or_all(monkeypatch):
    monkeypatch.setenv("ANIMARIUM_MIRROR", "http://127.0.0.1:1/all/")
    monkeypatch.setenv("ANIMARIUM_SDMX_URL", "http://127.0.0.1:2/rest")
    settings = Settings.from_environment()
    assert settings.locate(TABLE.url).startswith("http://127.0.0.1:2/rest/data/IT1,")
    moved = settings.locate(ARCHIVE.url)
    assert moved == settings.locate(moved) == "http://127.0.0.1:1/all/storage/big.zip"


def test_no_setting_hurries_the_real_service(tmp_path):
    hurried = Settings(tmp_path, interval=0)
    assert hurried.interval_before(BASE_URLS["ANIMARIUM_SDMX_URL"]) > 60 / 5
    assert hurried.interval_before("http://127.0.0.1:1/") == 0


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("ANIMARIUM_REQUEST_INTERVAL", "soon"),
        ("ANIMARIUM_REQUEST_INTERVAL", "-1"),
        ("ANIMARIUM_MIRROR", "127.0.0.1:1"),
        ("ANIMARIUM_SDMX_URL", "http://127.0.0.1:port"),
    ],
)
def test_a_bad_setting_is_named(monkeypatch, variable, value):
    monkeypatch.setenv(variable, value)
    with pytest.raises(UserError, match=variable):
        Settings.from_environment()
