/*
purpose: Annual design peaks in the first and last forecast year, after conservation
*/
with top_areas as (
    select * from {{ ref('peaks.design_areas') }}
    where parent is null
)

select
    fuel,
    area,
    peaks.year,
    round(max(peaks.peak) filter (peaks.basis = 'normal'), 1) as normal,
    round(arg_max(peaks.peak, peaks.return_years), 1) as one_in_n,
    max(peaks.return_years) as n,
    round(max(peaks.peak) filter (peaks.basis = 'record'), 1) as record,
    peaks.unit,
    peaks.load_source as load_from
from {{ ref('mart.design_peak') }} as peaks
semi join top_areas using (fuel, area)
where peaks.scenario = 'base' and peaks.period = 'annual'
group by fuel, area, peaks.year, peaks.unit, peaks.load_source
qualify peaks.year in (min(peaks.year) over (), max(peaks.year) over ())
order by all
