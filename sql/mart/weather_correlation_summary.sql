/*
purpose: The largest positive or negative correlation of a pair of variables, and its lag. A variable always resembles
    itself an hour earlier, so the first decline of an autocorrelation is reported only if no later positive peak
    follows.
grain: series, season, variable, leader, direction
columns:
    series
    season
    variable varchar: As in mart.weather_correlation.
    leader varchar: The variable that is taken `lag_hours` earlier.
    direction varchar: positive or negative. A pair that has no value of one sign has no row for it.
    lag_hours smallint: The lag at which it is largest; the shortest, if several tie.
    correlation double: The coefficient.
    pairs integer: The pairs of hours that it rests on.
    independent_lower double: Its lower 99% limit as if hours were independent.
    independent_upper double: The upper limit, likewise.
    lower_limit double: Its lower 99% limit, allowing for autocorrelation.
    upper_limit double: The upper limit, likewise.
*/
with lags as (
    select
        *,
        if(correlation > 0, 'positive', 'negative') as direction,
        variable = leader and correlation > 0
        and correlation < lag(correlation) over (partition by series, season, variable, leader order by lag_hours)
            as is_fading
    from {{ ref('mart.weather_correlation') }}
)

select *
from lags
where correlation <> 0 and (lag_hours > 0 or variable <> leader)
qualify row_number() over (
    partition by series, season, variable, leader, direction
    order by is_fading asc, round(abs(correlation), 12) desc, lag_hours asc
) = 1
