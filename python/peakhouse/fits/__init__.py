"""The Python functions that models call: small, pure, and free of SQL.

A model calls a UDF as `{{ udf('module.function') }}(...)`, and a step as `from {{ step('module.function', ...) }}`.
Either is imported only when that model runs.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeVar

from peakhouse.errors import PeakhouseError

Function = TypeVar("Function", bound=Callable[..., Any])

HOURS_PER_YEAR = 8766
"""A mean year of 365.25 days."""


def udf(parameters: list[str], returns: str, *, arrow: bool = False) -> Callable[[Function], Function]:
    """Give a function its SQL types. With `arrow` it gets whole columns; otherwise one row's values."""

    def mark(function: Function) -> Function:
        vars(function)["sql_signature"] = (parameters, returns, "arrow" if arrow else "native")
        return function

    return mark


def per_series(columns: dict[str, Any]) -> Callable[[Function], Function]:
    """Have a step called once for each series, so that it needs the memory of one.

    Its model gives a query named `series` to list them. Any other query with a `series` column is cut to the one
    series, and a series for which such a query has no rows is passed over. The function returns its columns by
    name, and `columns` gives their Arrow types.
    """

    def mark(function: Function) -> Function:
        vars(function)["series_columns"] = columns
        return function

    return mark


def side_by_side(function: Function) -> Function:
    """Let a long step run beside others. It must use no linear algebra, and import nothing when it is called."""
    vars(function)["is_side_by_side"] = True
    return function


def find_function(name: str) -> Any:
    """The function that `module.function` names."""
    module, _, function = name.rpartition(".")
    try:
        return getattr(import_module(f"{__name__}.{module}"), function)
    except (ModuleNotFoundError, AttributeError):
        raise PeakhouseError(f"There is no function '{name}' in {__name__}. Correct the name.") from None
