/*
purpose: Each month of history's energy and peak: as measured, and as the weather model has them under the weather
    that came and under normal weather.
grain: series, year, month
joins: as_written
batches: weather.response_fit.series
columns:
    series
    year
    month
    hours: The hours that have a load.
    actual_mwh double: The measured energy.
    fitted_mwh double: The model's, under the weather that came.
    normal_mwh double: The model's, under normal weather.
    actual_peak_mw double: The measured peak.
    peak_hour_local
    fitted_peak_mw double: The model's, under the weather that came.
    normal_peak_mw double: The model's, under normal weather.
*/
select
    series,
    year(hour_start_local) as year,
    month(hour_start_local) as month,
    count(*) as hours,
    {% for load in ('actual', 'fitted', 'normal') %}
        {{ exact_sum(load ~ '_mw') }} as {{ load }}_mwh,
        max({{ load }}_mw) as {{ load }}_peak_mw,
    {% endfor %}
    arg_min(hour_start_local, (-actual_mw, hour_start_utc)) as peak_hour_local
from {{ ref('weather.response_normalised') }}
group by series, year, month
