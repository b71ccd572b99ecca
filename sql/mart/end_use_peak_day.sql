/*
purpose: The residential peak model: each peak day's hours by end use and dwelling. Cooling and heating follow the
    day's weather. Other end uses are annual energy / 365, times the seasonal factor, times the hour's share.
grain: year, peak_day, end_use, dwelling, hour_ending
columns:
    year
    peak_day varchar: The season, or the entered date.
    end_use
    dwelling
    hour_ending tinyint: The hour of the day, 1 to 24.
    unit_kw
    load_kw
    season
    day: The day whose weather is used.
    shape_basis
*/
with stock_days as (
    select *
    from {{ ref('enduse.stock') }}
    cross join {{ ref('enduse.peak_days') }}
),

shapes as (
    select
        *,
        period as season
    from {{ ref('mart.end_use_set_shape') }}
    where day_type = 'all'
),

hours as (
    select
        stock_days.*,
        hour_ending,
        coalesce(seasonal_factor, 1) * coalesce(share, 0) / 365 as year_share
    from stock_days
    inner join shapes using (shape_set, end_use, season)
    left join {{ ref('mart.end_use_set_factor') }} using (shape_set, end_use, season)
    where shape_basis = 'shape'
    {% if has('enduse.weather_shares') %}
        union all
        select
            stock_days.*,
            hour_ending,
            year_share
        from stock_days
        inner join {{ ref('enduse.weather_shares') }} using (end_use, dwelling, day)
    {% endif %}
)

select
    *,
    annual_kwh * year_share as unit_kw,
    unit_kw * units as load_kw
from hours
inner join {{ ref('enduse.stock_years') }} using (end_use, dwelling)
