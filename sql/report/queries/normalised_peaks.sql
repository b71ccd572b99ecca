/*
purpose: The highest seasonal peak of each year whose seasons are all whole, as it came and at normal weather.
*/
with whole as (
    {{ whole_seasons(ref('mart.normalised_peaks'), ref('core.seasons')) }}
)

select
    series,
    year,
    max(actual_peak_mw) as actual_peak_mw,
    max(normal_peak_mw) as normal_peak_mw
from whole
where actual_peak_mw is not null and normal_peak_mw is not null
group by all
having count(*) = (select count(distinct seasons.season) from {{ ref('core.seasons') }} as seasons)
order by all
