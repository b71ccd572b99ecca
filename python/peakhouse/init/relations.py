"""What `init` notices among the series and stations that it has read, and the keys that it writes for them."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from peakhouse.init.writing import toml_key, toml_text
from peakhouse.sqltext import relation_kinds, run

# The largest series, if in nine hours of ten it is within 1% of the sum of all the others.
_TOTAL = """
    with readings as (
        select series, hour_start_utc, avg(load_mw) as load_mw
        from stage.load_readings where load_mw is not null group by all
    ),
    sizes as (
        select arg_max(series, (size, series)) as total, count(*) as count,
            list(series order by try_cast(series as bigint), series) as names
        from (select series, median(load_mw) as size from readings group by 1)
    ),
    hours as (
        select sum(load_mw) filter (series <> total) / sum(load_mw) filter (series = total) as ratio
        from readings, sizes group by hour_start_utc having count(*) = max(count)
    )
    select total, names from sizes
    where count > 2 and (select count(*) >= 24 and avg((abs(ratio - 1) < 0.01)::integer) >= 0.9 from hours)
"""
_SHARED_NUMBERS = """
    with stations as (
        select distinct station from raw.weather join raw.weather_files using (file_id)
        where path not in (select path from raw.load_files)
    )
    select station from stations
    where regexp_full_match(station, '\\d+') and station in (select series from raw.load)
        and (select count(*) from stations) > 1
    order by length(station), station
"""


@dataclass(frozen=True)
class Advice:
    """Notes for the user, and lines for the project file."""

    notes: tuple[str, ...] = ()
    text: str = ""


def total_among_series(connection: DuckDBPyConnection) -> Advice:
    """Top-level keys, commented out, that make a series which sums the others into their group."""
    if "raw.load" not in relation_kinds(connection) or not (found := run(connection, _TOTAL)):
        return Advice()
    [(total, names)] = found
    parts = [name for name in names if name != total]
    return Advice(
        (
            f"Note: {toml_text(total)} is the total of the other {len(parts)} series. It gets a forecast of its own, "
            "which theirs won't add up to, and an export of all the series counts the load twice. "
            "peakhouse.toml has two lines that make it their sum.",
        ),
        "# One series is the total of the others. To forecast it as their sum, take the # from these two lines.\n"
        f"# skip_series = {toml_text([total])}\n# groups.{toml_key(total)} = {toml_text(parts)}\n",
    )


def stations_numbered_like_series(connection: DuckDBPyConnection) -> Advice:
    """A `[stations]` table, so that a series does not take a station just because both are number 1."""
    existing = relation_kinds(connection)
    if not {"raw.load", "raw.weather"} <= existing.keys() or not (found := run(connection, _SHARED_NUMBERS)):
        return Advice()
    return Advice(
        (
            "Note: series and stations are both numbered, which need not pair them, so each series' stations will be "
            "chosen from its load. If you know them, name them under [stations].",
        ),
        '[stations]  # "auto" chooses from the load; a series with no line takes the station of its own name\n'
        + "".join(f'{name} = "auto"\n' for (name,) in found),
    )
