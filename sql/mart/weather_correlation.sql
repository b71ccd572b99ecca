/*
purpose: The correlation, within a season, of load or a weather variable with a weather variable or itself some hours
    earlier. For example, summer load with the dry bulb of two hours before.
grain: series, season, variable, leader, lag_hours
joins: as_written
columns:
    series
    season
    variable varchar: load (detrended), dry_bulb, dew_point, wind, total_solar or direct_solar.
    leader varchar: The variable that is taken `lag_hours` earlier.
    lag_hours smallint: The lag, in elapsed time. An hour whose partner is missing is left out.
    correlation double: The coefficient.
    pairs integer: The pairs of hours that it rests on.
    independent_lower double: Its lower 99% limit by Fisher's z, as if hours were independent. They are not.
    independent_upper double: The upper limit, likewise.
    lower_limit double: Its lower 99% limit from the scatter between fortnights, which allows for autocorrelation;
        null with under four fortnights.
    upper_limit double: The upper limit, likewise.
*/
{% set series = 'from ' ~ ref('climate.series_stations') %}
{% set hours %}
    select
        series,
        season,
        epoch_us(hour_start_utc) // 3600000000 as hour,
        load::double as load, dry_bulb, dew_point, wind, total_solar, direct_solar
    from {{ ref('weather.correlation_hours') }}
{% endset %}
with fisher as (
    select
        *,
        atanh(least(greatest(correlation, -1 + 1e-12), 1 - 1e-12)) as z,
        2.5758293035489 / sqrt(pairs - 3) as independent_width,
        margin * pow(cosh(z), 2) as width
    from {{ step(
        'correlation.lagged_correlations', {'series': series, 'hours': hours}, most_lag=setting('climate.lag_hours')
    ) }}
)

select
    *,
    tanh(z - independent_width) as independent_lower,
    tanh(z + independent_width) as independent_upper,
    if(abs(correlation) > 1 - 1e-12 and margin is not null, correlation, tanh(z - width)) as lower_limit,
    if(abs(correlation) > 1 - 1e-12 and margin is not null, correlation, tanh(z + width)) as upper_limit
from fisher
