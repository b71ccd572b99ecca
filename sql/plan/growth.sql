/*
purpose: The source `growth`: each series' trend, run on from the end of history at the scenario's growth, or else at
    the fitted one.
grain: scenario, series, year
columns:
    scenario
    series
    year
    energy_rate double: The continuous yearly rate of growth.
    peak_rate double: The same for peaks.
    is_as_forecast boolean: Whether the growth is that under [forecast], which the methods have too.
    size_factor double: What gives the shape the series' energy: 1, but for end uses.
    growth_factor double: What puts the shape on this trend, in the middle of the year.
    peak_mw: This trend at the rate of peaks, times the mean ratio of the method's annual peak to its own trend.
*/
{{ need_targets() }}
with summaries as (
    select
        series,
        last_hour_utc,
        trend_mw,
        growth_pct,
        'decomposition' as level_shape
    from {{ ref('shape.trend_summary') }}
    {% if has('weather.response_hourly_forecast') %}
        union all by name
        select
            *,
            'weather' as level_shape
        from {{ fit_summaries(ref('weather.response_fit'), 'trend_days[-1]', rate_to_growth('rate')) }}
    {% endif %}
    {% if is_picked_shape('profile') and has('weather.profile_hourly_forecast') %}
        union all by name
        select
            *,
            'profile' as level_shape
        from {{ fit_summaries(ref('weather.profile_fit'), 'last_day', 'growth_pct') }}
    {% endif %}
),

pieces as (
    select
        *,
        'decomposition' as level_shape
    from ({{ trend_pieces(ref('shape.forecast_trend')) }})
    {% for shape, table in (('weather', 'response'), ('profile', 'profile')) %}
        {% if (shape == 'weather' or is_picked_shape(shape)) and has('weather.' ~ table ~ '_hourly_forecast') %}
            union all
            select
                *,
                '{{ shape }}' as level_shape
            from ({{ trend_pieces(ref('weather.' ~ table ~ '_forecast_trend')) }})
        {% endif %}
    {% endfor %}
),

years as (
    select
        shape,
        series,
        year,
        {{ exact_sum('energy_mwh') }} / sum(hours) as mean_mw,
        max(peak_mw) as peak_mw,
        make_timestamp(year, 7, 2, 12, 0, 0) as middle_utc
    from {{ ref('plan.shape_months') }}
    group by shape, series, year
),

own as (
    select
        years.* rename (shape as level_shape),
        pieces.trend_mw * exp(pieces.rate * {{ years_between('pieces.start_utc', 'years.middle_utc') }}) as own_mw,
        {{ exact_mean('peak_mw / own_mw', 'over in_series') }} as peak_index,
        {{ years_between('summaries.last_hour_utc', 'min(middle_utc) over in_series') }}
        + years.year - min(years.year) over in_series as years_on,
        summaries.trend_mw as end_mw,
        summaries.growth_pct as fitted_pct,
        {{ typed_rate('growth_pct', 'years.series') }} as forecast_pct
    from years
    inner join summaries on years.shape = summaries.level_shape and years.series = summaries.series
    inner join pieces
        on
            years.shape = pieces.level_shape and years.series = pieces.series
            and years.middle_utc >= pieces.from_utc and years.middle_utc < pieces.until_utc
    window in_series as (partition by years.shape, years.series)
),

rated as (
    select
        *,
        {{ growth_to_rate('coalesce(picks.growth_pct, own.fitted_pct)') }} as energy_rate,
        {{ growth_to_rate('coalesce(picks.peak_growth_pct, picks.growth_pct, own.fitted_pct)') }} as peak_rate,
        coalesce(picks.growth_pct = own.forecast_pct, coalesce(picks.growth_pct, own.forecast_pct) is null)
            as is_as_forecast,
        {% if has('raw.peaks') %}
            series in (select peaks.series from {{ ref('raw.peaks') }} as peaks) as has_typed_trend
        {% else %}
            false as has_typed_trend
        {% endif %}
    from {{ ref('plan.picks') }} as picks
    inner join own using (level_shape, series)
)

select
    rated.* exclude (peak_mw),
    rated.mean_mw / years.mean_mw as size_factor,
    size_factor * if(is_as_forecast and not has_typed_trend, 1, end_mw * exp(energy_rate * years_on) / own_mw)
        as growth_factor,
    peak_index * end_mw * exp(peak_rate * years_on) as peak_mw
from rated
inner join years using (shape, series, year)
