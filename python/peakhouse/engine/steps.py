"""Python steps: Arrow tables in, one Arrow table out, for fits too wide for a UDF."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from peakhouse.fits import find_function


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
        tables = {name: connection.sql(query).to_arrow_table() for name, query in step.queries.items()}
        connection.register(step.alias, find_function(step.function)(**tables, **step.options))
        aliases.append(step.alias)
    yield
    for alias in aliases:
        connection.unregister(alias)
