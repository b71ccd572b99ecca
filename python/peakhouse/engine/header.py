"""The comment at the top of a model: purpose, grain and column notes."""

import re
import tomllib
from dataclasses import dataclass, fields
from functools import cache
from typing import Any

from peakhouse import resources
from peakhouse.errors import PeakhouseError, did_you_mean

_CHOICES = {
    "kind": ("table", "view"),
    "joins": ("planned", "as_written"),
    "scenarios": ("together", "apart", "shared"),
    "severity": ("fail", "warn", "note"),
    "severity_as_of": ("fail", "warn", "note"),
    "backtest": ("true_weather", "blind", "ahead"),
    "when": ("test_year", "as_of", "ahead"),
}
_HEADER = re.compile(r"\s*/\*\s*(purpose:.*?)\*/", re.DOTALL)
_COLUMN = re.compile(r"(\w+)\s*([^:]*?)\s*(?::\s*(.*))?")
_DDL_COLUMN = re.compile(r"^ {4}(\w+) ([\w\[\]]+),?(?: +-- (.*))?$", re.MULTILINE)


@dataclass(frozen=True)
class Column:
    """A documented column. An empty type leaves the query's own."""

    name: str
    type: str
    note: str


@dataclass(frozen=True)
class Header:
    """What a SQL file says about itself."""

    purpose: str = ""
    grain: tuple[str, ...] = ()
    kind: str = "table"
    joins: str = "planned"
    """With `as_written`, rows flow through the joins in their order, and only each one's right side is held."""
    batches: str = ""
    """A `schema.table.column` upstream that lists the first key of the grain. The table is built ten at a time."""
    scenarios: str = "together"
    """With `apart`, a scenario's rows come from that scenario's rows of its parents alone, and are rebuilt alone.
    `shared` marks a view in which scenarios share rows: it is read to learn which of them changed."""
    columns: tuple[Column, ...] = ()
    severity: str = "fail"
    severity_as_of: str = ""
    """Takes its place under `as_of`, for an audit of an input that the date may hide and the plan can do without."""
    remedy: str = ""
    enabled_by: str = ""
    filled_by: str = ""
    backtest: str = ""
    """Marks a model that a backtest builds once for each test year, and says what it may know of that year."""
    test_years: str = ""
    """The table of the years for which such a model can be built."""
    cuts: tuple[str, ...] = ()
    """The tables from which a holdout hides the future."""
    when: str = "test_year"
    """Where a holdout applies: in a backtest's test year, under `as_of`, or at an origin of `backtest --ahead`."""
    published_as: str = ""
    """The view in `mart` that presents this table."""
    was: tuple[str, ...] = ()
    """The names that earlier releases gave it. They stay, as views, and a project can still use or replace them."""
    for_each: tuple[str, ...] = ()
    """The file is one model for each of these words, which replaces `each` in its name and `{each}` in its text.
    Its `was` then has a name for each."""


_KEYS = tuple(field.name for field in fields(Header))


@cache
def glossary() -> dict[str, list[str]]:
    """The type and note of each column name that means the same everywhere."""
    paths = sorted((resources.SQL / "columns").glob("*.toml"))
    return tomllib.loads("\n".join(path.read_text(encoding="utf-8") for path in paths))


def words_of(text: str) -> list[str]:
    """The words under a file's `for_each`, if it has that key."""
    header = _HEADER.match(text)
    listed = header and re.search(r"^for_each:(.*)", header[1], re.MULTILINE)
    return re.findall(r"\w+", listed[1]) if listed else []


def _for_word(text: str, file_name: str, model: str) -> str:
    """A `for_each` file as it reads for the word in a model's name. In its header, `{a|b}` is a for the first word."""
    words = words_of(text)
    word = max((word for word in words if word in model), key=len, default=None)
    if word is None:
        raise PeakhouseError(
            f"{file_name} is written for each of {', '.join(words)}. Put one of them in its name, in place of `each`."
        )
    header, end, body = text.replace("{each}", word).partition("*/")
    choices = r"\{" + r"\|".join(["([^{|}]*)"] * len(words)) + r"\}"
    return re.sub(choices, rf"\g<{words.index(word) + 1}>", header) + f"{end}{{% set each = '{word}' %}}{body}"


def split_header(text: str, file_name: str, model: str = "") -> tuple[Header | None, str]:
    """A file's header, if it has one, and the rest with its line numbers kept."""
    if words_of(text):
        text = _for_word(text, file_name, model)
    match = _HEADER.match(text)
    if not match:
        return None, text
    body = "\n" * match[0].count("\n") + text[match.end() :]
    entries = _entries(match[1], file_name)
    values: dict[str, Any] = {
        key: " ".join(" ".join(lines).split()) for key, lines in entries.items() if key != "columns"
    }
    for key, choices in _CHOICES.items():
        if values.get(key, choices[0]) not in choices:
            raise PeakhouseError(f"{file_name}: `{key}` is '{values[key]}'. Use one of: {', '.join(choices)}.")
    values |= {key: tuple(re.findall(r"[\w.]+", values.get(key, ""))) for key in ("grain", "was", "for_each", "cuts")}
    if "filled_by" in values:
        columns = tuple(_column(*parts) for parts in _DDL_COLUMN.findall(body))
    else:
        columns = _columns(entries.get("columns", []), file_name)
    return Header(columns=columns, **values), body


def _entries(text: str, file_name: str) -> dict[str, list[str]]:
    """Each key's lines. An indented line continues the key above it."""
    entries: dict[str, list[str]] = {}
    for line in filter(str.strip, text.splitlines()):
        if not line[0].isspace():
            key, _, line = line.partition(":")
            if key not in _KEYS:
                raise PeakhouseError(
                    f"{file_name}: '{key}' is not a header key.{did_you_mean(key, _KEYS)} "
                    "Indent a line that continues the one above."
                )
        entries.setdefault(key, []).append(line)
    return entries


def _columns(lines: list[str], file_name: str) -> tuple[Column, ...]:
    """Columns from lines of `name [type][: note]`. A line indented further continues a note."""
    lines = [line for line in lines if line.strip()]
    indents = [len(line) - len(line.lstrip()) for line in lines]
    joined: list[str] = []
    for line, indent in zip(lines, indents, strict=True):
        if indent > indents[0]:
            joined[-1] += " " + line.strip()
        else:
            joined.append(line.strip())
    columns = []
    for line in joined:
        match = _COLUMN.fullmatch(line)
        if not match:
            raise PeakhouseError(f"{file_name}: can't read the column '{line}'. Write `name type: note`.")
        columns.append(_column(*match.groups("")))
    return tuple(columns)


def _column(name: str, type_: str, note: str) -> Column:
    usual_type, usual_note = glossary().get(name, ("", ""))
    return Column(name, type_ or usual_type, note or usual_note)
