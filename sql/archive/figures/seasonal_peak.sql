/*
purpose: The summer and winter peaks from class factors, whose seasons are those under [peak_seasons].
*/
with periods as (
    {{ offsets_of(has('raw.peak_seasons') and ref('raw.peak_seasons')) }}
)

select
    scenario,
    method,
    series,
    year,
    period,
    peak_mw as value,
    {{ months_from_offsets() }} as months
from {{ ref('mart.seasonal_peak') }}
inner join periods on season = period
