/*
purpose: Each area's annual peak at each design temperature, in the base case. The largest areas come first.
*/
select
    fuel || ' / ' || area as area,
    if(basis = 'one_in_n', '1 in ' || return_years, basis) as design,
    year,
    coalesce(peak, coincident_peak) as peak,
    unit
from {{ ref('mart.design_peak') }} as peaks
where scenario = 'base' and period = 'annual' and coalesce(peaks.peak, coincident_peak) is not null
order by
    fuel asc,
    max(coalesce(peaks.peak, coincident_peak)) over (partition by fuel, peaks.area) desc,
    peaks.area asc,
    list_position(['normal', 'one_in_n', 'record', 'typed'], basis) asc,
    return_years asc,
    year asc
