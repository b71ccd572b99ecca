/*
purpose: The range, quartiles and mean of one weather variable at a period's past peaks, such as the temperature at
    each summer's peak.
grain: series, period, variable
columns:
    series
    period varchar: 01 to 12, a season's name, or annual.
    variable varchar: The column of mart.peak_day_weather, whose unit the figures have.
    maximum double: Its highest value.
    upper_quartile double: Its 75th percentile.
    median double: Its median.
    mean double: Its mean.
    lower_quartile double: Its 25th percentile.
    minimum double: Its lowest value.
    record_years
*/
select
    series,
    period,
    variable,
    max(value) as maximum,
    quantile_cont(value, 0.75) as upper_quartile,
    median(value) as median,
    {{ weather_mean('value') }} as mean,
    quantile_cont(value, 0.25) as lower_quartile,
    min(value) as minimum,
    count(*) as record_years
from (unpivot {{ ref('mart.peak_day_weather') }} on columns('_[cf]$') into name variable value value)
group by series, period, variable
