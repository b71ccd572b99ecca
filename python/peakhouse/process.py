"""Shortcuts for a process that runs one command and ends. A notebook's process is not ours, and gets none."""

import atexit
import gc
import sys

_is_ours = False


def take_over() -> None:
    """Look for garbage seldom, and not at exit. Nearly all objects here are modules' own, and live to the end."""
    global _is_ours  # noqa: PLW0603
    _is_ours = True
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def load_arrow() -> None:
    """Import pyarrow without pandas, which takes longer than a small build's fits.

    The first array that pyarrow makes has it import pandas, only to ask whether the values are a pandas column.
    """
    if _is_ours and "pandas" not in sys.modules:
        sys.meta_path.insert(0, finder := _WithoutPandas())
        try:
            import pyarrow as pa

            pa.array([0])
        finally:
            sys.meta_path.remove(finder)


class _WithoutPandas:
    def find_spec(self, name: str, path: object, target: object = None) -> None:
        if name == "pandas":
            raise ModuleNotFoundError(name)
