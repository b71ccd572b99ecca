/*
purpose: Each month's measured energy, beside what it would have been in normal weather.
grain: series, year, month
columns:
    series
    year
    month
    hours: The hours that have a load. Both energies are of those hours.
    actual_mwh double: The measured energy.
    normal_mwh double: The same, less what the weather added beyond normal.
    weather_mwh double: What the weather added beyond normal, by the weather model.
*/
select
    * replace (actual_mwh - (fitted_mwh - normal_mwh) as normal_mwh),
    fitted_mwh - normal_mwh as weather_mwh
from {{ ref('weather.response_months') }}
