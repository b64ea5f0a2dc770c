"""Compiling the kernels with numba, and keeping the machine code in the user's cache folder.

numba's own cache writes inside the package, fails where no folder is writable, and keeps a kernel
whose helper in another file has changed. This leans on its private classes, as does `_nrt`, which
is why its minor version is pinned.
"""

from __future__ import annotations

import ast
import hashlib
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from functools import cache, partial
from multiprocessing import current_process
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from filelock import FileLock
from numba.core import caching
from numba.core.compiler_lock import global_compiler_lock
from numba.core.types import Dispatcher, unliteral
from numba.core.typing.templates import infer_global

from animarium.storage.caches import cache_folder, in_use

Function = TypeVar("Function", bound=Callable[..., Any])

PACKAGE = Path(__file__).resolve().parents[1]
PATIENCE = 30  # seconds
NOTICE = "Compiling the numeric kernels: up to a minute, on the first run only."


def compiled(**options: Any) -> Callable[[Function], Function]:
    """Return a decorator like `njit(cache=True, nogil=True, **options)`."""

    def decorate(function: Function) -> Function:
        dispatcher = _dispatcher(function, nogil=True, **options)
        dispatcher._cache = _Cache(function)
        dispatcher.compile = partial(_in_turn, dispatcher.compile, dispatcher._cache, function)
        return dispatcher

    return decorate


def _linked(**options: Any) -> Callable[[Function], Function]:
    """Return a decorator that lets kernels call a function, and leaves it as it is for Python.

    `register_jitable` would compile it once more for each caller whose options differ.
    """

    def decorate(function: Function) -> Function:
        own = _dispatcher(function, no_cpython_wrapper=True, **options)
        vars(function)["dispatcher"] = own  # its type holds it only weakly
        infer_global(function, Dispatcher(own))
        return function

    return decorate


def _dispatcher(function: Function, **options: Any) -> Any:
    options["no_cfunc_wrapper"] = True
    dispatcher: Any = numba.njit(**options)(function)
    # numba would compile a function once more for each constant that it is called with.
    template = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, kws: template(
        tuple(map(unliteral, args)), {name: unliteral(kind) for name, kind in kws.items()}
    )
    return dispatcher


def _in_turn(compile: Callable[[Any], Any], cache: _Cache, function: Function, types: Any) -> Any:
    """Wait for another process that is compiling this kernel, and so find it in the cache."""
    with global_compiler_lock, ExitStack() as turn:
        with suppress(OSError):  # a timeout too
            path = Path(cache.cache_path, f"{function.__name__}.lock")
            turn.enter_context(FileLock(path, timeout=PATIENCE, is_singleton=True))
        return compile(types)


kernel = compiled()
# For functions that allocate nothing: their calls count no references, and divide as numpy does.
_LEAN = {"_nrt": False, "error_model": "numpy"}
helper = compiled(**_LEAN)
# For those that only kernels call. An entry from Python can take longer to compile than the body.
inner = _linked(**_LEAN)
inlined = _linked(**_LEAN, forceinline=True)


def kernels_folder(source: Path) -> Path:
    return in_use(cache_folder() / "kernels" / f"{source.stem}-{_version(source)}")


@cache
def _version(source: Path) -> str:
    """Hash a module with all of ours that it imports, whose code and constants numba copies in."""
    sources, waiting = {source}, [source]
    while waiting:
        found = _imported(waiting.pop()) - sources
        sources |= found
        waiting += found
    digest = hashlib.sha256(f"{numba.__version__} {np.__version__}".encode())
    for content in sorted(path.read_bytes() for path in sources):
        digest.update(content)
    return digest.hexdigest()[:16]


@cache
def _imported(source: Path) -> frozenset[Path]:
    names = (name.split(".") for name in _imports(source))
    paths = (PACKAGE.joinpath(*name[1:]) for name in names if name[0] == PACKAGE.name)
    return frozenset(filter(Path.is_file, (path.with_suffix(".py") for path in paths)))


def _imports(source: Path) -> Iterator[str]:
    for node in ast.parse(source.read_bytes()).body:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@cache
def _announce() -> None:
    # The first worker of a pool speaks for the others.
    if not re.search(r"-(?!1$)\d+$", current_process().name):
        print(NOTICE, file=sys.stderr, flush=True)


class _Locator(caching.InTreeCacheLocator):
    """Names the folder by content alone, so that equal copies of the package share it."""

    def get_cache_path(self) -> str:
        return str(kernels_folder(Path(self._py_file).resolve()))

    def ensure_cache_path(self) -> None:
        # A full disk should cost the cache, not the run.
        with suppress(OSError):
            super().ensure_cache_path()


class _Storage(caching.CompileResultCacheImpl):
    _locator_classes = [_Locator]  # noqa: RUF012


class _Cache(caching.FunctionCache):
    _impl_class = _Storage

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            found = super().load_overload(sig, target_context)
        except Exception:
            # A damaged file can raise nearly anything as it is unpickled.
            found = None
            with suppress(OSError):
                self.flush()
        if found is None:
            _announce()
        return found

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):
            super().save_overload(sig, data)
