"""The SQL of the meter jobs, rendered for a project."""

from dataclasses import asdict
from functools import cached_property, reduce
from typing import Any

from peakhouse import resources
from peakhouse.engine.catalog import MACROS
from peakhouse.engine.templates import Renderer, as_user_value
from peakhouse.meters.cells import Scale
from peakhouse.project.meters import MeterSource
from peakhouse.project.settings import Settings

RANGE_METERS = 2048
"""The mean number of meters that a job of the later rounds takes."""

_FOLDER = resources.SQL / "enduse" / "jobs"
_MACROS = [resources.SQL / MACROS / f"{name}.sql" for name in ("arithmetic", "meters", "time")]
_PARTS = ("readings", "lists", "days", "day_starts", "run_days", "contested_runs", "index")
_RANGES = ("members", "shape_sums", "matrix_sums", "month_sums", "totals")


class JobSql:
    """Queries by name, for each round of jobs."""

    def __init__(self, settings: Settings) -> None:
        self._zone = settings.timezone
        self._settings = as_user_value(settings.model_dump(by_alias=True, include={"timezone", "as_of", "end_use"}))
        self._parts: dict[str, dict[str, str]] = {}

    def for_parts(self, source: MeterSource) -> dict[str, str]:
        """The first round's queries for a source. `readings` comes in a version for each kind of stamp."""
        key = source.model_dump_json(exclude={"path"})
        if key not in self._parts:
            clock = "local" if source.clock == self._zone else source.clock
            values = {
                **as_user_value({"clock": clock, "date_format": source.date_format}),
                "is_end_stamped": source.is_end_stamped,
                "is_numbered": bool(source.hour_ending) and clock == "local",
                "is_power": source.is_power,
                **asdict(Scale.of(source)),
                "range_meters": RANGE_METERS,
            }
            self._parts[key] = self._render(_PARTS[1:], values) | {
                f"readings {kind}": self._render(_PARTS[:1], values | {"stamp_kind": kind})["readings"]
                for kind in ("text", "timestamp", "instant")
            }
        return self._parts[key]

    @cached_property
    def for_months(self) -> dict[str, str]:
        """The second round's."""
        others = {*_PARTS, *_RANGES} | (set() if self._settings["end_use"]["merge"] else {"merged_days"})
        names = sorted({path.stem for path in _FOLDER.glob("*.sql")} - others)
        return self._render(tuple(names), {})

    @cached_property
    def for_ranges(self) -> dict[str, str]:
        """The third round's."""
        return self._render(_RANGES, {})

    def exact_sum(self, column: str) -> str:
        """The models' own sum, which is the same in any order."""
        return self._exact_sum.replace("#", column)

    @cached_property
    def _exact_sum(self) -> str:
        return Renderer({}, _MACROS[:1]).render("{{ exact_sum('#') }}", "exact_sum")

    def _render(self, names: tuple[str, ...], values: dict[str, object]) -> dict[str, str]:
        scope: dict[str, Any] = {
            **values,
            "setting": lambda key: reduce(dict.__getitem__, key.split("."), self._settings),
        }
        renderer = Renderer(scope, _MACROS)
        return {
            name: renderer.render((_FOLDER / f"{name}.sql").read_text(encoding="utf-8"), f"{name}.sql")
            for name in names
        }
