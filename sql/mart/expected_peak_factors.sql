/*
purpose: The Northwest Power and Conservation Council's expected peak factor of each quarter: the distribution of the
    mean of 80 weather years' factors. It is the spread of a mean, far narrower than that of peaks: not peak risk.
grain: factor_source, scenario, is_group, series, year, quarter
scenarios: apart
columns:
    factor_source
    scenario: The scenario, or the case.
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year
    quarter tinyint: 1 to 4.
    expected_factor double: The mean of the means of the combined factor, which counts the weather's effect on mean
        load twice.
    expected_factor_spread double: Their standard deviation.
    plain_factor double: The mean peak over weather-normalised load, which counts it once.
    normal_mw double: The quarter's weather-normalised mean load.
    normal_mwh double: Its weather-normalised energy.
    weather_years integer: The weather years that it rests on.
    factor_percentiles struct(percentile integer, factor double)[]: The percentiles of the means.
*/
{% set quarters %}
    select
        factor_source,
        scenario,
        is_group,
        series,
        year,
        quarter,
        list(combined_factor order by weather_year) as factors,
        {{ exact_mean('peak_factor') }} as plain_factor,
        {{ exact_mean('normal_mw') }} as normal_mw,
        {{ exact_mean('normal_mw * hours') }} as normal_mwh,
        count(*) as weather_years
    from {{ ref('risk.quarter_factors') }}
    group by all
{% endset %}
select * from {{ step(
    'expected_factor.resample',
    {'quarters': quarters},
    size=setting('risk.factor_sample_size'),
    samples=setting('risk.factor_samples'),
    percentiles=setting('risk.percentiles'),
    seed=setting('risk.seed')
) }}
