/*
purpose: The trend of the forecast, in pieces. With typed peaks it passes through peak / index at each such year's
    peak hour. Otherwise it starts where history's trend ends.
grain: series, start_utc
columns:
    series
    start_utc timestamp: Where the piece starts. It runs to the next, and the first also runs back.
    trend_mw: The trend at that start.
    growth_pct
    basis varchar: Where the growth comes from: typed peaks, typed growth or fitted growth.
*/
with summaries as (
    select
        summary.*,
        {{ typed_rate('growth_pct', 'summary.series') }} as typed_pct
    from {{ ref('shape.trend_summary') }} as summary
),

carried_on as (
    select
        series,
        last_hour_utc as start_utc,
        trend_mw,
        coalesce(typed_pct, growth_pct) as growth_pct,
        if(typed_pct is null, 'fitted growth', 'typed growth') as basis
    from summaries
){{ ',' if has('raw.peaks') else '' }}

{% if has('raw.peaks') %}
    peak_years as (
        select
            hours.series,
            list({{ epoch_hours('hours.hour_start_utc') }}) as hours,
            list(hours.load_index) as indices,
            list(hours.year) as years,
            list(peaks.peak_mw) as peaks_mw
        from {{ ref('shape.future_index') }} as hours
        inner join {{ ref('raw.peaks') }} as peaks on hours.series = peaks.series and hours.year = peaks.year
        group by all
    ),

    fits as (
        select
            peak_years.series,
            carried_on.basis,
            {{ udf('recompose.fit_peak_trend') }}(
                peak_years.hours,
                peak_years.indices,
                peak_years.years,
                peak_years.peaks_mw,
                {{ growth_to_rate('carried_on.growth_pct') }}
            ) as pieces
        from peak_years
        inner join carried_on on peak_years.series = carried_on.series
    )

    select
        fits.series,
        {{ from_epoch_hours('listed.piece.start_hour') }} as start_utc,
        listed.piece.level_mw as trend_mw,
        {{ rate_to_growth('listed.piece.rate') }} as growth_pct,
        if(len(fits.pieces) > 1, 'typed peaks', fits.basis) as basis
    from fits
    cross join unnest(fits.pieces) as listed (piece)
    union all
{% endif %}
select
    series,
    start_utc,
    trend_mw,
    growth_pct,
    basis
from carried_on
{% if has('raw.peaks') %}
    anti join {{ ref('raw.peaks') }} using (series)
{% endif %}
