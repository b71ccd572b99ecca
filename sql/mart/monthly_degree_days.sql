/*
purpose: A past month's actual degree days beside its normal.
grain: series, year, month, degree_kind, degree_unit, degree_base
columns:
    series
    year
    month
    degree_kind
    degree_unit
    degree_base
    degree_days double: The month's total. Up to a tenth of its days may be missing, and count as the mean of the
        others; with more missing it is null.
    normal_degree_days double: The normal for a month of this length.
    days integer: The days that have a temperature.
*/
with totals as (
    select
        series,
        year(day) as year,
        month(day) as month,
        degree_kind,
        degree_unit,
        degree_base,
        day(last_day(min(day))) as month_days,
        {{ degree_day_total('degree_days', 'month_days') }} as total
    from {{ ref('climate.degree_days') }}
    group by series, year, month, degree_kind, degree_unit, degree_base
)

select
    *,
    total as degree_days,
    month_days * {{ weather_mean('if(is_normal, total / month_days, null)', 'over alike') }} as normal_degree_days
from totals
inner join {{ ref('climate.series_monthly') }} using (series, year, month)
window alike as (partition by series, month, degree_kind, degree_unit, degree_base)
