"""The tables and typed lists of class peaks. Once the method is asked for, a table with no source is empty."""

from peakhouse.engine.feeds import Feed, feed_if_any, rows_feed
from peakhouse.inputs.tables import table_feed
from peakhouse.project.file import Project
from peakhouse.readers.fields import UNIT, Field

_YEAR = Field("year", "integer", ("yr", "calendar_year"), required=True)
_CLASS_NAMES = ("customer_class", "revenue_class", "sector")
_LINE = (Field("class", aliases=_CLASS_NAMES, required=True), Field("rate", aliases=("tariff", "rate_schedule")))
# The columns that name their unit come first, so that `energy` does not take one of them.
_ENERGY = (
    *(Field(f"energy_{unit}", "double", (f"sales_{unit}", unit)) for unit in ("mwh", "gwh", "kwh")),
    Field("energy", "double", ("sales",)),
    UNIT,
)


def _power(name: str, *others: str) -> list[Field]:
    return [Field(f"{name}_{unit}", "double", (*(f"{each}_{unit}" for each in others), unit)) for unit in ("mw", "kw")]


def _table(project: Project, key: str, *fields: Field) -> Feed | None:
    feed = table_feed(
        project, key, getattr(project.settings, key), fields, is_observed=key in ("load_factors", "past_peaks")
    )
    return feed or (rows_feed([]) if project.settings.has_class_peaks else None)


def energy(project: Project) -> Feed | None:
    """`[[class_energy]]`."""
    return _table(project, "class_energy", _YEAR, *_LINE, *_ENERGY)


def load_factors(project: Project) -> Feed | None:
    """`[[load_factors]]`."""
    factor = (Field("load_factor", "double", ("factor", "annual_load_factor")), Field("adjustment", "double"))
    year = Field("year", "integer", _YEAR.aliases)
    return _table(project, "load_factors", year, *_LINE, *factor, *_ENERGY, *_power("demand", "band"))


def direct_loads(project: Project) -> Feed | None:
    """`[[direct_loads]]`."""
    names = (Field("name", aliases=("customer", "load"), required=True), Field("class", aliases=_CLASS_NAMES))
    kind = Field("kind", aliases=("type",))
    return _table(project, "direct_loads", _YEAR, *names, kind, *_power("demand", "peak", "load"))


def reductions(project: Project) -> Feed | None:
    """`[[peak_reductions]]`."""
    names = (Field("name", aliases=("programme", "program"), required=True), Field("class", aliases=_CLASS_NAMES))
    kind = Field("kind", aliases=("type", "status"), required=True)
    return _table(project, "peak_reductions", _YEAR, *names, kind, *_power("reduction", "savings", "demand"))


def past_peaks(project: Project) -> Feed | None:
    """`[[past_peaks]]`."""
    return _table(
        project,
        "past_peaks",
        Field("date", "date", ("peak_date",)),
        Field("period", "period"),
        Field("day", aliases=("day_of_month",)),
        Field("hour_starting", "integer", ("hour_beginning", "hour_of_day")),
        Field("hour_ending", "integer", ("he",)),
        Field("series"),
        Field("season"),
        *_power("peak", "demand", "load"),
        Field("cdd", "double", ("cooling_degree_days",)),
        Field("hdd", "double", ("heating_degree_days",)),
    )


def named_classes(project: Project) -> Feed | None:
    """The classes that `[class_peaks]` names."""
    keys = project.settings.class_peaks
    losses = keys.loss_pct if isinstance(keys.loss_pct, dict) else {}
    rows: list[tuple[str, str, float | None]] = [("loss_pct", name, loss) for name, loss in losses.items()]
    rows += [(key, name, None) for key in ("driving_classes", "off_peak_classes") for name in getattr(keys, key)]
    return rows_feed(dict.fromkeys(rows)) if project.settings.has_class_peaks else None


def equations(project: Project) -> Feed | None:
    """`[class_peaks.weather_check]` and `[class_peaks.other_season]`, or their defaults."""
    keys, rows = project.settings.class_peaks, []
    for number, (key, (season, equation)) in enumerate(keys.equations().items(), start=1):
        design = equation.design()
        is_declared = bool(getattr(keys, key).formula or equation.coefficients)
        rows.append(
            (
                *(number, key, season, equation.one_line, design.left[0] == "log"),
                is_declared or (key == "weather_check" and keys.apply_weather_check),
                *(*equation.arma, *(day.year for day in equation.sample_span()), equation.degree_days),
                *([term.name for term in design.terms], equation.typed(design), design.variables),
            )
        )
    return rows_feed(rows) if project.settings.has_class_peaks else None


def seasons(project: Project) -> Feed:
    """`[peak_seasons]`."""
    keys, zone = project.settings.peak_seasons, project.settings.timezone
    sought = keys.sought_months(zone)
    return rows_feed(
        (month, season, place, -1 if month < months[0] else 0, month in sought)
        for season, months in keys.months(zone).items()
        for place, month in enumerate(months, start=1)
    )


def ratios(project: Project) -> Feed | None:
    """`[monthly_peaks] ratios`."""
    typed = project.settings.monthly_peaks.ratios
    rows = [(series, month, ratio) for series, year in typed.items() for month, ratio in enumerate(year, start=1)]
    return feed_if_any(rows)
