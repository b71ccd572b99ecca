/*
purpose: The peak, minimum, steepest rise and energy of each period in each draw, for series and groups.
grain: scenario, is_group, series, year, period, draw
kind: view
scenarios: apart
columns:
    scenario
    is_group boolean: Whether `series` names a group.
    series: The series, or the group.
    year
    period varchar: 01 to 12, a season's name, or annual.
    draw integer: The draw, as in simulate.draws.
    weather_year
    peak_mw
    minimum_mw float
    ramp_mw float
    energy_mwh
*/
select
    scenario,
    is_group,
    series,
    year,
    period,
    draw,
    weather_year,
    max(peak_mw) as peak_mw,
    min(minimum_mw) as minimum_mw,
    max(ramp_mw) as ramp_mw,
    -- Months of single-precision energy add up exactly in double precision, in any order.
    sum(energy_mwh::double) as energy_mwh
from {{ ref('risk.draw_months') }}
inner join {{ ref('simulate.periods') }} using (month_number)
inner join {{ ref('simulate.draws') }} using (year, draw)
group by all
