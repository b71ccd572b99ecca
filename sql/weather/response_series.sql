/*
purpose: The days on which each series' weather models are fitted, or why it has none. They need two years of load
    with weather, so as to tell growth from season, and two weeks of every month.
grain: series
batches: core.load_hourly.series
columns:
    series
    first_day date: The first day of the hourly regressions.
    last_day date: The last day that has both load and weather.
    last_load_day date: The last day that has load.
    hours: The hours from the first day to the last that have both.
    shortfall varchar: What the series lacks; null if it can be fitted.
*/
{# Under true weather no normal year is needed, so every series counts as having one. #}
{% set normal = 'judged' if has_true_weather() else ref('climate.normal_year') %}
with days as (
    select
        series,
        hour_start_local::date as day,
        count(load_mw + temp_c) as hours,
        count(load_mw) as load_hours
    from {{ ref('weather.response_hours') }}
    where {{ in_batch('series') }}
    group by all
),

ends as (
    select
        series,
        max(day) filter (hours > 0) as last_day,
        max(day) filter (load_hours > 0) as last_load_day
    from days
    group by all
),

months as (
    select
        series,
        month(days.day) as month,
        min(days.day) as first_day,
        sum(days.hours) as hours
    from days
    inner join ends using (series)
    where days.hours > 0 and days.day > ends.last_day - to_years({{ setting('response.fit_years') }})
    group by all
),

windows as (
    select
        series,
        min(first_day) as first_day,
        sum(hours) as hours,
        list(month) filter (hours >= 14 * 24) as full_months
    from months
    group by all
),

judged as (
    select
        *,
        list_filter(range(1, 13), lambda m: not list_contains(coalesce(full_months, []), m)) as thin_months
    from ends
    left join windows using (series)
)

select
    * replace (coalesce(hours, 0) as hours),
    case
        when last_day is null then 'no hour with both load and weather'
        -- A few days short of two years will do, and so will gaps in up to a third of them.
        when last_day - first_day < 720 or hours < 2 * 8760 * 2 / 3
            then format('only {:,} hours of load with weather, from {} to {}', hours::bigint, first_day, last_day)
        when len(thin_months) > 0
            then
                'under two weeks of load with weather in '
                || array_to_string(list_transform(thin_months, lambda m: monthname(make_date(2001, m, 1))), ', ')
        when series not in (select normal.series from {{ normal }} as normal)
            then 'too few whole months of weather for a normal year'
    end as shortfall
from judged
