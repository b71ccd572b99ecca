/*
purpose: The summer and winter peaks from class factors, whose seasons are those under [peak_seasons].
*/
select
    scenario,
    method,
    series,
    year,
    period,
    peak_mw as value,
    {{ months_from_offsets() }} as months
from {{ ref('mart.seasonal_peak') }}
inner join ({{ period_offsets('raw.peak_seasons') }}) on season = period
