/*
purpose: The simulation: each forecast month under every draw, on the fitted trend and before layers. It is run once,
    and the plan sets every scenario's level against it.
grain: series, year, month_number
was: risk.trend_months
columns:
    series
    year
    month_number
    mean_mw double: The median of the draws' mean loads.
    peaks_mw double[]: Their peaks, in the order of the draws.
    energies_mwh double[]: Their energies, in that order.
*/
{% set tables = {
    'draws': 'from ' ~ ref('simulate.draws'),
    'days': 'from ' ~ ref('simulate.days'),
    'weather_years': 'from ' ~ ref('simulate.weather_years') ~ ' where is_drawn',
    'weather_days': 'from ' ~ ref('simulate.weather_days'),
    'weather_shares': 'from ' ~ ref('simulate.weather_shares'),
    'calendar_indices': 'from ' ~ ref('simulate.calendar_indices'),
    'trend': 'from ' ~ ref('simulate.trend'),
    'residuals': 'from ' ~ ref('simulate.residuals')
} %}
select
    series,
    year,
    month_number,
    median(energy_mwh::double / hours) as mean_mw,
    list(peak_mw order by draw) as peaks_mw,
    list(energy_mwh order by draw) as energies_mwh
from {{ step('draw_steps.totals', tables) }}
group by all
