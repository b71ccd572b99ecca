/*
purpose: What installed solar made in each hour of history, which the fits add back. A backtest has the test year too.
grain: series, hour_start_utc
was: stage.past_solar
columns:
    series
    hour_start_utc
    solar_mw double: Its output.
*/
{% set installed = with_series(ref('raw.past_solar'), ref('core.layer_series')) %}
{% set weather = ref('climate.series_hourly') if has('climate.series_hourly') else none %}
{% set profiles = ref('raw.past_solar_profiles') if has('raw.past_solar_profiles') else none %}
{% set arrays = 'select *, layer as array_name from ' ~ installed %}
{% set hours %}
    {{ layer_hours(installed, ref('core.calendar_hour'), weather) }}
    where year >= first_year {{ '' if fold() else 'and day <= last_day' }}
{% endset %}
with years as (
    select distinct year from {{ ref('core.calendar_hour') }}
),

capacities as (
    select
        series,
        array_name,
        year,
        share * {{ path_amount('installed_', 'year') }} as capacity_mw
    from ({{ arrays }})
    cross join years
)

select
    series,
    hour_start_utc,
    {{ exact_sum('capacity_mw * output') }} as solar_mw
from ({{ array_output(hours, arrays, profiles) }})
inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
inner join capacities using (series, array_name, year)
group by all
