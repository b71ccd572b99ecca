/*
purpose: The temperature that is passed one year in N, from an extreme value distribution fitted by maximum likelihood
    to a period's yearly highs or lows. It needs ten years.
grain: series, period, tail, measure, return_years
was: weather.extreme_fit
columns:
    series
    period varchar: 01 to 12, a season's name, or annual.
    tail varchar: cold or hot.
    measure varchar: hour or day, as in climate.period_extremes.
    return_years integer: N.
    temp_c: The temperature that is passed one year in N.
    std_error_c double: Its standard error.
    location_c double: The distribution's location. The cold tail is fitted with its sign reversed.
    scale_c double: Its scale.
    shape double: Its shape: 0 is Gumbel's, and below 0 the tail has an end. It is the negative of scipy's `c`.
    is_shape_fitted boolean: Whether the shape was fitted. That takes 30 years; with fewer it is held at -0.2.
    record_years
    first_record_year
    last_record_year
*/
{% set samples %}
    select
        series,
        period,
        tail,
        measure,
        count(*) as record_years,
        min(year) as first_record_year,
        max(year) as last_record_year,
        list(if(tail = 'hot', temp_c, -temp_c) order by year) as maxima
    from {{ ref('climate.period_extremes') }}
    where {{ is_in_span('year', 'climate.design_years') }}
    group by all
    having count(*) >= 10 and max(temp_c) > min(temp_c)
{% endset %}
select
    *,
    if(tail = 'hot', level, -level) as temp_c,
    level_error as std_error_c,
    if(tail = 'hot', location, -location) as location_c,
    scale as scale_c
from {{ step(
    'extremes.fit_extremes',
    {'samples': samples},
    return_years=setting('climate.return_years'),
    family=setting('climate.extreme_fit')
) }}
