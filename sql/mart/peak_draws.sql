/*
purpose: Each draw's peak, with the past weather that made it, and its minimum, steepest rise and energy.
grain: scenario, series, year, period, draw
kind: view
columns:
    scenario
    series
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: 01 to 12, a season's name, or annual.
    draw integer: The draw. `peakhouse traces --draw` gives its hours.
    weather_year
    shift_days
    peak_mw
    peak_hour_utc
    peak_hour_local
    weather_day date: The past day whose weather the peak hour has.
    minimum_mw
    minimum_hour_local: The start of the lowest hour, on the wall clock.
    ramp_mw
    ramp_hour_local
    energy_mwh
    layers_mw map(varchar, float): What each layer adds in the peak hour. The rest of the peak is gross load.
*/
with months as not materialized (
    select * from {{ ref('risk.draw_months') }}
    where not is_group
),

draws as (
    {{ periods_by_draw('months', ref('simulate.periods'), ref('simulate.draws')) }}
)

select draws.* replace (days.source_day as weather_day)
from draws
left join {{ ref('simulate.weather_days') }} as days on draws.series = days.series and draws.weather_day = days.day
