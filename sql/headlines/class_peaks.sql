/*
purpose: Peaks from class energy in the first and last forecast year
*/
select
    series,
    year,
    round(totals.unadjusted_mw, 1) as unadjusted_mw,
    round(totals.reduction_mw, 1) as reductions_mw,
    round(max(peaks.peak_mw) filter (peaks.season = 'summer'), 1) as summer_peak_mw,
    round(max(peaks.peak_mw) filter (peaks.season = 'winter'), 1) as winter_peak_mw
from {{ ref('mart.seasonal_peak') }} as peaks
inner join {{ ref('peaks.totals') }} as totals using (scenario, year)
where scenario = 'base' and totals.is_forecast
group by series, year, totals.unadjusted_mw, totals.reduction_mw
qualify year in (min(year) over (), max(year) over ())
order by all
