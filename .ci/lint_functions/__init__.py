"""The models' Jinja functions for sqlfluff, which renders each file alone: every table exists, and settings
have their defaults.
"""

from functools import reduce

from peakhouse.engine.batches import in_batch as in_batch
from peakhouse.engine.templates import as_user_value
from peakhouse.project.settings import Settings

_DEFAULTS = as_user_value(Settings(timezone="UTC", holidays="US").model_dump(by_alias=True))


def ref(name: str) -> str:
    return name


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
