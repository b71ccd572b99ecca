"""Run a model's Python: its UDFs, and its steps, which take Arrow tables and give one."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass
from functools import partial
from inspect import Parameter, Signature
from threading import RLock
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from peakhouse import process
from peakhouse.engine.batches import SERIES_AT_ONCE, in_batch
from peakhouse.engine.memory import making_room
from peakhouse.errors import PeakhouseError, offer_to_skip
from peakhouse.fits import find_function
from peakhouse.sqltext import lent, literal, run

_TURN = RLock()


@contextmanager
def in_python(*functions: str) -> Iterator[None]:
    """A model's turn at Python, for a feed or some fits. Their imports, files and settings are the whole process's."""
    from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

    with _TURN:
        process.prepare_arrays()
        for name in functions:
            find_function(name)
        # On matrices this small, threads only spin, and their number would change the last digits.
        with threadpool_limits(1, "blas") if functions and not process.has_one_blas_thread() else nullcontext():
            yield


@dataclass(frozen=True)
class Step:
    """A call of a function in peakhouse.fits, whose result a model reads as the table `alias`."""

    alias: str
    function: str
    queries: Mapping[str, str]
    options: Mapping[str, object]

    def as_comment(self) -> str:
        """The call, for the top of the model's SQL. It shows the user the step, and enters the fingerprint."""
        lines = [f"{self.alias} is the result of the Python step {self.function}, given"]
        lines += [f"{name} = {value!r}" for name, value in self.options.items()]
        lines += [f"{name} = the rows of\n{query.strip()}" for name, query in self.queries.items()]
        return "".join(f"-- {line}\n" for line in "\n".join(lines).splitlines() if line.strip())


@contextmanager
def run_steps(connection: DuckDBPyConnection, steps: Iterable[Step], model: str) -> Iterator[None]:
    """Run a model's steps in order, and keep their results readable for the length of a block."""
    with ExitStack() as results:
        for step in steps:
            results.enter_context(lent(connection, step.alias, _run(connection, step, model)))
        yield


@contextmanager
def register_udfs(connection: DuckDBPyConnection, udfs: Mapping[str, bool], model: str) -> Iterator[None]:
    """Make functions callable from SQL for the length of a block. Those marked true take the series first."""
    with in_python(*udfs) if udfs else nullcontext():
        for name, of_series in udfs.items():
            function = find_function(name)
            parameters, returns, mode = function.sql_signature
            types: list[Any] = [connection.sqltype(each) for each in ["varchar"] * of_series + parameters]
            call = _for_series(name, model) if of_series else function
            connection.create_function(function.__name__, call, types, connection.sqltype(returns), type=mode)
        try:
            yield
        finally:
            for name in udfs:
                with suppress(duckdb.Error):
                    connection.remove_function(find_function(name).__name__)


def _for_series(name: str, model: str) -> Callable[..., Any]:
    function = find_function(name)

    def call(series: str, *arguments: object) -> Any:
        with _explained(name, model, series):
            return function(*arguments)

    # DuckDB counts a function's parameters.
    count = 1 + len(function.sql_signature[0])
    vars(call)["__signature__"] = Signature([Parameter(f"p{n}", Parameter.POSITIONAL_ONLY) for n in range(count)])
    return call


def _run(connection: DuckDBPyConnection, step: Step, model: str) -> Any:
    with in_python(step.function):
        import pyarrow as pa

        function = find_function(step.function)
    if hasattr(function, "series_columns"):
        return pa.concat_tables(_series_by_series(connection, step, model))
    tables = {name: _fetch(connection, query) for name, query in step.queries.items()}
    culprit = partial(_culprit, partial(function, **step.options), tables)
    with (
        nullcontext() if hasattr(function, "is_side_by_side") else in_python(step.function),
        making_room(connection, sum(each.nbytes for each in tables.values())),
        _explained(step.function, model, culprit),
    ):
        return function(**tables, **step.options)


def _series_by_series(connection: DuckDBPyConnection, step: Step, model: str) -> Iterator[Any]:
    import pyarrow as pa

    from peakhouse.fits.draw_tables import split

    function = find_function(step.function)
    queries = {name: query for name, query in step.queries.items() if name != "series"}
    listed = f"select distinct series from ({step.queries['series']}) where {in_batch('series')} order by all"
    names = [name for (name,) in run(connection, listed)]
    schema = pa.schema(function.series_columns)
    yield schema.append(pa.field("series", pa.string())).empty_table()
    if not names:
        return
    own = {name: query for name, query in queries.items() if "series" in connection.sql(query).columns}
    shared = {name: _fetch(connection, queries[name]) for name in queries.keys() - own.keys()}
    for start in range(0, len(names), SERIES_AT_ONCE):
        batch = names[start : start + SERIES_AT_ONCE]
        within = f"series between {literal(batch[0])} and {literal(batch[-1])}"
        parts = {
            name: split(_fetch(connection, f"from ({query}) where {within}"), "series") for name, query in own.items()
        }
        for series in batch:
            if all(series in part for part in parts.values()):
                tables = {name: part.pop(series).drop_columns("series") for name, part in parts.items()}
                with in_python(step.function), _explained(step.function, model, series):
                    rows = pa.table(function(**shared, **tables, **step.options), schema)
                yield rows.append_column("series", pa.repeat(series, rows.num_rows))


def _fetch(connection: DuckDBPyConnection, query: str) -> Any:
    return connection.sql(query).to_arrow_table()


@contextmanager
def _explained(function: str, model: str, whose: str | Callable[[Exception], str | None]) -> Iterator[None]:
    """Whatever a fit raises becomes a message. `whose` is its series, or finds it."""
    try:
        yield
    except MemoryError:
        raise
    except Exception as error:
        if isinstance(error, PeakhouseError) and callable(whose):
            raise
        series = whose(error) if callable(whose) else whose
        cause = str(error) if isinstance(error, PeakhouseError) else f"{type(error).__name__}: {error}"
        named = "" if series is None else f" for the series '{series}'"
        remedy = "" if series is None else f" {offer_to_skip([series])}"
        raise PeakhouseError(
            f"{model} failed{named}, in the Python function {function}: {cause}\n"
            f"Check its inputs, which `peakhouse models {model}` lists.{remedy}"
        ) from error


def _culprit(function: Callable[..., object], tables: dict[str, Any], error: Exception) -> str | None:
    """Of a step that takes all series at once, the first series that fails alone in the same way."""
    from pyarrow import compute

    own = {name: table for name, table in tables.items() if "series" in table.column_names}
    for series in sorted({each for table in own.values() for each in table["series"].unique().to_pylist()} - {None}):
        alone = {name: table.filter(compute.equal(table["series"], series)) for name, table in own.items()}
        try:
            function(**tables | alone)
        except Exception as again:
            if repr(again) == repr(error):
                return str(series)
    return None
