/*
purpose: Each scenario's trends in the middle of each year, against that of its shape's own forecast. They give the
    source `growth` its candidate targets.
grain: scenario, series, year
columns:
    scenario
    series
    year
    energy_rate double: The continuous yearly rate of growth: the entered one, or else the fitted one.
    peak_rate double: The same for peaks.
    is_as_forecast boolean: Whether the trend that follows growth is the one under [forecast].
    size_factor double: What gives the shape the series' energy: 1, but for end uses.
    growth_factor double: What puts the shape on the trend that follows growth.
    peaks_factor double: What puts it on the trend through the entered annual peaks; null without them.
    peak_mw: The fitted trend run on at the growth of peaks, times the method's mean ratio of annual peak to trend.
*/
{{ need_targets() }}
with pieces as (
    {{ trend_pieces(ref('plan.trends'), 'scenario, method, series, follows') }}
),

years as (
    select
        shape,
        series,
        year,
        {{ exact_sum('energy_mwh') }} / sum(hours) as mean_mw,
        max(peak_mw) as peak_mw
    from {{ ref('plan.shape_months') }}
    group by all
),

middles as (
    select
        year,
        make_timestamp(year, 7, 2, 12, 0, 0) as middle_utc
    from {{ ref('core.forecast_years') }}
),

trends as (
    select
        scenario,
        method as level_shape,
        series,
        year,
        {% for each in ('growth', 'peaks') %}
            max(trend_mw * exp(rate * {{ years_between('start_utc', 'middle_utc') }}))
            filter (follows = '{{ each }}') as {{ each }}_mw,
        {% endfor %}
        middle_utc
    from pieces
    inner join middles on middle_utc >= from_utc and middle_utc < until_utc
    group by all
),

own as (
    select
        level_shape,
        trends.series,
        trends.year,
        years.mean_mw as own_mean_mw,
        growth_mw as own_growth_mw,
        coalesce(peaks_mw, growth_mw) as own_mw,
        fits.growth_pct as fitted_pct,
        fits.trend_mw * {{ exact_mean('years.peak_mw / own_mw', 'over in_series') }} as last_peak_mw,
        {{ years_between('fits.last_hour_utc', 'min(middle_utc) over in_series') }}
        + trends.year - min(trends.year) over in_series as years_on
    from trends
    inner join years on trends.level_shape = years.shape and trends.series = years.series and trends.year = years.year
    inner join {{ ref('growth.trends') }} as fits
        on trends.level_shape = fits.method and trends.series = fits.series
    where trends.scenario = '[forecast]'
    window in_series as (partition by trends.level_shape, trends.series)
)

select
    scenario,
    series,
    year,
    {{ growth_to_rate('coalesce(growth_pct, fitted_pct)') }} as energy_rate,
    {{ growth_to_rate('coalesce(peak_growth_pct, growth_pct, fitted_pct)') }} as peak_rate,
    growth_mw = own_growth_mw as is_as_forecast,
    own_mean_mw / years.mean_mw as size_factor,
    size_factor * growth_mw / own_mw as growth_factor,
    size_factor * peaks_mw / own_mw as peaks_factor,
    last_peak_mw * exp(
        peak_rate * {{ damped_years('series', 'years_on', unless='coalesce(peak_growth_pct, growth_pct) is not null') }}
    ) as peak_mw
from {{ ref('plan.picks') }}
inner join trends using (scenario, level_shape, series)
inner join own using (level_shape, series, year)
inner join years using (shape, series, year)
