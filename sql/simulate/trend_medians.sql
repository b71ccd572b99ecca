/*
purpose: The 50/50 peak and the median energy of each period on the fitted trend, before any level or layer.
grain: series, year, period
was: risk.trend_medians
columns:
    series
    year
    period varchar: 01 to 12, a season's name, or annual.
    peak_mw: The median of the draws' peaks.
    energy_mwh: The median of their energies.
    normal_mwh double: The energy of the calendar year under normal weather, on the same trend.
*/
with months as (
    select
        series,
        year,
        month_number,
        generate_subscripts(peaks_mw, 1) as draw,
        unnest(peaks_mw) as peak_mw,
        unnest(energies_mwh) as energy_mwh
    from {{ ref('simulate.trend_months') }}
),

draws as (
    select
        series,
        year,
        period,
        draw,
        max(peak_mw) as peak_mw,
        sum(energy_mwh) as energy_mwh
    from months
    inner join {{ ref('simulate.periods') }} using (month_number)
    group by all
),

normal as (
    select
        series,
        year,
        {{ exact_sum('energy_mwh') }} as normal_mwh
    from {{ ref('simulate.normal_loads') }}
    group by all
)

select
    series,
    year,
    period,
    normal_mwh,
    median(peak_mw) as peak_mw,
    median(energy_mwh) as energy_mwh
from draws
left join normal using (series, year)
group by all
