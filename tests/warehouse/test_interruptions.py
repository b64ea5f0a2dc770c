"""A build that is killed, or runs out of disk, spoils nothing."""

import sys

REBUILD = ("build", "999002", "--offline", "--replicate", "2")

# The product itself, with one moment of the release replaced by a kill or a full disk.
SABOTAGED = """
import errno, os, sys
from animarium.cli import main
from animarium.publish import release

def kill(*_):
    os._exit(137)

def fill_the_disk(*_):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), "pop.parquet")

release.{moment} = {fault}
main()
"""


def sabotage(home, moment, fault):
    program = SABOTAGED.format(moment=moment, fault=fault)
    return home.run(sys.executable, "-c", program, *REBUILD, code=None)


def rows(home):
    return [
        home.sql(f"from {table} order by all") for table in ("population", "households", "comuni")
    ]


def test_the_last_good_version_outlives_a_full_disk_and_kills(village, tmp_path):
    home = village.copy(tmp_path)

    done = sabotage(home, "write_comuni", "fill_the_disk")
    assert done.returncode == 2
    assert "free disk space" in done.stderr
    assert (rows(home), home.public_bytes()) == (rows(village), village.public_bytes())

    # Between the commit and the renames: the one moment at which tables and files differ.
    assert sabotage(home, "_swap", "kill").returncode == 137
    assert home.sql("select replicate from comuni") == [(2,)]
    assert home.public_bytes() == village.public_bytes()
    assert "999002" in home.animarium("site", tmp_path / "site", code=2).stderr

    home.animarium(*REBUILD[:3])
    assert (rows(home), home.public_bytes()) == (rows(village), village.public_bytes())
