/*
purpose: The hours of each day in the last forecast year.
*/
with future as not materialized (
    {{ future_load(
        ref('mart.hourly_forecast'), ref('mart.annual_forecast'), has('raw.groups') and ref('raw.groups'), ['max']
    ) }}
),

days as (
    {{ hours_by_day('future', 'series, scenario') }}
)

select * from days
order by series, scenario, day
