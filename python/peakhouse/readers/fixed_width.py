"""Files without a header, whose fields are known by their place: in the line, or among its cells."""

import csv
import re
from collections.abc import Mapping
from dataclasses import dataclass

from peakhouse.errors import PeakhouseError
from peakhouse.readers.publishers import Prepared, hours_clock
from peakhouse.readers.sheets import Sheet


@dataclass(frozen=True)
class Field:
    """Columns `first` to `last` of a line, counted from 1; or with no `last`, the cell of that number."""

    first: int
    last: int | None = None
    missing: str = ""
    suffix: str = ""
    """Such as e-1, for tenths."""

    def of(self, line: str, cells: list[str]) -> str:
        """The field's text, with the X or - that begins a negative number as a plain sign."""
        text = (line[self.first - 1 : self.last] if self.last else "".join(cells[self.first - 1 : self.first])).strip()
        if not text or re.fullmatch(f"{self.missing}|-+", text):
            return ""
        return re.sub(r"^[X-] *", "-", text) + self.suffix


@dataclass(frozen=True)
class FixedLayout:
    """The pattern that every line of readings fits, and its fields."""

    line: str
    fields: Mapping[str, Field]
    between: str | None = None

    def fits(self, lines: list[str]) -> bool:
        """Whether most of a file's first lines are of this layout."""
        return 2 * sum(bool(re.match(self.line, line)) for line in lines) > sum(bool(line.strip()) for line in lines)

    def sheet(self, label: str, lines: list[str], skipped: int = 0) -> Sheet:
        """The fields of every line. Lines of words are titles; any other misfit is an error."""
        rows, pattern = {}, re.compile(self.line)
        for number, line in enumerate(lines[skipped:], start=skipped + 1):
            if pattern.match(line):
                cells = line.split(self.between)
                rows[number] = [field.of(line, cells) for field in self.fields.values()]
            elif line.lstrip()[:1].isdigit():
                raise PeakhouseError(f"{label}, row {number}: the line is not laid out like the others. Mend it.")
        columns = list(zip(*rows.values(), strict=True)) or [()] * len(self.fields)
        return Sheet.of(label, dict(zip(self.fields, columns, strict=True)), list(rows))


CD144 = FixedLayout(
    r"\d{5}\d\d[01 ]\d[0-3 ]\d[0-2 ]\d[-X\d ]{3}.{30}[-X\d ]{3}",
    {
        "station": Field(1, 5),
        "year": Field(6, 7),
        "month": Field(8, 9),
        "day": Field(10, 11),
        "time": Field(12, 13, suffix=":00"),
        "dew point": Field(36, 38),
        "wind speed": Field(41, 42),
        "dry bulb": Field(47, 49),
        "wet bulb": Field(50, 52),
        "humidity": Field(53, 55),
    },
)
ISD_LITE = FixedLayout(
    r"\d{4}\s+\d\d?\s+\d\d?\s+\d\d?(\s+-?\d+){8}\s*$",
    {
        "year": Field(1),
        "month": Field(2),
        "day": Field(3),
        "time": Field(4, suffix=":00"),
        "dry bulb": Field(5, missing="-9999", suffix="e-1"),
        "dew point": Field(6, missing="-9999", suffix="e-1"),
        "wind speed": Field(9, missing="-9999", suffix="e-1"),
    },
)
EPW = FixedLayout(
    r"\d{4},\d\d?,\d\d?,\d\d?(,[^,]*){18}",
    {
        "year": Field(1),
        "month": Field(2),
        "day": Field(3),
        "hour ending": Field(4),
        "dry bulb": Field(7, missing=r"99\.9+0*|999.*"),
        "dew point": Field(8, missing=r"99\.9+0*|999.*"),
        "humidity": Field(9, missing="999.*"),
        "total solar": Field(14, missing="9999.*"),
        "direct solar": Field(15, missing="9999.*"),
        "wind speed": Field(22, missing="999.*"),
    },
    between=",",
)


def epw(label: str, lines: list[str]) -> Prepared:
    """An EnergyPlus file, whose first line gives the place and its offset."""
    place = [*next(csv.reader(lines[:1])), *[""] * 9]
    found = {"clock": hours_clock(label, place[8].strip()), "station": place[1], "longitude": place[7]}
    return EPW.sheet(label, lines, skipped=1), found
