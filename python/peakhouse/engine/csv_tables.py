"""A CSV file as a table: a replacement for a model, a table of the user's own, or a test's rows."""

import re

from duckdb import DuckDBPyConnection

from peakhouse.engine.catalog import Model
from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.readers import ROW
from peakhouse.readers.casts import cast_cells
from peakhouse.sqltext import identifier, run


def csv_query(connection: DuckDBPyConnection, model: Model) -> str:
    """Load the model's file into a temporary table, cell by checked cell, and return a query for it."""
    from peakhouse.readers.cells import read_cells

    declared = {column.name: column.type for column in model.header.columns}
    cells = read_cells(model.path, model.label, known=declared or _lone_column(model))
    connection.register("csv_cells", cells)
    try:
        types = {}
        for name in cells.column_names:
            if name == ROW:
                continue
            if declared and name.lower() not in declared:
                raise PeakhouseError(
                    f"{model.label}: {model.name} has no column '{name}'.{did_you_mean(name, declared)} "
                    f"Its columns are: {', '.join(declared)}."
                )
            types[name] = declared.get(name.lower()) or _inferred_type(connection, name)
        query = cast_cells(connection, "csv_cells", types, model.label)
        run(connection, f"create or replace temporary table csv_rows as {query}")
    finally:
        connection.unregister("csv_cells")
    return "select * from temp.csv_rows"


def _lone_column(model: Model) -> list[str]:
    """In a table of the user's own, one word on the first line is the only column's name, and not a title."""
    with model.path.open(encoding="utf-8-sig", errors="replace") as file:
        return re.findall(r'^"?(\w+)"?\s*$', file.readline(200))


def _inferred_type(connection: DuckDBPyConnection, name: str) -> str:
    """The first type that holds every cell without loss. Codes with a leading zero stay text."""
    cell = f"nullif(trim({identifier(name)}), '')"
    patterns = {
        "bigint": r"-?(0|[1-9]\d{0,17})",
        "double": r"-?(0|[1-9]\d*)?(\.\d+)?([eE][-+]?\d+)?",
        "boolean": "(?i)true|false",
        "date": r"\d{4}-\d\d-\d\d",
        "timestamp": r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?",
    }
    tests = ", ".join(
        f"bool_and(regexp_full_match({cell}, '{pattern}') and try_cast({cell} as {type_}) is not null)"
        f" filter ({cell} is not null)"
        for type_, pattern in patterns.items()
    )
    [fits] = run(connection, f"select {tests} from csv_cells")
    return next((type_ for type_, fit in zip(patterns, fits, strict=True) if fit), "varchar")
