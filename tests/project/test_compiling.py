"""Where compiled kernels are kept, shown on a copy of the decorator with two tiny kernels."""

import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from animarium.maxent import compiling
from animarium.storage import caches
from support import Home

SOURCES = {
    "__init__": "",
    "inner": (
        "from animarium.maxent.compiling import helper\n@helper\ndef step(x):\n    return x + 1\n"
    ),
    "outer": (
        "from animarium.maxent.compiling import kernel\nfrom animarium.inner import step\n"
        "@kernel\ndef twice(x):\n    return step(step(x))\n"
    ),
}
HERE = "from animarium.outer import twice; print(twice(0))"
IN_A_POOL = (
    "from animarium.outer import twice; import loky\n"
    "def call(x):\n    from animarium.outer import twice\n    return twice(x)\n"
    "with loky.ProcessPoolExecutor(1) as pool: print(pool.submit(call, 0).result())"
)


@pytest.fixture
def package(tmp_path):
    folder = tmp_path / "site/animarium"
    folder.mkdir(parents=True)
    for module, part in ((compiling, "maxent"), (caches, "storage")):
        (folder / part).mkdir()
        shutil.copy(module.__file__, folder / part)
    for name, source in SOURCES.items():
        (folder / f"{name}.py").write_text(source)
    return folder


@pytest.fixture
def run(package, tmp_path):
    """Return a function that gives the kernel's result, and whether it had to be compiled."""
    (tmp_path / "tmp").mkdir()

    def run(program=HERE, home=tmp_path / "home"):
        env = {
            "PYTHONPATH": str(package.parent),
            "PYTHONDONTWRITEBYTECODE": "1",
            "HOME": str(home),
            "XDG_CACHE_HOME": str(home / ".cache"),
            "NUMBA_CACHE_DIR": "",
            "TMPDIR": str(tmp_path / "tmp"),
        }
        done = Home(tmp_path / "work").run(sys.executable, "-c", program, env=env)
        assert done.stderr in ("", f"{compiling.NOTICE}\n")
        return int(done.stdout), bool(done.stderr)

    return run


def test_a_kernel_is_compiled_once_and_again_when_its_helper_changes(run, package, tmp_path):
    assert run(IN_A_POOL) == (2, True)
    assert run() == (2, False)
    assert list(tmp_path.glob("home/**/animarium/kernels/outer-*/*.nbc"))
    assert not list(package.rglob("__pycache__"))

    (package / "inner.py").write_text(SOURCES["inner"].replace("+ 1", "+ 5"))
    assert run() == (10, True)


def test_an_inner_function_serves_each_type_from_the_cache_and_stays_plain_python(run, package):
    (package / "inner.py").write_text(SOURCES["inner"].replace("helper", "inner"))
    program = "from animarium.outer import *; print(int(twice(0) + 2 * twice(0.5) + step(9)))"
    assert [run(program), run(program)] == [(17, True), (17, False)]


def test_a_damaged_cache_is_replaced(run, tmp_path):
    run()
    for path in tmp_path.glob("home/**/*.nb?"):
        path.write_bytes(path.read_bytes()[:40])
    assert [run(), run()] == [(2, True), (2, False)]


def test_with_no_home_the_cache_is_a_private_temporary_folder(run, package, tmp_path):
    nowhere = package / "inner.py/home"
    assert [run(home=nowhere), run(home=nowhere)] == [(2, True), (2, False)]

    (tmp_path / f"tmp/animarium-{os.getuid()}").chmod(0o777)
    assert run(home=nowhere) == (2, True), "code that anyone could have written is not loaded"
    assert len(list(tmp_path.glob("tmp/*"))) == 1


def test_a_new_entry_takes_the_place_of_those_that_are_long_unused(tmp_path):
    for name in ("unused", "used"):
        (tmp_path / name).mkdir()
        os.utime(tmp_path / name, (0, 0))
    caches.in_use(tmp_path / "used")
    assert len(list(tmp_path.iterdir())) == 2
    caches.in_use(tmp_path / "new")
    assert [path.name for path in tmp_path.iterdir()] == ["used"]


def test_of_two_processes_that_need_a_kernel_one_compiles_it(run, package):
    slowly = "import time, numba.core.compiler as c\nown = c.compile_extra\n"
    slowly += "c.compile_extra = lambda *a, **k: time.sleep(1) or own(*a, **k)\n"
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(run, [slowly + HERE] * 2)) == [(2, False), (2, True)]
