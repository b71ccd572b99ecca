"""Read and validate a project's peakhouse.toml."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from peakhouse.errors import PeakhouseError, did_you_mean
from peakhouse.project.settings import Settings

PROJECT_FILE = "peakhouse.toml"
_DEEPEST = 20


@dataclass(frozen=True)
class Project:
    """A project folder and its validated settings."""

    directory: Path
    settings: Settings
    scheduler: str | None = None
    """The address of the Dask cluster that scans meter files. Results don't depend on it."""
    full_refresh: bool = False
    """Whether to distrust what earlier builds kept."""
    shared: dict[str, Any] = field(default_factory=dict, compare=False, repr=False)
    """What several feeds of one build have in common."""


def load_project(directory: Path) -> Project:
    """The project in a folder."""
    path = directory / PROJECT_FILE
    if not path.is_file():
        raise PeakhouseError(f"There is no {PROJECT_FILE} in {directory}. Run `peakhouse init` to write one.")
    return Project(directory.resolve(), validate(read_toml(path), PROJECT_FILE))


def read_text(path: Path) -> str:
    """A settings or SQL file's text, as Windows editors save it too."""
    return decoded(path.read_bytes(), path.name)


def decoded(data: bytes, name: str) -> str:
    """The text of such a file's bytes."""
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise PeakhouseError(f"{name}, line {line}: the text is not UTF-8. Save it as UTF-8.") from None
    return text.replace("\r\n", "\n")


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file's tables."""
    text = read_text(path)
    try:
        tables = tomllib.loads(text)
        _check_depth(tables, _DEEPEST)
    except RecursionError:
        raise PeakhouseError(
            f"{path.name} nests lists or tables over {_DEEPEST} deep, which no key takes. Look for repeated [, {{ or ."
        ) from None
    except tomllib.TOMLDecodeError as error:
        remedy = "Write paths with / in place of \\." if "\\" in text else "Text values need quotes."
        raise PeakhouseError(f"{path.name} is not valid TOML: {error}. Correct that line. {remedy}") from None
    return tables


def _check_depth(value: object, levels: int) -> None:
    """Dotted keys nest without limit in the parser, and would overflow the stack later."""
    if levels < 0:
        raise RecursionError
    for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        _check_depth(item, levels - 1)


def validate(tables: Mapping[str, Any], file_name: str) -> Settings:
    """Settings from parsed TOML, or one error that lists every wrong key."""
    try:
        return Settings.model_validate(tables)
    except ValidationError as error:
        problems: dict[str, list[str]] = {}
        for detail in sorted(error.errors(), key=lambda detail: detail["type"] != "extra_forbidden"):
            problems.setdefault(_place(detail, tables), []).append(_explain(detail))
        lines = [f"{file_name}{place and ', '}{place}: {' Or: '.join(causes)}" for place, causes in problems.items()]
        raise PeakhouseError("\n".join(lines)) from None


def _place(detail: ErrorDetails, tables: Any) -> str:
    """The key as the user wrote it, without the parts that pydantic adds for a choice of types."""
    place = ""
    for part in detail["loc"]:
        if isinstance(tables, list) and isinstance(part, int) and part < len(tables):
            place, tables = f"{place}[{part + 1}]", tables[part]
        elif isinstance(tables, Mapping) and part in tables:
            place, tables = f"{place}.{part}", tables[part]
    if detail["type"] == "missing":
        place += f".{detail['loc'][-1]}"
    return place.lstrip(".")


def _explain(detail: ErrorDetails) -> str:
    if detail["type"] == "extra_forbidden":
        return _explain_unknown_key(detail["loc"])
    if detail["type"] == "missing":
        return "this key is required. Add it."
    if detail["type"] == "value_error":
        return str(detail["ctx"]["error"])
    if detail["type"] == "list_type" and isinstance(detail["input"], Mapping):
        return f"write [[{detail['loc'][-1]}]] with double brackets."
    return f"{detail['msg'].replace('Input should', 'the value should')}, not {detail['input']!r}."


def _explain_unknown_key(location: tuple[int | str, ...]) -> str:
    section: type[BaseModel] = Settings
    for part in location[:-1]:
        if part in section.model_fields:
            section = next(sections_in(section.model_fields[str(part)].annotation), section)
    key = str(location[-1])
    if key in Settings.model_fields and section is not Settings:
        return "this key belongs at the top of the file, above the first [table]."
    known = [info.alias or name for name, info in section.model_fields.items()]
    return "unknown key." + (did_you_mean(key, known) or f" The keys here are: {', '.join(known)}.")


def sections_in(annotation: Any) -> Iterator[type[BaseModel]]:
    """The settings tables that a field's type holds."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from sections_in(argument)
