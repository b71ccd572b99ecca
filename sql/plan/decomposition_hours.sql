/*
purpose: The decomposition's hourly forecast: trend times index.
grain: series, hour_start_utc
joins: as_written
batches: shape.trend.series
was: shape.forecast
columns:
    series
    hour_start_utc
    hour_start_local
    load_mw
    relative_sd float: History's standard deviation in the hour's cell, as a share of its mean.
*/
with pieces as (
    {{ trend_pieces(ref('plan.decomposition_trend')) }}
)

select
    hours.series,
    hours.hour_start_utc,
    hours.hour_start_local,
    hours.relative_sd,
    {{ udf('recompose.recompose') }}(
        pieces.trend_mw, pieces.rate, {{ years_between('pieces.start_utc', 'hours.hour_start_utc') }}, hours.load_index
    ) as load_mw
from {{ ref('shape.future_index') }} as hours
inner join pieces
    on
        hours.series = pieces.series
        and hours.hour_start_utc >= pieces.from_utc
        and hours.hour_start_utc < pieces.until_utc
semi join {{ ref('core.forecast_years') }} as years on hours.year = years.year
