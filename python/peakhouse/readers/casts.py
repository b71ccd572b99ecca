"""SQL that casts text cells strictly: a cell that does not fit its type is an error, never a guess."""

from collections.abc import Mapping

from duckdb import DuckDBPyConnection

from peakhouse.errors import PeakhouseError
from peakhouse.readers import ROW
from peakhouse.sqltext import identifier, run

_WHOLE_TYPES = ("tinyint", "smallint", "integer", "bigint")
_EXAMPLES = {"date": "2024-01-31", "timestamp": "2024-01-31 17:00", "double": "1234.5", "boolean": "true"}


def strict_cast(cell: str, type_: str) -> str:
    """SQL for a text cell as a type, or null where DuckDB would round it or drop part of it."""
    type_ = type_.lower()
    value = f"try_cast({cell} as {type_})"
    if type_ in _WHOLE_TYPES:
        return f"case when {value} = try_cast({cell} as double) then {value} end"
    if type_ == "double":
        return f"case when isfinite({value}) then {value} end"
    if type_ == "timestamp":
        return f"case when try_cast({cell} as timestamptz) = {value} then {value} end"
    return value


def cast_cells(connection: DuckDBPyConnection, cells: str, types: Mapping[str, str], label: str) -> str:
    """A query for a table of cells in the given types, once every cell is known to fit. Blanks are null."""
    texts = {name: f"nullif(trim({identifier(name)}), '')" for name in types}
    for name, type_ in types.items():
        misfits = run(
            connection,
            f"select {identifier(ROW)}, {texts[name]} from {cells} "
            f"where {texts[name]} is not null and {strict_cast(texts[name], type_)} is null order by 1 limit 1",
        )
        for row, text in misfits:
            raise PeakhouseError(
                f"{label}, row {row}: '{text}' in column '{name}' is not of type {type_.lower()}. "
                f"Write a value like {_EXAMPLES.get(type_.lower(), '12')}, or leave the cell empty."
            )
    items = ", ".join(f"try_cast({texts[name]} as {type_}) as {identifier(name)}" for name, type_ in types.items())
    return f"select {items} from {cells} where coalesce({', '.join(texts.values())}) is not null"
