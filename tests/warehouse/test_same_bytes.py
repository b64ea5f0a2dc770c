"""The same inputs give the same bytes, however the build is run."""

import shutil
import threading
import time

import pytest

import odd_comuni as given
from animarium.build.waves import divide
from animarium.errors import UserError
from support import Home


def parquet_files(home, comune=""):
    files = {name: data for name, data in home.public_bytes(comune).items() if "parquet" in name}
    assert files
    return files


def test_alone_or_with_others(village, towns):
    assert village.public_bytes("999002") == towns.public_bytes("999002")


def test_shuffled_rows_on_four_threads(odd, tmp_path):
    home = Home(tmp_path / "home")
    given.import_all(home, tmp_path / "given", shuffle=True)
    home.dbt(
        *("build", "--select", "comune:90*", "--exclude", f"comune:{given.NO_BASE}"),
        *("--threads", "4", "--vars", "{workers: 4}"),
    )
    assert parquet_files(home) == parquet_files(odd)


def test_waves_are_cut_by_their_comuni_and_by_their_residents(monkeypatch):
    monkeypatch.setenv("ANIMARIUM_WAVE", "2")
    residents = dict.fromkeys("abcdef", 1) | {"d": 10**7}
    assert ["".join(wave) for wave in divide(residents)] == ["ab", "c", "d", "ef"]
    monkeypatch.setenv("ANIMARIUM_WAVE", "0")
    with pytest.raises(UserError, match="ANIMARIUM_WAVE"):
        divide(residents)


def test_in_waves_with_a_failure_in_the_first_on_a_cluster_that_loses_a_worker(odd, tmp_path):
    distributed = pytest.importorskip("distributed")
    home = odd.copy(tmp_path)
    shutil.rmtree(home.root / "warehouse/public")
    assert max(given.GOOD) > given.NO_BASE
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with (
        distributed.LocalCluster(host="127.0.0.1", **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        killed = []

        def kill_a_busy_worker():
            for _ in range(3000):
                if busy := [address for address, tasks in client.processing().items() if tasks]:
                    nanny = next(w for w in cluster.workers.values() if w.worker_address == busy[0])
                    nanny.process.process._process.kill()
                    killed.append(busy[0])
                    return
                time.sleep(0.05)

        killer = threading.Thread(target=kill_a_busy_worker, daemon=True)
        killer.start()
        done = home.animarium(
            *("build", "90*", "--offline", "--force", "--verbose"),
            *("--scheduler", cluster.scheduler_address),
            env={"ANIMARIUM_WAVE": str(len(given.GOOD))},
            code=2,
        )
        assert killed
    assert done.output.count("OK created python work_table model exports.release") == 2
    assert f"{given.NO_BASE} " in done.output.split(f"{len(given.GOOD)} published)")[1]
    assert "FAIL 1 gates_of_animarium" in done.output
    assert home.public_bytes() == odd.public_bytes()


def test_replicates(village, tmp_path):
    home = village.copy(tmp_path)
    home.animarium("build", "999002", "--offline", "--replicate", "1-2")
    assert home.public_bytes() == village.public_bytes()
    assert home.sql("select replicate from comuni") == [(1,)]
    aside = [
        (home.root / f"warehouse/replicates/999002/{number}/pop.parquet").read_bytes()
        for number in (1, 2)
    ]
    assert aside[0] == village.public_bytes("999002")["pop.parquet"] != aside[1]

    done = home.animarium("build", "Pieve Inventata", "--offline", "--replicate", "2")
    assert home.public_bytes("999002")["pop.parquet"] == aside[1]
    assert "out of date" not in done.output
    assert home.sql("select replicate, (select count(*) from population) from comuni") == [
        (2, 2000)
    ]
    assert home.sql("from diag_sections order by all") == village.sql(
        "from diag_sections order by all"
    )

    (tmp_path / "zones.csv").write_text("sezione,zona\n9990020000001,Centro\n")
    home.animarium("import", tmp_path / "zones.csv", "--comune", "999002")
    said = home.animarium("build", "999002", "--offline").output
    assert "is out of date in 2 of its replicates" in said and "--replicate 1-2" in said
