"""The fields that a kind of plain table has."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal


@dataclass(frozen=True)
class Field:
    """A column of a plain table. It is found by its name or an alias, whatever the case, spacing or trailing unit."""

    name: str
    type: Literal["varchar", "double", "integer", "boolean", "date", "period"] = "varchar"
    aliases: tuple[str, ...] = ()
    required: bool = False
    """Whether the file must have the column. Its cells must then be filled too, unless they are doubles."""


UNIT = Field("unit", aliases=("units",))
STATED_UNIT = "#unit"
"""The column in which rows carry the unit that their header gave."""


@dataclass(frozen=True)
class Layout:
    """The fields of a kind of table, and the names of the two columns that its other columns are stacked into."""

    key: str
    fields: Sequence[Field]
    others: tuple[str, str] | None = None
    as_of: date | None = None
    """For a table of observations, the day after which its rows have no say in how it is read."""


def plain_name(name: str) -> str:
    """A column's name in lower case, with `_` between its words."""
    return re.sub(r"[\W_]+", "_", name.lower()).strip("_")
