"""The Python functions that models call: small, pure, and free of SQL.

A model calls a UDF as `{{ udf('module.function') }}(...)`, and a step as `from {{ step('module.function', ...) }}`.
Either is imported only when that model runs.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from peakhouse.errors import PeakhouseError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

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


def find_function(name: str) -> Any:
    """The function that `module.function` names."""
    module, _, function = name.rpartition(".")
    try:
        return getattr(import_module(f"{__name__}.{module}"), function)
    except (ModuleNotFoundError, AttributeError):
        raise PeakhouseError(f"There is no function '{name}' in {__name__}. Correct the name.") from None


@contextmanager
def register_udfs(connection: DuckDBPyConnection, names: Iterable[str]) -> Iterator[None]:
    """Make the named functions callable from SQL for the length of a block."""
    functions = [find_function(name) for name in dict.fromkeys(names)]
    for function in functions:
        parameters, returns, mode = function.sql_signature
        types: list[Any] = [connection.sqltype(parameter) for parameter in parameters]
        connection.create_function(function.__name__, function, types, connection.sqltype(returns), type=mode)
    yield
    for function in functions:
        connection.remove_function(function.__name__)
