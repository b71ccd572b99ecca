"""A project's settings at a past origin: what a forecaster could have set then."""

from collections.abc import Collection, Mapping
from datetime import date
from typing import Any

from peakhouse.project.file import PROJECT_FILE, validate
from peakhouse.project.settings import Settings

_ENTERED = {
    "forecast": ("peak_mw", "growth_pct"),
    "plan": ("energy_mwh", "peak_mw", "growth_pct", "peak_growth_pct"),
    "sales_forecast": ("driver_growth_pct",),
    "design_peaks": ("growth_pct",),
    "class_peaks": ("base_year",),
}
_SPANS = {
    "climate": ("normal_years", "design_years"),
    "risk": ("weather_years",),
    "class_peaks": ("factor_years",),
    "monthly_peaks": ("years",),
}
_ALWAYS_LEFT_OUT = ("scenario", "plan_targets", "hourly_cases", "meters", "meter_list", "end_use")
_CLASS_PEAKS = ("class_energy", "class_peaks", "load_factors", "direct_loads", "peak_reductions")
_SALES = ("sales", "sales_equation", "sales_forecast", "block_loads", "conservation", *_CLASS_PEAKS)
_GOES_WITH = {"class_energy": _CLASS_PEAKS, "sales": _SALES, "weather": ("stations",), "load": ("layer",)}


def settings_at(
    tables: Mapping[str, Any], years: tuple[int, int], unknown_inputs: Collection[str], unknown_series: Collection[str]
) -> Settings:
    """The settings for a forecast of some `years`, made on the eve of the first.

    Whoever entered a figure or a layer may have known what came, so they are left out. Installed solar stays.
    """
    own = dict(tables)
    for name in {*_ALWAYS_LEFT_OUT, "class_energy", *unknown_inputs} & own.keys():
        for key in (name, *_GOES_WITH.get(name, ())):
            own.pop(key, None)
    for name in own.keys() & {*_ENTERED, *_SPANS}:
        later = [key for key in _SPANS.get(name, ()) if int(own[name].get(key, [0])[-1]) >= years[0]]
        own[name] = _without(own[name], [*_ENTERED.get(name, ()), *later])
    layers = own.get("layer", {}).items()
    own["layer"] = {
        name: _without(layer, ["capacity_mw"]) for name, layer in layers if layer and "installed_mw" in layer
    }
    own["forecast"] = {**own.get("forecast", {}), "years": list(years)}
    folds = own.get("fold_series", {})
    own["fold_series"] = {name: into for name, into in folds.items() if into not in unknown_series}
    own["retire_series"] = [*own.get("retire_series", ()), *sorted(folds.keys() - own["fold_series"].keys())]
    own["skip_series"] = [*own.get("skip_series", ()), *unknown_series]
    return validate({**own, "as_of": date(years[0] - 1, 12, 31)}, PROJECT_FILE)


def _without(table: Mapping[str, Any], keys: Collection[str]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if key not in keys}
