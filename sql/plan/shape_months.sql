/*
purpose: The energy and peak of each month of each shape, as its method forecasts them.
grain: shape, series, month
columns:
    shape
    series
    month date: The first day of the month.
    year
    hours
    is_whole boolean: Whether the shape has all the month's hours.
    energy_mwh
    peak_mw
*/
{{ need_targets() }}
with calendar as (
    select
        make_date(year, month, 1) as month,
        count(*) as month_hours
    from {{ ref('core.calendar_hour') }}
    group by all
),

months as (
    select
        shape,
        series,
        date_trunc('month', hour_start_local)::date as month,
        count(load_mw) as hours,
        {{ exact_sum('load_mw') }} as energy_mwh,
        max(load_mw) as peak_mw
    from {{ ref('plan.shape_hourly') }}
    group by all
)

select
    months.*,
    year(month) as year,
    months.hours = calendar.month_hours as is_whole
from months
inner join calendar using (month)
