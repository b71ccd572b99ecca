/*
purpose: Each forecast month's peak: its ratio times the best forecast of its season's peak. A season that crosses an
    end of the forecast, and has no peak of its own, takes the nearest at their mean growth.
grain: scenario, series, year, month
published_as: mart.monthly_peak_forecast
columns:
    scenario
    series
    year
    month
    method: The source of the seasonal peak: class_factors, weather, decomposition or peak_trend.
    season: summer or winter, as under [peak_seasons].
    season_year
    seasonal_peak_mw double: The season's peak.
    is_extended boolean: Whether that was taken from the year before or after.
    ratio double: The month's ratio, from mart.monthly_peak_ratio.
    peak_mw
*/
with seasons as (
    select
        *,
        min(season_year) over own as first_year,
        max(season_year) over own as last_year,
        arg_max(peak_mw, season_year) over own / nullif(arg_min(peak_mw, season_year) over own, 0) as rise
    from {{ ref('plan.best_seasons') }}
    window own as (partition by scenario, series, season)
),

years as (
    {% if has('peaks.class_peak') %}
        select distinct
            true as is_of_classes,
            year
        from {{ ref('peaks.class_peak') }}
    {% endif %}
    {% if has('peaks.class_peak') and has('core.forecast_years') %}
        union all
    {% endif %}
    {% if has('core.forecast_years') or not has('peaks.class_peak') %}
        select
            false as is_of_classes,
            year
        from {{ ref('core.forecast_years') }}
    {% endif %}
),

months as (
    select
        seasons.scenario,
        series,
        years.year,
        month,
        seasons.method,
        season,
        ratios.ratio,
        years.year + calendar.year_offset - seasons.season_year as years_on,
        seasons.season_year + years_on as own_year,
        seasons.peak_mw * pow(
            if(seasons.rise > 0, seasons.rise, 1), years_on / greatest(seasons.last_year - seasons.first_year, 1)
        ) as seasonal_peak_mw
    from seasons
    inner join {{ ref('peaks.monthly_peak_ratio') }} as ratios using (series, season)
    inner join {{ ref('raw.peak_seasons') }} as calendar using (season, month)
    inner join years on (seasons.method = 'class_factors') = years.is_of_classes
    where abs(years_on) <= 1
    qualify row_number() over (
        partition by seasons.scenario, series, years.year, month order by abs(years_on), years_on
    ) = 1
)

select
    *,
    own_year as season_year,
    years_on <> 0 as is_extended,
    ratio * seasonal_peak_mw as peak_mw
from months
