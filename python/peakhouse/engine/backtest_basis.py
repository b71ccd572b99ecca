"""What a backtest's scores rest on, and whether that has changed since it ran."""

from dataclasses import replace

from duckdb import DuckDBPyConnection

from peakhouse.engine.graph import Fold, Graph, digest
from peakhouse.project.inheritance import BASE
from peakhouse.sqltext import records, relation_kinds


def backtest_fingerprint(whole: Graph, test_year: int, ahead: int | None) -> str:
    """A hash of the models that a backtest builds for one year, without the entered figures that none of them sees."""
    settings = whole.project.settings
    unseen: dict[str, object] = {"peak_mw": {}, "growth_pct": None}
    forecast = settings.forecast.model_copy(update={**unseen, "years": [test_year] * 2})
    base = settings.scenario[BASE].model_copy(update={**unseen, "energy_mwh": {}})
    settings = settings.model_copy(update={"forecast": forecast, "scenario": {BASE: base}})
    fold = None if ahead else Fold(test_year, test_year)
    graph = Graph(replace(whole.project, settings=settings), whole.catalog, for_backtest=True, fold=fold, ahead=ahead)
    kinds = ("ahead",) if ahead else ("true_weather", "blind")
    tested = (graph.node(name) for name, model in graph.catalog.models.items() if model.header.backtest in kinds)
    return digest(*(node.fingerprint for node in tested if not node.needs))


def stale_backtest(connection: DuckDBPyConnection, graph: Graph) -> str:
    """A warning for each backtest in the warehouse that the project would no longer give; empty if there is none."""
    if "meta.backtests" not in relation_kinds(connection):
        return ""
    latest = {
        bool(row.get("years_ahead")): row for row in records(connection, "from meta.backtests order by backtest_id")
    }
    warnings = []
    for last in latest.values():
        ahead = last.get("years_ahead")
        if last.get("fingerprint") != backtest_fingerprint(graph, last["test_years"][-1], ahead):
            warnings.append(
                f"The backtest of {last['started_utc']:%Y-%m-%d} is out of date: it was run with other settings, files "
                f"or models. Run `peakhouse backtest{f' --ahead {ahead}' if ahead else ''}`."
            )
    return " ".join(warnings)
