"""A table of text cells as a file holds it, each row with its number."""

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from peakhouse.errors import NoColumn, PeakhouseError, did_you_mean
from peakhouse.readers.header import Rows
from peakhouse.readers.words import is_figure, is_missing, key, tidy

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_SAMPLED = 150


@dataclass(frozen=True)
class Sheet:
    """One table: a CSV file, a workbook's sheet, or the fields of fixed-width lines."""

    label: str
    names: list[str]
    columns: list[pa.ChunkedArray]
    rows: Integers
    name: str = ""
    """Its name in its workbook or archive."""
    titles: Rows = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    separator: str = ""

    @classmethod
    def of(cls, label: str, columns: Mapping[str, Sequence[str]], rows: Sequence[int]) -> "Sheet":
        """A sheet from lists of cells."""
        arrays = [pa.chunked_array([cells], pa.string()) for cells in columns.values()]
        return cls(label, list(columns), arrays, np.array(rows, np.int64))

    @cached_property
    def title(self) -> str:
        """The text above the header."""
        return "\n".join(" ".join(filter(None, row)) for row in self.titles)

    @cached_property
    def samples(self) -> list[list[str]]:
        """For each column, the cells with a value among some from the top and some from all over."""
        count = len(self.rows)
        picks = np.unique(
            np.array([*range(min(count, _SAMPLED // 3)), *(np.arange(_SAMPLED) * 0.6180339887 % 1 * count)], np.int64)
        )
        cells = (column.take(picks[:count]).to_pylist() for column in self.columns)
        return [[cell for cell in map(str.strip, column) if not is_missing(cell)] for column in cells]

    def heading(self, column: int) -> str:
        """A column's name, with any unit written below it."""
        return f"{self.names[column]} {self.units[column] if self.units else ''}".strip()

    def note(self, column: int) -> str:
        """What a line above the table says of a column, as in `T = air temperature, in 0.1 C`."""
        name = re.escape(self.names[column].lstrip("# "))
        line = re.search(rf"(?m)^[#*\d -]*{name}(?: ?[=:]| (?=[A-Z].*\()) ?(.*)", self.title) if name else None
        return html.unescape(line[1]) if line else ""

    def has_figures(self, column: int) -> bool:
        """Whether most of a column's cells are numbers or dates."""
        return 2 * sum(map(is_figure, self.samples[column])) > len(self.samples[column])

    def has_numbers(self, column: int) -> bool:
        """Whether most of a column's cells are numbers, and not labels such as 1SAG07 or 15min that begin like one."""
        is_code = sum(bool(re.match(r"\d+([A-Za-z]{2,}\d| ?min)", cell)) for cell in self.samples[column][:9]) > 4
        return self.has_figures(column) and not is_code

    def position(self, name: str) -> int | None:
        """The first column of a name, however it is spelled."""
        return next((n for n, each in enumerate(self.names) if key(each) == key(name)), None)

    def find(self, name: str, setting: str) -> int:
        """The one column that a setting names."""
        found = [n for n, each in enumerate(self.names) if each == tidy(name)]
        found = found or [n for n, each in enumerate(self.names) if key(each) == key(name)]
        if not found:
            raise NoColumn(
                f"{self.label} has no column '{name}'.{did_you_mean(name, self.names)} Its columns are: "
                f"{self.listed()}. Set `{setting}` in peakhouse.toml to one of them.",
                setting,
            )
        if len(found) > 1:
            raise PeakhouseError(f"{self.label} has two columns named '{name}'. Rename one of them.")
        return found[0]

    def listed(self) -> str:
        """Its columns' names, for a message."""
        names = [name[:60] for name in self.names if name]
        return ", ".join(names[:40]) + (", ..." if len(names) > 40 else "")

    def cells(self, index: int) -> list[str]:
        """One row."""
        return [tidy(column[int(index)].as_py()) for column in self.columns]

    def where(self, keep: Flags) -> "Sheet":
        """Some of its rows."""
        if keep.all():
            return self
        return replace(self, columns=[column.filter(keep) for column in self.columns], rows=self.rows[keep])

    def with_column(self, name: str, cells: pa.ChunkedArray) -> "Sheet":
        """With a column added, or put in place of the one of that name."""
        at = self.position(name)
        if at is None:
            units = self.units and [*self.units, ""]
            return replace(self, names=[*self.names, name], columns=[*self.columns, cells], units=units)
        return replace(self, columns=[*self.columns[:at], cells, *self.columns[at + 1 :]])

    def with_distinct_names(self) -> "Sheet":
        """Tell apart columns of figures that share a name: by a label that follows each, or else by their order."""
        names = list(self.names)
        for name in {name for name in names if name and names.count(name) > 1}:
            twins = [n for n, each in enumerate(self.names) if each == name]
            if not any(re.fullmatch(r"-?[\d.,]+", cell) for cell in self.samples[twins[0]][:9]):
                continue
            labels = [str(n + 1) for n in range(len(twins))]
            for step in range(min(twins[1] - twins[0], len(names) - twins[-1]) - 1, 0, -1):
                cells = [set(self.samples[n + step]) for n in twins]
                texts = [text for each in cells for text in each if len(each) == 1 and re.search("[A-Za-z]", text)]
                labels = texts if len(set(texts)) == len(twins) else labels
            for n, label in zip(twins, labels, strict=True):
                names[n] = f"{name} ({label})"
        return self if names == self.names else replace(self, names=names)

    def fault(self, column: int, bad: Flags, problem: str) -> PeakhouseError:
        """The error for the first of a column's bad cells."""
        first, count = int(bad.argmax()), int(bad.sum())
        others = f" {count - 1:,} more cells in this column have the same fault." if count > 1 else ""
        text = self.cells(first)[column][:80]
        return PeakhouseError(
            f"{self.label}, row {self.rows[first]}: '{text}' in column '{self.names[column]}' {problem}{others}"
        )


def distinct(cells: pa.ChunkedArray | pa.Array) -> tuple[pa.Array, Integers]:
    """A column's distinct cells in the order they come, and which of them each row has."""
    coded = cells.dictionary_encode()
    coded = coded.combine_chunks() if isinstance(coded, pa.ChunkedArray) else coded
    return coded.dictionary, coded.indices.to_numpy()


def distinct_texts(cells: pa.ChunkedArray | pa.Array) -> tuple[list[str], Integers]:
    """The same, with the cells as tidy text."""
    values, codes = distinct(cells)
    return [tidy(text) for text in values.to_pylist()], codes


def usual_spellings(texts: list[str], codes: Integers) -> Integers:
    """What each tidy text stands for. A rare spelling that differs only in case or a full stop is the usual one."""
    counts, usual = np.bincount(codes), dict[str, int]()
    merged = np.arange(len(texts))
    for at in np.argsort(-counts, kind="stable").tolist():
        first = usual.setdefault(texts[at].casefold().rstrip("."), at)
        if texts[at] == texts[first] or 2 * counts[at] < counts[first]:
            merged[at] = first
    return merged


def flags(mask: pa.ChunkedArray | pa.Array) -> Flags:
    """An Arrow mask as a NumPy one."""
    return np.asarray(mask.to_numpy(zero_copy_only=False), bool)
