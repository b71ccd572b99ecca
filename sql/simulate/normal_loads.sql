/*
purpose: Each forecast month under normal weather, on the same fitted trend as the draws. The plan's month over this
    one is the scale of its draws.
grain: series, year, month
columns:
    series
    year
    month
    energy_mwh
    peak_mw
*/
with hours as (
    select * from {{ ref('weather.response_index') }}
),

fits as (
    select
        *,
        {{ growth_to_rate('growth_pct') }} as rate
    from {{ ref('growth.trends') }}
    where method = 'weather'
),

loads as (
    select
        *,
        trend_mw * exp(rate * {{ years_between('last_hour_utc', 'hour_start_utc') }})
        * (calendar_index::double + weather_share::double) as load_mw
    from hours
    inner join fits using (series)
)

select
    series,
    year,
    month(hour_start_local) as month,
    {{ exact_sum('load_mw') }} as energy_mwh,
    max(load_mw) as peak_mw
from loads
group by all
