"""How a scenario's tables are laid over its parent's, before either is validated."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import InitErrorDetails

from peakhouse.errors import did_you_mean

BASE = "base"
EVERY_SERIES = "*"
BY_SERIES = ("energy", "peaks", "shape", "area", "growth_pct", "peak_growth_pct")
"""The keys that take one value, or a table by series."""

_RESERVED = {
    BASE: "the base scenario's keys go under [plan], and its layers under [layer.NAME]. Move them.",
    "[forecast]": "plan.entered uses this name for the keys under [forecast]. Choose another.",
    "history": "mart.load_profile uses this name for measured load. Choose another.",
}


def resolve_scenarios(tables: Mapping[str, Any]) -> dict[str, Any]:
    """Every scenario's tables with all that it inherits, `base` first. Base inherits from `[forecast]`."""
    typed = tables.get("scenario", {})
    if not isinstance(typed, Mapping):
        raise _refusal("write each scenario as a table, such as [scenario.high].")
    forecast = _table(tables.get("forecast"))
    root = _laid_over({}, {key: forecast[key] for key in ("peak_mw", "growth_pct") if forecast.get(key) is not None})
    resolved = {BASE: {**_laid_over(root, _table(tables.get("plan"))), "layer": _table(tables.get("layer"))}}

    def resolve(name: str, children: tuple[str, ...]) -> dict[str, Any]:
        if name not in resolved:
            parent = typed[name].get("parent", BASE)
            if parent not in [BASE, *typed]:
                hint = did_you_mean(str(parent), [BASE, *typed]) or " Name another scenario, or leave the key out."
                raise _refusal(f"there is no scenario '{parent}'.{hint}", name, "parent")
            if parent in (*children, name):
                circle = " -> ".join([*children, name, parent])
                raise _refusal(f"these scenarios inherit from each other: {circle}. Remove a link.", name, "parent")
            inherited = {**resolve(parent, (*children, name)), "description": "", "parent": parent}
            resolved[name] = _laid_over(inherited, typed[name])
        return resolved[name]

    for name, table in typed.items():
        if name in _RESERVED or not name.strip():
            raise _refusal(_RESERVED.get(name, "a scenario needs a name. Give it one."), name)
        if not isinstance(table, Mapping):
            raise _refusal("write each scenario as a table, such as [scenario.high].", name)
    return {name: resolve(name, ()) for name in (BASE, *typed)}


def _laid_over(inherited: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """As `merged`, where a table by series leaves the other series their inherited single value."""
    spread = {
        key: {EVERY_SERIES: inherited[key]}
        for key in BY_SERIES
        if isinstance(own.get(key), Mapping) and not isinstance(inherited.get(key, {}), Mapping)
    }
    return merged({**inherited, **spread}, own)


def merged(inherited: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """Tables merge key by key, `false` removes what was inherited, and any other value replaces it."""
    result = {str(key): value for key, value in inherited.items()}
    for key, value in ((str(key), value) for key, value in own.items()):
        if value is False and not isinstance(result.get(key, False), bool):
            del result[key]
        elif isinstance(value, Mapping):
            result[key] = merged(_table(result.get(key)), value)
        else:
            result[key] = value
    return result


def _table(value: object) -> Mapping[str, Any]:
    return value if isinstance(value, Mapping) else {}


def _refusal(message: str, *place: str) -> ValidationError:
    detail = InitErrorDetails(type="value_error", loc=("scenario", *place), input=None, ctx={"error": message})
    return ValidationError.from_exception_data("Settings", [detail])
