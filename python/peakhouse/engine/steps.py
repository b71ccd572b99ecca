"""Python steps: Arrow tables in, one Arrow table out, for fits too wide for a UDF."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from duckdb import DuckDBPyConnection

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
def run_steps(connection: DuckDBPyConnection, steps: Iterable[Step]) -> Iterator[None]:
    """Run steps in order, and keep their results readable for the length of a block."""
    aliases = []
    for step in steps:
        connection.register(step.alias, _result(connection, step))
        aliases.append(step.alias)
    yield
    for alias in aliases:
        connection.unregister(alias)


def _result(connection: DuckDBPyConnection, step: Step) -> Any:
    from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

    function = find_function(step.function)
    # On matrices this small, threads only spin, and their number would change the last digits.
    with threadpool_limits(1, "blas"):
        if hasattr(function, "series_columns"):
            return _series_by_series(connection, step, function)
        tables = {name: connection.sql(query).to_arrow_table() for name, query in step.queries.items()}
        return function(**tables, **step.options)


def _series_by_series(connection: DuckDBPyConnection, step: Step, function: Any) -> Any:
    import pyarrow as pa

    queries = {name: query for name, query in step.queries.items() if name != "series"}
    names = [row[0] for row in run(connection, f"select distinct series from ({step.queries['series']}) order by all")]
    own = {name: query for name, query in queries.items() if "series" in connection.sql(query).columns}
    shared = {name: connection.sql(queries[name]).to_arrow_table() for name in queries.keys() - own.keys() if names}
    schema = pa.schema(function.series_columns)
    results = [schema.append(pa.field("series", pa.string())).empty_table()]
    for series in names:
        tables = {
            name: connection.sql(
                f"select * exclude (series) from ({query}) where series = {literal(series)}"
            ).to_arrow_table()
            for name, query in own.items()
        }
        if all(table.num_rows for table in tables.values()):
            result = pa.table(function(**shared, **tables, **step.options), schema)
            results.append(result.append_column("series", pa.repeat(series, result.num_rows)))
    return pa.concat_tables(results)
