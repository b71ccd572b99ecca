/*
purpose: Percentiles of the peak and of energy under weather alone, for series and groups: the 50/50, the 90/10 and the
    others. They keep the model's error and the layers, an uncertain one at its likelihood, and have no growth
    uncertainty. The plan's level is set on the median of the full draws, so these are moved to share it, before layers.
grain: scenario, series, year, period, percentile
joins: as_written
scenarios: apart
columns:
    scenario
    series: The series, or the group.
    year: The year; for a season that crosses New Year, the one in which it starts.
    period varchar: A season's name, or annual.
    percentile integer: The chance, in percent, of a lower value.
    peak_mw
    energy_mwh
    layers_mw double: What the layers add: this percentile of the peak less the same one of gross load.
*/
{% set measures = ['net_mw', 'own_mw', 'level_mw', 'net_mwh', 'own_mwh', 'level_mwh'] %}
with periods as (
    select * from {{ ref('simulate.periods') }}
    where try_cast(period as integer) is null
),

draws as (
    select
        scenario,
        series,
        year,
        period,
        draw,
        weather_year,
        max(weather_mw) as net_mw,
        max(weather_gross_mw) as own_mw,
        max(gross_mw) as level_mw,
        sum(weather_mwh::double) as net_mwh,
        sum(weather_gross_mwh::double) as own_mwh,
        sum(gross_mwh::double) as level_mwh
    from {{ ref('risk.draw_months') }}
    inner join periods using (month_number)
    inner join {{ ref('simulate.draws') }} using (year, draw)
    where weather_mw is not null
    group by all
),

percentiles as (
    {{ draw_percentiles('draws', 'scenario, series, year, period', measures, also=[10, 50, 90]) }}
),

centred as (
    select
        *,
        net_mw + max(level_mw - own_mw) filter (percentile = 50) over by_period as centred_mw,
        net_mwh + max(level_mwh - own_mwh) filter (percentile = 50) over by_period as energy_mwh
    from percentiles
    window by_period as (partition by scenario, series, year, period)
),

inside_the_year as (
    select period from periods
    group by period
    having max(month_number) <= 12
)

-- Each period is centred by itself, which could leave a year's peak just under that of one of its seasons.
select
    *,
    net_mw - own_mw as layers_mw,
    max(centred_mw) filter (period in (from inside_the_year))
        over (partition by scenario, series, year, percentile) as highest_mw,
    if(period = 'annual', highest_mw, centred_mw) as peak_mw
from centred
