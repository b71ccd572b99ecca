/*
purpose: The best forecast of each series' summer peaks, and of its winter peaks: that of class factors, or else of the
    weather model, the decomposition, or the entered annual peaks. A season of an hourly forecast counts if it has its
    peak month. The higher season takes the entered peak, and the other that peak x its median past ratio.
grain: scenario, series, season, season_year
was: peaks.best_seasons
columns:
    scenario
    series
    season: summer or winter, as under [peak_seasons].
    season_year
    method: class_factors, weather, decomposition or peak_trend.
    peak_mw
*/
{% set hourly = ['plan.weather_hourly_forecast', 'plan.decomposition_hourly_forecast'] %}
{% set has_better = has('peaks.seasonal_peak') or has('plan.decomposition_hourly_forecast') %}
{% set uses_trend = has('peaks.past_peak') and has('plan.peak_trend') or not has_better %}
with months as (
    select
        ratios.series,
        ratios.rank,
        seasons.*
    from {{ ref('peaks.monthly_peak_ratio') }} as ratios
    inner join {{ ref('raw.peak_seasons') }} as seasons using (month)
),

{% if uses_trend %}
    shares as (
        select
            own.series,
            own.season,
            least(exp(median(ln(own.peak_mw / other.peak_mw))), 1) as share
        from {{ ref('peaks.past_peak') }} as own
        inner join {{ ref('peaks.past_peak') }} as other
            on own.series = other.series and own.year = other.year and own.season <> other.season
        where least(own.peak_mw, other.peak_mw) > 0
        group by all
    ),
{% endif %}

offers as (
    {{ no_rows({
        'scenario': 'varchar', 'series': 'varchar', 'season': 'varchar', 'season_year': 'integer', 'method': 'varchar',
        'peak_mw': 'double', 'choice': 'integer'
    }) }}
    {% if has('peaks.seasonal_peak') %}
        union all by name
        select
            * exclude (year),
            year as season_year,
            1 as choice
        from {{ ref('peaks.seasonal_peak') }}
    {% endif %}
    {% for table in hourly if has(table) %}
        union all by name
        select
            scenario,
            series,
            season,
            year(month_start) + year_offset as season_year,
            method,
            max(load_mw) as peak_mw,
            {{ 1 + loop.index }} as choice
        from (
            select
                scenario,
                method,
                series,
                date_trunc('month', hour_start_local) as month_start,
                month(month_start) as month,
                max(load_mw) as load_mw
            from {{ ref(table) }}
            group by scenario, method, series, month_start
        )
        inner join months using (series, month)
        group by scenario, series, season, season_year, method
        having min(rank) = 1
    {% endfor %}
    {% if uses_trend %}
        union all by name
        select
            'base' as scenario,
            series,
            season,
            trend.year + months.year_offset as season_year,
            'peak_trend' as method,
            trend.peak_mw * shares.share as peak_mw,
            4 as choice
        from {{ ref('plan.peak_trend') }} as trend
        inner join shares using (series)
        inner join months using (series, season)
        where months.rank = 1
    {% endif %}
)

select * from offers
qualify choice = min(choice) over (partition by series, season)
