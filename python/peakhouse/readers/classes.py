"""A plain table with columns for each class, as in EIA-861M, as one with rows for each class."""

import re
from functools import reduce

import pyarrow as pa
import pyarrow.compute as pc

from peakhouse.readers.fields import STATED_UNIT, Layout, plain_name
from peakhouse.readers.units import amount_unit
from peakhouse.readers.words import MISSING


def stack_classes(cells: pa.Table, headings: dict[str, str], layout: Layout) -> pa.Table | None:
    """The table with a column `class`, if several classes are named before or after its fields, as in `Homes sales`."""
    fields = [field for field in layout.fields if field.type == "double"]
    spellings = [(each.name, each.name) for each in fields] + [
        (alias, each.name) for each in fields for alias in each.aliases
    ]
    classes: dict[str, dict[str, str]] = {}
    for name in headings:
        for spelling, field_name in spellings:
            if match := re.fullmatch(rf"(.+?)_{spelling}(?:_.*)?|{spelling}_(.+)", plain_name(name)):
                words = [word for word in (match[1] or match[2]).split("_") if not amount_unit(word)]
                classes.setdefault(" ".join(words), {}).setdefault(field_name, name)
                break
    classes = {name: columns for name, columns in classes.items() if name and fields[0].name in columns}
    if len(classes) < 2:
        return None
    taken = [column for columns in classes.values() for column in columns.values()]
    shared, parts = cells.drop_columns(taken), []
    for name, columns in classes.items():
        part = shared.append_column("class", pa.repeat(name, len(cells)))
        if unit := amount_unit(headings[columns[fields[0].name]]):
            part = part.append_column(STATED_UNIT, pa.repeat(unit, len(cells)))
        for field_name, column in columns.items():
            part = part.append_column(field_name, cells[column])
        # A class that was not kept in some years has no rows for them.
        texts = (pc.utf8_lower(pc.utf8_trim_whitespace(cells[column])) for column in columns.values())
        parts.append(part.filter(pc.invert(reduce(pc.and_, (pc.is_in(text, pa.array(MISSING)) for text in texts)))))
    return pa.concat_tables(parts, promote_options="default")
