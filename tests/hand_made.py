"""A warehouse made by hand, whose every load can be worked out from its hour."""

from peakhouse.engine import warehouse
from peakhouse.sqltext import insert, literal, run

FORMULA, QUOTE = "=1+1", "O'Brien; --"
SCALES = {FORMULA: 1, QUOTE: 2}

# Gross load is 100 MW and the wall clock's hour, so it peaks at 23:00; on 15 July, 12:00 has 50 MW more. The second
# series is twice the first. Solar takes its size off 12:00. The high scenario has 10 MW more, and the decomposition 1.
TABLES = """
    create schema core; create schema plan; create schema layers; create schema mart;
    create table core.calendar_hour as
    select hour_start_utc, timezone({zone}, timezone('UTC', hour_start_utc)) as hour_start_local,
        hour_start_utc + to_hours({offset}) as hour_start_standard, year(hour_start_local) as year
    from range(timestamp '2023-12-30', timestamp '2026-01-03', interval 1 hour) as hours (hour_start_utc)
    where year in (2024, 2025);
    create table core.seasons as
    select month, if(month between 4 and 9, 'summer', 'winter') as season, -(month < 4)::integer as year_offset
    from range(1, 13) as months (month);
    create table plan.gross_hourly as
    select scenario, series, hour_start_utc, hour_start_local, (more + scale * (
        100 + hour(hour_start_local) + 50 * (strftime(hour_start_local, '%m-%d %H') = '07-15 12')::integer
    ))::double as load_mw
    from core.calendar_hour, (values ('base', 0), ('high', 10)) as scenarios (scenario, more),
        (values {scales}) as sizes (series, scale);
    create table layers.hourly as
    select scenario, series, 'solar' as layer, hour_start_utc,
        -{solar} * (hour(hour_start_local) = 12)::double as load_mw
    from plan.gross_hourly where {solar} > 0;
    create table mart.hourly_forecast as
    select *, null::double as lower_mw, null::double as upper_mw from (
        select scenario, 'plan' as method, series, hour_start_utc, hour_start_local,
            gross.load_mw + coalesce(layers.load_mw, 0) as load_mw
        from plan.gross_hourly as gross left join layers.hourly as layers using (scenario, series, hour_start_utc)
        union all
        select scenario, 'decomposition', series, hour_start_utc, hour_start_local, load_mw + 1
        from plan.gross_hourly where scenario = 'base'
    );
    create table mart.annual_forecast as
    select scenario, method, series, year(hour_start_local) as year, max(load_mw) as peak_mw,
        arg_max(hour_start_local, load_mw) as peak_hour_local, min(load_mw) as minimum_mw, sum(load_mw) as energy_mwh,
        avg(load_mw) / peak_mw as load_factor, count(*) as hours
    from mart.hourly_forecast group by all order by all;
    comment on column mart.annual_forecast.peak_mw is 'The highest hourly load.';
"""


def make_warehouse(directory, zone="America/Chicago", offset=-6, solar=0, scales=SCALES):
    """2024, which is a leap year, and 2025. There is no project file."""
    directory.mkdir(exist_ok=True)
    (directory / warehouse.WAREHOUSE_FILE).unlink(missing_ok=True)
    listed = ", ".join(f"({literal(name)}, {scale})" for name, scale in scales.items())
    settings = f'{{"timezone": "{zone}", "layer": {{"solar": {{"capacity_mw": {solar}}}}}}}'
    with warehouse.transaction(directory) as connection:
        run(connection, TABLES.format(zone=literal(zone), offset=offset, solar=solar, scales=listed))
        insert(connection, "meta.builds", [(1, "2024-01-01", 1, "0.1.0", "2.0.1", "3.11", [], settings)])
        insert(connection, "meta.build_inputs", [(1, "panels.csv", 10, f"{solar:064}"[::-1])])
    return directory


def energy(days, scale=1):
    """Gross load's energy in a year. In Chicago, spring skips 02:00 and autumn repeats 01:00."""
    return scale * (days * (2400 + 276) + 50 - 102 + 101)
