/*
purpose: How detrended load correlates with the dry bulb some hours earlier, in each season.
*/
select
    series,
    season,
    lag_hours,
    correlation,
    lower_limit,
    upper_limit
from {{ ref('mart.weather_correlation') }}
where variable = 'load' and leader = 'dry_bulb' and correlation is not null
order by all
