"""The Jinja environment in which models are rendered."""

import hashlib
import marshal
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import CodeType
from typing import Any

from jinja2 import StrictUndefined, TemplateSyntaxError, Undefined
from jinja2 import __version__ as jinja_version
from jinja2.sandbox import SandboxedEnvironment

from peakhouse import resources
from peakhouse.errors import PeakhouseError
from peakhouse.project.file import read_text
from peakhouse.sqltext import literal


class UserText(str):
    """Text from the project file. It compares as itself, and renders as a quoted SQL constant."""

    def __str__(self) -> str:
        return literal(self)


def as_user_value(value: Any) -> Any:
    """A setting, with all the text in it marked as the user's."""
    return _with_text(value, UserText)


def as_plain_value(value: Any) -> Any:
    """A setting with that mark taken off again, for Python code."""
    return _with_text(value, "".join)


def _with_text(value: Any, convert: Callable[[str], str]) -> Any:
    if isinstance(value, str):
        return convert(value)
    if isinstance(value, list):
        return [_with_text(item, convert) for item in value]
    if isinstance(value, dict):
        return {_with_text(key, convert): _with_text(item, convert) for key, item in value.items()}
    return value


def _as_sql(value: object) -> object:
    return value if isinstance(value, str | Undefined) else literal(value)


def _environment() -> SandboxedEnvironment:
    return SandboxedEnvironment(undefined=StrictUndefined, finalize=_as_sql, trim_blocks=True, lstrip_blocks=True)


@cache
def _compiled(text: str, label: str) -> CodeType:
    """Compiling costs far more than rendering, so the code is kept beside Python's own, where that is allowed."""
    key = hashlib.sha256(f"{_environment_hash()}\0{label}\0{text}".encode()).hexdigest()[:32]
    path = resources.PACKAGE / "__pycache__" / "templates" / f"{key}.{sys.implementation.cache_tag}"
    with suppress(OSError, EOFError, ValueError, TypeError):
        kept: CodeType = marshal.loads(path.read_bytes())
        return kept
    code = _compile(text, label)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch = path.with_suffix(f".{os.getpid()}")
        scratch.write_bytes(marshal.dumps(code))
        scratch.replace(path)
    return code


@cache
def _environment_hash() -> str:
    return hashlib.sha256(Path(__file__).read_bytes() + jinja_version.encode()).hexdigest()


def _compile(text: str, label: str) -> CodeType:
    try:
        return _environment().compile(text, label)
    except TemplateSyntaxError as error:
        raise PeakhouseError(f"{label}, line {error.lineno}: {error.message} Correct the template.") from None


class Renderer:
    """Renders templates with the given functions, and every macro, in scope."""

    def __init__(self, functions: Mapping[str, Callable[..., object]], macro_files: Iterable[Path]) -> None:
        self._environment = _environment()
        self.scope: dict[str, Any] = {**self._environment.globals, **functions}
        for path in macro_files:
            template = self._template(read_text(path), f"sql/macros/{path.name}")
            # Shared, so that a macro can call one from a file that loads later.
            macros = vars(template.make_module(self.scope, shared=True))
            self.scope.update({name: macro for name, macro in macros.items() if not name.startswith("_")})

    def render(self, text: str, label: str) -> str:
        """The SQL that a template stands for."""
        return str(self._template(text, label).render()).strip().removesuffix(";")

    def _template(self, text: str, label: str) -> Any:
        return self._environment.template_class.from_code(self._environment, _compiled(text, label), self.scope)
