"""Shortcuts for a process that runs one command and ends. A notebook's process is not ours, and gets none."""

import atexit
import gc
import os
import sys
from functools import cache

_M_TRIM_THRESHOLD, _M_TOP_PAD, _M_MMAP_THRESHOLD = -1, -2, -3
_BLAS_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS")

_is_ours = False


def take_over() -> None:
    """Look for garbage seldom, and not at exit. Nearly all objects here are modules' own, and live to the end."""
    global _is_ours
    _is_ours = True
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    # A thread that runs SQL needs Python only for a moment between statements, and should not wait for a fit.
    sys.setswitchinterval(0.0005)
    # Fits use one thread. The libraries would start others all the same, which spin.
    if "numpy" not in sys.modules:
        os.environ.update(dict.fromkeys(_BLAS_THREADS, "1"))


def has_one_blas_thread() -> bool:
    """Whether linear algebra is known to run on one thread, so that a fit need not ask for that."""
    return _is_ours and all(os.environ.get(name) == "1" for name in _BLAS_THREADS)


def prepare_arrays() -> None:
    """Call this before the first work with numpy or pyarrow."""
    if _is_ours:
        _load_arrow()
        _keep_freed_memory()


@cache
def _load_arrow() -> None:
    """Import pyarrow without pandas, which takes longer than a small build's fits.

    The first array that pyarrow makes has it import pandas, only to ask whether the values are a pandas column.
    From here on it assumes that they are not, so give it numpy's arrays.
    """
    sys.meta_path.insert(0, finder := _WithoutPandas())
    try:
        import pyarrow as pa

        pa.array([0])
    finally:
        sys.meta_path.remove(finder)


@cache
def _keep_freed_memory() -> None:
    """Left alone, glibc returns each of numpy's large temporaries to the system, which must clear it for the next."""
    import ctypes

    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, 2**25)
        mallopt(_M_TRIM_THRESHOLD, 2**28)
        mallopt(_M_TOP_PAD, 2**26)


class _WithoutPandas:
    def find_spec(self, name: str, path: object, target: object = None) -> None:
        if name == "pandas":
            raise ModuleNotFoundError(name)
