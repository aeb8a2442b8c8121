"""Compiling inner loops, and spreading them over threads."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any, TypeVar, cast

from seastats._checks import count

_Function = TypeVar("_Function", bound=Callable[..., Any])
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def kernel(**options: Any) -> Callable[[_Function], _Function]:
    """Compile a function on its first call, and keep the machine code for later runs.

    Numba renews that code only when the function's own file changes, so a kernel takes nothing
    from another module.
    """
    import numba

    def compiled(function: _Function) -> _Function:
        settings = {"nogil": True, "error_model": "numpy", **options}
        try:
            return cast(_Function, numba.njit(cache=True, **settings)(function))
        except RuntimeError:  # No folder can be written to.
            return cast(_Function, numba.njit(**settings)(function))

    return compiled


def thread_count(threads: int | None) -> int:
    """The number asked for, or else one for each core that this process may use."""
    if threads is not None:
        return count("threads", threads, 1, 1024)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(
    work: Callable[[_Item], _Result], items: Iterable[_Item], threads: int | None
) -> list[_Result]:
    """The result for each item, in order. An error or an interrupt drops the work that waits."""
    pool = ThreadPoolExecutor(thread_count(threads))
    # Matrix products would start threads of their own, and fight ours for the cores.
    with _thread_pools().limit(limits=1, user_api="blas"):
        try:
            return list(pool.map(work, items))
        finally:
            pool.shutdown(cancel_futures=True)


@cache
def _thread_pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
