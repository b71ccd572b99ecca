"""The scenarios of the project file, as tables."""

from collections.abc import Iterator

from peakhouse.engine.feeds import Feed, rows_feed
from peakhouse.errors import PeakhouseError, offer_choices
from peakhouse.inputs.tables import table_feed
from peakhouse.project.file import PROJECT_FILE, Project
from peakhouse.project.inheritance import BASE, BY_SERIES, EVERY_SERIES
from peakhouse.project.plan import Period
from peakhouse.readers.fields import Field

_QUANTITIES = {"energy_mwh": "energy", "peak_mw": "peak"}


def scenarios(project: Project) -> Feed:
    """`[plan]` and each `[scenario.NAME]`."""
    return rows_feed(
        (name, own.parent, _lineage(project, name), own.description or None, own.sales_case, str(own.design))
        for name, own in project.settings.scenario.items()
    )


def picks(project: Project) -> Feed:
    """Each scenario's keys that go by series, and the layers that bear on what its sources may hold."""
    rows: list[tuple[str, str, str | None, str]] = []
    for name, scenario in project.settings.scenario.items():
        for key in (*BY_SERIES, "after_savings"):
            typed = getattr(scenario, key)
            by_series = typed if isinstance(typed, dict) else {} if typed is None else {EVERY_SERIES: typed}
            rows += [(name, key, None if each == EVERY_SERIES else each, str(pick)) for each, pick in by_series.items()]
        for label, layer in scenario.layer.items():
            members = list(layer.series) if isinstance(layer.series, dict) else [layer.series]
            rows += [(name, f"{layer.kind} layer", series, label) for series in members if layer.enabled]
    return rows_feed(rows)


def targets(project: Project) -> Feed:
    """`energy_mwh` and `peak_mw`, where a scenario's differ from its parent's."""
    typed = {name: dict(_typed(project, name)) for name in project.settings.scenario}
    rows = []
    for name, own in typed.items():
        inherited = typed.get(project.settings.scenario[name].parent or "", {})
        rows += [(name, *key, own.get(key)) for key in inherited | own if own.get(key) != inherited.get(key)]
    return rows_feed(rows)


def target_files(project: Project) -> Feed | None:
    """`[[plan_targets]]`."""
    fields = (
        Field("period", "period", required=True),
        Field("season"),
        Field("scenario"),
        Field("series", aliases=("zone", "area")),
        # A bare `energy` or `peak` is not taken, since its unit is unknown.
        Field("energy_mwh", "double", ("mwh",)),
        Field("peak_mw", "double"),
    )
    return table_feed(project, "plan_targets", project.settings.plan_targets, fields)


def _lineage(project: Project, name: str) -> list[str]:
    parent = project.settings.scenario[name].parent
    return [name, *(_lineage(project, parent) if parent else ())]


def _typed(project: Project, name: str) -> Iterator[tuple[tuple[str, str, int, str], float]]:
    settings, seasons = project.settings, project.settings.season_months
    place = f"{PROJECT_FILE}, {'plan' if name == BASE else f'scenario.{name}'}"
    for key, quantity in _QUANTITIES.items():
        for series, values in getattr(settings.scenario[name], key).items():
            for text, value in values.items():
                period = Period.named(text)
                if not period.part.isdigit() and period.part not in ("annual", *seasons):
                    raise PeakhouseError(
                        f"{place}.{key}.{series}.{text}: there is no season '{period.part}'."
                        f"{offer_choices(period.part, seasons)}"
                    )
                yield (series, quantity, *period), value
