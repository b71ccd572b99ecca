/*
purpose: The weather model's own annual 50/50 peak, under the keys of [forecast] alone: the entered peak, or else the
    median of its draws on the entered or fitted growth.
grain: series, year
columns:
    series
    year
    median_peak_mw double: The 50/50 peak, before layers.
    scale double: That over the 50/50 peak on the fitted trend.
    basis varchar: The source of growth: typed peaks or typed growth (both entered), fitted growth or damped growth.
*/
with medians as (
    select
        *,
        make_timestamp(year, 7, 2, 12, 0, 0) as hour_start_utc
    from {{ ref('simulate.trend_medians') }}
    where period = 'annual'
),

levelled as (
    {{ with_trend('medians', ref('plan.weather_trend')) }}
),

bases as (
    select
        series,
        arg_max(basis, start_utc) as basis
    from {{ ref('plan.weather_trend') }}
    group by all
),

fits as (
    select
        series,
        last_hour_utc,
        trend_mw as last_mw,
        {{ growth_to_rate('growth_pct') }} as rate
    from {{ ref('growth.trends') }}
    where method = 'weather'
),

entered as (
    select
        series,
        year,
        target_value,
        growth_pct,
        years_on
    from {{ ref('plan.entered_paths') }}
    where scenario = '[forecast]'
)

select
    series,
    year,
    if(target_value is null, basis, 'typed peaks') as basis,
    coalesce(
        target_value * exp(if(growth_pct is null, rate * {{ damped_years('series', 'years_on') }}, 0)),
        peak_mw * trend_mw / last_mw / exp(rate * {{ years_between('last_hour_utc', 'hour_start_utc') }})
    ) as median_peak_mw,
    median_peak_mw / peak_mw as scale
from levelled
inner join bases using (series)
inner join fits using (series)
left join entered using (series, year)
