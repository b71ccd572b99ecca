"""The tables and typed lists of the sales forecast."""

from peakhouse.engine.feeds import Feed, feed_if_any, rows_feed
from peakhouse.inputs.tables import table_feed
from peakhouse.project.equations import by_variable
from peakhouse.project.file import Project
from peakhouse.project.sales_equations import left_side
from peakhouse.readers.fields import UNIT, Field

_PERIOD = Field("period", "period", required=True)
AREA = Field("area", aliases=("county", "zone", "region", "state", "district", "territory"))
_CLASS = Field("class", aliases=("customer_class", "rate_class", "revenue_class", "sector"), required=True)
_SERIES = (Field("fuel"), AREA, _CLASS, UNIT)
_SALES = Field("sales", "double", ("billed_sales", "energy", "usage", "volume", "consumption", "kwh", "mwh", "therms"))
_CUSTOMERS = Field("customers", "double", ("customer_count", "accounts", "meters", "consumers"))


def history(project: Project) -> Feed | None:
    """`[[sales]]`."""
    fields = (_PERIOD, *_SERIES, _SALES, _CUSTOMERS, Field("price", "double", ("average_price",)))
    return table_feed(project, "sales", project.settings.sales, fields, is_observed=True)


def drivers(project: Project) -> Feed | None:
    """`[[drivers]]`."""
    fields = (_PERIOD, AREA, Field("driver", aliases=("variable",)), Field("value", "double"))
    return table_feed(
        project, "drivers", project.settings.drivers, fields, others=("driver", "value"), is_observed=True
    )


def degree_days(project: Project) -> Feed | None:
    """`[[monthly_degree_days]]`."""
    sources = project.settings.monthly_degree_days
    return table_feed(
        project, "monthly_degree_days", sources, (_PERIOD, AREA), others=("variable", "value"), is_observed=True
    )


def read_schedule(project: Project) -> Feed | None:
    """`[[read_schedule]]`."""
    fields = (
        Field("read_date", "date", ("meter_read_date", "date"), required=True),
        Field("period", "period"),
        Field("cycle", aliases=("billing_cycle", "bill_cycle"), required=True),
        Field("fuel"),
        _CUSTOMERS,
    )
    return table_feed(project, "read_schedule", project.settings.read_schedule, fields)


def block_loads(project: Project) -> Feed | None:
    """`[[block_loads]]`."""
    times = (Field("start", "period", ("from",), required=True), Field("until", "period", ("end", "to")))
    fields = (*times, *_SERIES, Field("from_class"), _SALES, _CUSTOMERS)
    return table_feed(project, "block_loads", project.settings.block_loads, fields)


def conservation(project: Project) -> Feed | None:
    """`[[conservation]]`."""
    fields = (_PERIOD, *_SERIES, Field("savings", "double", ("conservation", "saved"), required=True))
    return table_feed(project, "conservation", project.settings.conservation, fields)


def areas(project: Project) -> Feed | None:
    """`[sales_forecast] areas` and `lone_areas`."""
    rows = project.settings.sales_forecast.links()
    return rows_feed(rows) if project.settings.planned_sales_equations else None


def equations(project: Project) -> Feed | None:
    """`[[sales_equation]]`, and the default equations."""
    rows = []
    for number, planned in enumerate(project.settings.planned_sales_equations, start=1):
        equation, design = planned.equation, planned.design
        rows.append(
            (
                *(number, planned.role, equation.one_line, *left_side(design)),
                *(equation.fuel, listed(equation.area), listed(equation.class_)),
                *(*equation.arma, *equation.sample_span()),
                *(equation.half_life_years, equation.anchor_months, equation.trend_share),
                *([getattr(t, part) for t in design.terms] for part in ("name", "group", "variables", "lag_weights")),
                *(planned.typed, design.variables, by_variable(equation.signs, design), design.longest_lag),
            )
        )
    return feed_if_any(rows)


def listed(names: str | list[str] | None) -> list[str] | None:
    """One name or several, as a list."""
    return [names] if isinstance(names, str) else names
