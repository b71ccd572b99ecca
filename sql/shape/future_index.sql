/*
purpose: The index of every hour in the forecast years: an ordinary day's, stretched, with holidays put back on their
    own dates, and normal weather if the weather was divided out.
grain: series, hour_start_utc
kind: view
columns:
    series
    hour_start_utc
    hour_start_local
    year
    load_index
    relative_sd double: History's standard deviation in the hour's cell, as a share of its mean.
*/
with hours as (
    select
        calendar.*,
        hours.hour_start_local,
        hours.year
    from {{ ref('core.calendar_hour') }} as hours
    inner join {{ ref('shape.calendar') }} as calendar on hours.hour_start_utc = calendar.hour_start_utc
    semi join {{ ref('core.forecast_years') }} as years on hours.year = years.year
),

cells as (
    select
        cells.series,
        cells.slot,
        cells.hour_of_week,
        cells.relative_sd,
        cells.composite_index * coalesce(stretch.extremes_factor, 1) as load_index
    from {{ ref('shape.composite_index') }} as cells
    left join {{ ref('shape.extremes_factor') }} as stretch using (series, slot, hour_of_week)
)

select
    cells.series,
    hours.hour_start_utc,
    hours.hour_start_local,
    hours.year,
    cells.relative_sd,
    cells.load_index * coalesce(factors.holiday_factor, 1)
    {% if has('shape.weather_factor') %}
        * case when normal.series is null then 1 else 1 + normal.weather_share::double / normal.calendar_index end
    {% endif %}
        as load_index
from hours
inner join cells on hours.slot = cells.slot and hours.hour_of_week = cells.hour_of_week
left join {{ ref('shape.holiday_factor') }} as factors
    on
        cells.series = factors.series
        and hours.holiday = factors.holiday
        and hours.holiday_kind = factors.holiday_kind
        and hours.hour_of_week % 24 = factors.hour_of_day
{% if has('shape.weather_factor') %}
    left join {{ ref('weather.response_index') }} as normal
        on cells.series = normal.series and hours.hour_start_utc = normal.hour_start_utc
{% endif %}
