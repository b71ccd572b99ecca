/*
purpose: Each year's highest seasonal peak, as it came and at normal weather.
*/
select
    series,
    year,
    max(actual_peak_mw) as actual_peak_mw,
    max(normal_peak_mw) as normal_peak_mw
from {{ ref('mart.normalised_peaks') }}
where actual_peak_mw is not null and normal_peak_mw is not null
group by all
having sum(hours) >= 7000
order by all
