/*
purpose: When the plan's load peaks before and after layers, with its minimum and steepest rises, in the normal year.
    A season that the forecast holds only part of is left out.
grain: scenario, is_group, series, year, period
scenarios: apart
columns:
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: A season's name, or annual.
    gross_peak_mw double: The highest load before layers.
    gross_peak_hour_local timestamp: The start of its hour, on the wall clock.
    gross_peak_season varchar: Its season.
    peak_mw: The highest load after layers.
    peak_hour_utc
    peak_hour_local
    peak_season varchar: Its season.
    hours_later integer: How much later in the day it comes than the gross peak.
    minimum_mw: The lowest load after layers.
    minimum_hour_local: The start of its hour, on the wall clock.
    ramp_mw
    ramp_hour_local
    three_hour_ramp_mw double: The steepest rise over three hours.
    three_hour_ramp_hour_local timestamp: The start of the hour that it rises to, on the wall clock.
*/
{% set signs = {'gross_peak': '-', 'peak': '-', 'minimum': '', 'ramp': '-', 'three_hour_ramp': '-'} %}
with seasons as (
    select * exclude (year_offset) from {{ ref('core.seasons') }}
),

months as (
    select * replace (year + year_offset as year)
    from {{ ref('layers.net_months') }}
    inner join {{ periods_of(ref('core.seasons')) }} using (month)
    inner join seasons using (month)
    where period in ('annual', season)
),

periods as (
    select
        {% for name, sign in signs.items() %}
            {{ 'max' if sign else 'min' }}({{ name }}_mw) as {{ name }}_mw,
            arg_min({{ name }}_hour_utc, ({{ sign }}{{ name }}_mw, {{ name }}_hour_utc)) as {{ name }}_hour_utc,
        {% endfor %}
        arg_min(season, (-gross_peak_mw, gross_peak_hour_utc)) as gross_peak_season,
        arg_min(season, (-peak_mw, peak_hour_utc)) as peak_season,
        scenario,
        is_group,
        series,
        year,
        period
    from months
    group by scenario, is_group, series, year, period
    having period = 'annual' or count(*) = max(period_months)
)

select
    *,
    {% for name in signs %}
        {{ on_wall_clock(name ~ '_hour_utc') }} as {{ name }}_hour_local,
    {% endfor %}
    hour(peak_hour_local) - hour(gross_peak_hour_local) as hours_later
from periods
