"""Python steps: Arrow tables in, one Arrow table out, for fits too wide for a UDF."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from inspect import Parameter, Signature
from typing import Any

from duckdb import DuckDBPyConnection

from peakhouse.engine.memory import LARGE_BYTES, making_room
from peakhouse.errors import PeakhouseError, offer_to_skip
from peakhouse.fits import find_function
from peakhouse.sqltext import literal, run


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
    results = []
    for step in steps:
        results.append(_Result(connection, step.alias))
        _run(connection, step, model, results[-1])
        results[-1].finish()
    yield
    for result in results:
        result.drop()


@contextmanager
def register_series_udfs(connection: DuckDBPyConnection, names: Iterable[str], model: str) -> Iterator[None]:
    """Make functions of one row callable from SQL with the series first, for the length of a block."""
    functions = {name: find_function(name) for name in names}
    for name, function in functions.items():
        parameters, returns, _ = function.sql_signature
        types: list[Any] = [connection.sqltype(parameter) for parameter in ("varchar", *parameters)]
        connection.create_function(function.__name__, _for_series(name, model), types, connection.sqltype(returns))
    yield
    for function in functions.values():
        connection.remove_function(function.__name__)


def _for_series(name: str, model: str) -> Callable[..., Any]:
    function = find_function(name)

    def call(series: str, *arguments: object) -> Any:
        with _explained(name, model, series):
            return function(*arguments)

    # DuckDB counts a function's parameters.
    count = 1 + len(function.sql_signature[0])
    vars(call)["__signature__"] = Signature([Parameter(f"p{n}", Parameter.POSITIONAL_ONLY) for n in range(count)])
    return call


class _Result:
    """A step's rows. Many go into a temporary table as they come, since DuckDB can spill that to disk."""

    def __init__(self, connection: DuckDBPyConnection, alias: str) -> None:
        self._connection, self._alias = connection, alias
        self._held: list[Any] = []
        self._is_stored = False

    def add(self, rows: Any) -> None:
        if sum(each.nbytes for each in self._held) > LARGE_BYTES:
            self._store()
        self._held.append(rows)

    def finish(self) -> None:
        if self._is_stored:
            self._store()
        else:
            self._register(self._alias)

    def drop(self) -> None:
        import pyarrow as pa

        if self._is_stored:
            run(self._connection, f"drop table temp.{self._alias}")
        else:
            self._connection.unregister(self._alias)
        pa.default_memory_pool().release_unused()

    def _register(self, name: str) -> None:
        import pyarrow as pa

        self._connection.register(name, pa.concat_tables(self._held))
        self._held = []

    def _store(self) -> None:
        self._register("step_rows")
        into = f"insert into temp.{self._alias}" if self._is_stored else f"create temporary table {self._alias} as"
        run(self._connection, f"{into} from step_rows")
        self._connection.unregister("step_rows")
        self._is_stored = True


def _run(connection: DuckDBPyConnection, step: Step, model: str, result: _Result) -> None:
    from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

    function = find_function(step.function)
    # On matrices this small, threads only spin, and their number would change the last digits.
    with threadpool_limits(1, "blas"):
        if hasattr(function, "series_columns"):
            _series_by_series(connection, step, model, result)
        else:
            tables = {name: connection.sql(query).to_arrow_table() for name, query in step.queries.items()}
            culprit = partial(_culprit, partial(function, **step.options), tables)
            with (
                making_room(connection, sum(each.nbytes for each in tables.values())),
                _explained(step.function, model, culprit),
            ):
                result.add(function(**tables, **step.options))


def _series_by_series(connection: DuckDBPyConnection, step: Step, model: str, result: _Result) -> None:
    import pyarrow as pa

    function = find_function(step.function)
    queries = {name: query for name, query in step.queries.items() if name != "series"}
    names = [row[0] for row in run(connection, f"select distinct series from ({step.queries['series']}) order by all")]
    own = {name: query for name, query in queries.items() if "series" in connection.sql(query).columns}
    shared = {name: connection.sql(queries[name]).to_arrow_table() for name in queries.keys() - own.keys() if names}
    schema = pa.schema(function.series_columns)
    result.add(schema.append(pa.field("series", pa.string())).empty_table())
    for series in names:
        tables = {
            name: connection.sql(
                f"select * exclude (series) from ({query}) where series = {literal(series)}"
            ).to_arrow_table()
            for name, query in own.items()
        }
        if all(table.num_rows for table in tables.values()):
            with _explained(step.function, model, series):
                rows = pa.table(function(**shared, **tables, **step.options), schema)
            result.add(rows.append_column("series", pa.repeat(series, rows.num_rows)))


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
