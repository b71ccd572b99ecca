"""The layers of every scenario, as tables.

Each table holds only what its readers need. Above all, the solar that is in the history has tables of its own, so that
a change to any other key leaves the fits as they are.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import TYPE_CHECKING, Any

from peakhouse.engine.feeds import Feed, feed_if_any, rows_feed
from peakhouse.errors import PeakhouseError
from peakhouse.inputs.layer_profiles import Profiles, layer_days
from peakhouse.project.layers import Layer

if TYPE_CHECKING:
    from peakhouse.project.file import Project

_ARRAY = ("latitude", "longitude", "tilt", "azimuth", "losses_pct", "dc_ac_ratio")
_RESPONSE = (
    *("cold_pct_per_c", "cold_below_c", "heat_kw_per_c", "heat_below_c", "backup", "backup_below_c", "cutoff_c"),
    *("replaces_electric_pct", "cooling_kw_per_c", "event_days", "event_weather"),
)
_AMOUNTS = ("capacity_mw", "fleet", "homes", "size_mw", "savings_mwh", "savings_pct", "scale")
_BY_WEATHER = ("solar", "vehicles", "heat_pumps", "demand_response")
_BRIDGE_ENDS = ("gross", "net")

Row = tuple[Any, ...]


@dataclass
class _Tables:
    """The rows of all the scenarios. Layers that answer the weather alike share one factor."""

    profiles: Profiles
    layers: list[Row] = field(default_factory=list)
    factors: dict[Row, None] = field(default_factory=dict)
    _names: dict[Row, str] = field(default_factory=dict)

    def add(self, scenario: str, name: str, layer: Layer) -> None:
        profile, managed = (self.profiles.name(name, *days) for days in layer_days(layer))
        factor = None
        model: Row = ()
        if layer.kind in _BY_WEATHER:
            curve = tuple(zip(*sorted(layer.cop.items()), strict=True))
            model = (
                layer.kind,
                profile if layer.kind == "solar" else None,
                *_values(layer, _ARRAY + _RESPONSE),
                *curve,
            )
            factor = self._names.setdefault(model, f"{name} {len(self._names) + 1}")
        measure = (
            "capacity_mw" if layer.installed_mw else next(key for key in _AMOUNTS if getattr(layer, key) is not None)
        )
        paths = (getattr(layer, measure), layer.installed_mw, layer.kwh_per_day, layer.managed_pct)
        for series, share in _shares(layer):
            self.layers.append(
                (
                    *(scenario, name, series, share, layer.kind, measure, factor),
                    *(None if layer.kind == "solar" else profile, managed),
                    *_values(layer, ("start", "delay_months", "ramp_months", "load_factor", "likelihood_pct")),
                    *(part for path in paths for part in _path(path)),
                    *(layer.class_, layer.loss_pct),
                )
            )
            if factor:
                self.factors[factor, series, *model] = None


def layers(project: Project) -> Feed | None:
    """Each scenario's layers."""
    return feed_if_any(_tables(project).layers)


def factors(project: Project) -> Feed | None:
    """How layers answer the weather."""
    tables = _tables(project)
    return rows_feed(tables.factors) if tables.layers else None


def profiles(project: Project) -> Feed | None:
    """The profiles that layers use, typed or from files."""
    tables = _tables(project)
    return tables.profiles.feed() if tables.layers else None


def past_solar(project: Project) -> Feed | None:
    """The solar that is in the history."""
    names = Profiles(project)
    return feed_if_any(
        (name, series, share, names.name(name, layer.profile), *_values(layer, _ARRAY), *_path(layer.installed_mw))
        for name, layer in _installed(project).items()
        for series, own_share in _shares(layer)
        for share in [own_share / (1 - (layer.loss_pct or 0) / 100)]
    )


def past_solar_profiles(project: Project) -> Feed | None:
    """The profiles of that solar."""
    names = Profiles(project)
    used = [names.name(name, layer.profile) for name, layer in _installed(project).items()]
    return names.feed() if any(used) else None


def _tables(project: Project) -> _Tables:
    tables = _Tables(Profiles(project))
    for scenario, name, layer in _applied(project):
        tables.add(scenario, name, layer)
    return tables


def _applied(project: Project) -> Iterator[tuple[str, str, Layer]]:
    """The layers of each scenario. History is the same in all of them, and so is the solar that is in it."""
    installed = _installed(project)
    standing = {name: layer.model_copy(update={"capacity_mw": None}) for name, layer in installed.items()}
    for scenario, keys in project.settings.scenario.items():
        for name, layer in (standing | _known(project, keys.layer)).items():
            if name in _BRIDGE_ENDS:
                raise PeakhouseError(f"peakhouse.toml, layer.{name}: mart.peak_bridge uses this name. Choose another.")
            past = installed.get(name)
            if layer.installed_mw != (past and past.installed_mw) or (
                past and (layer.series, layer.loss_pct) != (past.series, past.loss_pct)
            ):
                raise PeakhouseError(
                    f"peakhouse.toml, scenario.{scenario}.layer.{name}: scenarios share one history, so none can "
                    f"change `installed_mw`, or its `series` or `loss_pct`. Give those in [layer.{name}] alone."
                )
            yield scenario, name, layer


def _installed(project: Project) -> dict[str, Layer]:
    return {name: layer for name, layer in _known(project, project.settings.layer).items() if layer.installed_mw}


def _known(project: Project, layers: Mapping[str, Layer]) -> dict[str, Layer]:
    """The layers that apply, without the solar that was installed in years that end after `as_of`."""
    as_of, known = project.settings.as_of, {}
    for name, layer in layers.items():
        if as_of and layer.installed_mw:
            installed = {year: mw for year, mw in layer.installed_mw.items() if date(year, 12, 31) <= as_of}
            is_left = bool(installed) or layer.capacity_mw is not None
            known[name] = layer.model_copy(
                update={"installed_mw": installed or None, "enabled": layer.enabled and is_left}
            )
    return {name: layer for name, layer in {**layers, **known}.items() if layer.enabled}


def _shares(layer: Layer) -> Iterable[tuple[str | None, float]]:
    return layer.series.items() if isinstance(layer.series, dict) else [(layer.series, 1.0)]


def _path(amounts: Mapping[int, float] | float | None) -> tuple[list[int], list[float]]:
    """A path's years and amounts. One number has no year."""
    if not isinstance(amounts, Mapping):
        return [], [] if amounts is None else [amounts]
    return sorted(amounts), [amounts[year] for year in sorted(amounts)]


def _values(layer: Layer, keys: Iterable[str]) -> Row:
    return tuple(getattr(layer, key) for key in keys)
