"""The tables and typed lists of design peaks."""

from peakhouse.engine.feeds import Feed, feed_if_any, rows_feed
from peakhouse.inputs.sales import AREA, listed
from peakhouse.inputs.tables import table_feed
from peakhouse.project.equations import by_variable
from peakhouse.project.file import Project
from peakhouse.project.peak_equations import peak_form
from peakhouse.readers.fields import UNIT, Field


def send_out(project: Project) -> Feed | None:
    """`[[send_out]]`."""
    amount = Field("send_out", "double", ("sendout", "firm", "demand", "offtake", "throughput", "volume"), True)
    fields = (Field("day", "date", ("gas_day", "date", "gas_date"), required=True), AREA, UNIT, amount)
    return table_feed(project, "send_out", project.settings.send_out, fields, is_observed=True)


def peak_history(project: Project) -> Feed | None:
    """`[[peak_history]]`. The peak comes last, as it takes any free column whose name starts like it."""
    fields = (
        Field("peak_date", "date", ("peak_day",)),
        Field("period", "period"),
        *(Field("fuel"), AREA, UNIT),
        Field("hour_ending", "integer", ("peak_hour_ending", "peak_hour", "hour")),
        *(Field(f"temp_{unit}", "double", (f"peak_temp_{unit}", f"temperature_{unit}")) for unit in "cf"),
        Field("energy", "double", ("delivered",)),
        Field("coincident_peak", "double", ("coincident",)),
        Field("peak", "double", ("peak_load", "peak_demand")),
    )
    return table_feed(project, "peak_history", project.settings.peak_history, fields, is_observed=True)


def areas(project: Project) -> Feed | None:
    """`[design_peaks] areas` and `lone_areas`, or else those of the sales forecast."""
    settings = project.settings
    rows = settings.design_peaks.links() or settings.sales_forecast.links()
    return rows_feed(rows) if settings.planned_peak_equations else None


def equations(project: Project) -> Feed | None:
    """`[[peak_equation]]`, and the default equations."""
    rows = []
    for number, planned in enumerate(project.settings.planned_peak_equations, start=1):
        equation, design = planned.equation, planned.design
        rows.append(
            (
                *(number, planned.role, equation.one_line, *peak_form(design)),
                *(equation.fuel, listed(equation.area), equation.coincident, equation.lone),
                *(*equation.arma, *equation.sample_span(), equation.half_life_years),
                *([term.name for term in design.terms], [term.group for term in design.terms], planned.typed),
                *(design.variables, by_variable(equation.at_design, design), by_variable(equation.signs, design)),
            )
        )
    return feed_if_any(rows)
