"""The models' Jinja functions and macros for sqlfluff, which renders each file alone: every table exists,
settings have their defaults, and a `for_each` file is read for load.
"""

import gc
from functools import reduce

from peakhouse.engine.batches import in_batch
from peakhouse.engine.catalog import bundled_catalog
from peakhouse.engine.templates import Renderer, as_user_value
from peakhouse.project.settings import Settings

# sqlfluff makes many objects and little garbage.
gc.set_threshold(200_000)

_DEFAULTS = as_user_value(Settings(timezone="UTC", holidays="US").model_dump(by_alias=True))
_EACH = "load"


def ref(name: str) -> str:
    return name.replace("{each}", _EACH)


def has(name: str) -> bool:
    return True


def matching(pattern: str) -> list[str]:
    return ["any_schema.any_table"]


def setting(key: str) -> object:
    return reduce(lambda table, part: table[part], key.split("."), _DEFAULTS)


def udf(name: str, of_series: bool = False) -> str:
    return name.rpartition(".")[2]


def step(name: str, queries: dict[str, str], **options: object) -> str:
    return "step_1"


def need(condition: object, what: str) -> str:
    return ""


def fold() -> dict[str, object]:
    return {"test_year": 2020, "first_year": 2017, "is_blind": False}


def replaced_macros() -> list[list[str]]:
    return [["name", "file.sql"]]


def backtest() -> dict[str, object]:
    return {"years_ahead": 10}


_FUNCTIONS = (ref, has, matching, setting, udf, step, need, fold, backtest, in_batch, replaced_macros)
SCOPE = Renderer({function.__name__: function for function in _FUNCTIONS}, bundled_catalog().macros).scope
SCOPE["each"] = _EACH
