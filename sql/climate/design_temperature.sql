/*
purpose: A cold or hot design temperature for a month, a season or the year. For example, the one-in-20 cold day of
    winter has a mean that is passed in one winter of 20.
grain: series, period, tail, measure, basis, return_years
published_as: mart.design_temperature
columns:
    series
    period varchar: 01 to 12, a season's name, or annual.
    tail varchar: cold or hot.
    measure varchar: hour for an hour's temperature, or day for a day's mean.
    basis varchar: normal (the mean at the load's peak, over the normals' years whose peak was in this tail);
        mean_extreme (the mean of the period's extremes over the normals' years); one_in_n; record; or typed
        (entered under [[climate.design]]).
    return_years integer: For one_in_n, N: the temperature is passed one year in N.
    temp_c
    temp_f
    std_error_c double: For one_in_n, the standard error.
    record_years
    first_record_year: The first of those years; for a record, the first in which it was set.
    last_record_year: The last of those years; for a record, the last in which it was reached.
*/
with extremes as (
    select * from {{ ref('climate.period_extremes') }}
),

usual as (
    select
        *,
        'mean_extreme' as basis
    from extremes
    qualify {{ is_normal_year('series, period, tail, measure') }}
    {% if has('climate.peak_day_weather') %}
        union all by name
        select
            series,
            period,
            tail,
            year,
            unnest(['hour', 'day']) as measure,
            unnest([peaks.temp_c, peaks.mean_c]) as temp_c,
            'normal' as basis
        from (
            select * from {{ ref('climate.peak_day_weather') }}
            qualify {{ is_normal_year('series, period') }}
        ) as peaks
    {% endif %}
),

records as (
    select
        *,
        count(*) over alike as all_years
    from extremes
    where {{ is_in_span('year', 'climate.design_years') }}
    window alike as (partition by series, period, tail, measure)
    qualify temp_c = if(tail = 'hot', max(temp_c) over alike, min(temp_c) over alike)
),

served as (
    select distinct series from {{ ref('climate.series_stations') }}
),

entered as (
    select
        served.series,
        own.* exclude (series, temp_c, temp_f),
        coalesce(own.temp_c, {{ to_celsius('own.temp_f') }}) as temp_c,
        'typed' as basis
    from {{ ref('raw.design_temperatures') }} as own
    inner join served
        on coalesce(own.series, served.series) = served.series
    qualify row_number() over (
        partition by served.series, own.period, own.tail, own.measure
        order by own.series is null asc, own.entry desc
    ) = 1
),

samples as (
    select * from usual
    union all by name
    select
        *,
        'record' as basis
    from records
),

designs as (
    select
        series,
        period,
        tail,
        measure,
        basis,
        {{ weather_mean('temp_c') }} as temp_c,
        coalesce(max(all_years), count(*)) as record_years,
        min(year) as first_record_year,
        max(year) as last_record_year
    from samples
    where temp_c is not null
    group by series, period, tail, measure, basis
    union all by name
    select
        *,
        'one_in_n' as basis
    from {{ ref('climate.extreme_fit') }}
    union all by name
    select * from entered
)

select
    *,
    {{ to_fahrenheit('temp_c') }} as temp_f
from designs
