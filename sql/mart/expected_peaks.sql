/*
purpose: Each quarter's expected peak, and the capacity and energy that meet it with the adequacy reserve margins.
    The percentiles are those of a mean. For peak risk, see mart.peak_distribution.
grain: factor_source, scenario, is_group, series, year, quarter, percentile
scenarios: apart
columns:
    factor_source
    scenario: The scenario, or the case.
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year
    quarter tinyint: 1 to 4.
    percentile integer: The percentile of the expected factor.
    expected_factor double: The expected combined factor at that percentile.
    expected_peak_mw double: That times the quarter's weather-normalised load.
    plain_peak_mw double: The plain peak factor times the same; it has no percentiles.
    capacity_need_mw double: The expected peak with its margin.
    energy_need_mw double: The weather-normalised mean load with its margin.
    energy_need_mwh double: The same over the quarter's hours.
*/
select
    quarters.* replace (listed.point.factor as expected_factor),
    listed.point.percentile,
    listed.point.factor * quarters.normal_mw as expected_peak_mw,
    quarters.plain_factor * quarters.normal_mw as plain_peak_mw,
    expected_peak_mw * {{ with_margin('capacity_margin_pct', 'quarters.quarter') }} as capacity_need_mw,
    quarters.normal_mw * {{ with_margin('energy_margin_pct', 'quarters.quarter') }} as energy_need_mw,
    quarters.normal_mwh * {{ with_margin('energy_margin_pct', 'quarters.quarter') }} as energy_need_mwh
from {{ ref('mart.expected_peak_factors') }} as quarters
cross join unnest(quarters.factor_percentiles) as listed (point)
