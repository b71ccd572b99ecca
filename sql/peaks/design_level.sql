/*
purpose: An area's latest average load at normal weather, for one month of the year: that month's mean over the last
    three years, scaled so that the twelve months add up to the latest year's.
grain: fuel, area, month
columns:
    fuel
    area
    month
    year: The last year that has this month.
    average_load
    residential_share
    sensitive_share
    heating_slope double: The average load that a degree of month_heating_c adds.
    cooling_slope double: Likewise for month_cooling_c.
*/
with months as (
    select
        loads.* replace (month(loads.month) as month),
        year(loads.month) as year,
        row_number() over (partition by fuel, area, month(loads.month) order by loads.month desc) as age,
        coalesce(fits.regression.estimates[2], 0) as heating_slope,
        coalesce(fits.regression.estimates[3], 0) as cooling_slope,
        loads.average_load - coalesce(
            heating_slope * (weather.month_heating_c - weather.normal_heating_c)
            + cooling_slope * (weather.month_cooling_c - weather.normal_cooling_c), 0
        ) as normal_load
    from {{ ref('peaks.design_loads') }} as loads
    inner join {{ ref('peaks.design_areas') }} using (fuel, area)
    left join {{ ref('peaks.design_weather') }} as weather using (series, month)
    left join {{ ref('peaks.design_load_regressions') }} as fits on loads.fuel || ' / ' || loads.area = fits.subject
),

shaped as (
    select
        *,
        {{ exact_mean('normal_load', 'over (partition by fuel, area, month)') }} as usual_load
    from months
    where age <= 3
)

select
    * exclude (average_load),
    usual_load * {{ exact_sum('normal_load', 'over in_area') }}
    / {{ exact_sum('usual_load', 'over in_area') }} as average_load
from shaped
where age = 1
window in_area as (partition by fuel, area)
