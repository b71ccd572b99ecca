/*
purpose: What installed solar made in each hour of history, which the fits add back. A backtest has the test year too.
grain: series, hour_start_utc
was: stage.past_solar
columns:
    series
    hour_start_utc
    solar_mw double: Its output.
*/
{% set arrays = 'select *, layer as array_name from ' ~ in_series('raw.past_solar') %}
{% set hours = past_hours('raw.past_solar', 'year >= first_year' ~ ('' if fold() else ' and day <= last_day')) %}
with capacities as (
    select
        series,
        array_name,
        year,
        share * {{ path_amount('installed_', 'year') }} as capacity_mw
    from ({{ arrays }})
    cross join (select distinct year from {{ ref('core.calendar_hour') }})
)

select
    series,
    hour_start_utc,
    {{ exact_sum('capacity_mw * output') }} as solar_mw
from ({{ solar_output(hours, arrays, 'raw.past_solar_profiles') }})
inner join {{ ref('core.calendar_hour') }} using (hour_start_utc)
inner join capacities using (series, array_name, year)
group by all
