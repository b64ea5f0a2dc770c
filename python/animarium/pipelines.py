"""Shorter ways through numba's compiler, for our kernels alone.

Like `compiling.py`, this leans on numba's private classes.
"""

from __future__ import annotations

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, Flags


class ForRunning(Compiler):
    """Compiles a kernel that Python calls."""

    def compile_extra(self, func: Any) -> Any:
        state = self.state
        state.flags = _Flags(state.flags)
        if not state.flags.nrt:
            state.library = _OptimisedOnce(state.targetctx.codegen(), func.__qualname__)
            state.library.enable_object_caching()
        return super().compile_extra(func)


class ForLinking(Compiler):
    """Stops at LLVM's intermediate code: each caller optimises and emits a copy of its own."""

    def compile_extra(self, func: Any) -> Any:
        state = self.state
        state.flags = _Flags(state.flags)
        state.flags.no_compile = True
        state.library = _Unfinished(state.targetctx.codegen(), func.__qualname__)
        result = super().compile_extra(func)
        # Callers look it up by its entry point: any built-in will do that is equal to no other.
        entry = [func].copy
        state.targetctx.insert_user_function(entry, result.fndesc, [result.library])
        return result._replace(entry_point=entry)


class _Flags(Flags):
    """A key of every typed operation. numba's own lists all its options to hash or compare."""

    __slots__ = ()

    def __hash__(self) -> int:
        return 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Flags) and self._values == other._values


class _OptimisedOnce(JITCodeLibrary):
    """numba's two earlier passes help it prune counts of references, and here there are none."""

    def _optimize_functions(self, ll_module: Any) -> None:
        ll_module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


class _Unfinished(_OptimisedOnce):
    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True
