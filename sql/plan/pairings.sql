/*
purpose: A load-factor check of each source of peaks against energy from sales or growth. A period's stretch is its peak
    above average load (peak less the highest month's mean load), over the same for the shape at that energy. At 1, the
    targets have the shape's own load factor.
grain: scenario, series, energy_source, peak_source
columns:
    scenario
    series
    energy_source
    peak_source
    least_stretch double: The least over the periods. At or below 0, the two can't both be met.
    most_stretch double: The greatest.
    is_plausible boolean: Whether all stretches lie between 0.5 and 2, in every year. The 50/50 peak comes from the
        weather model's own draws, so its stretch need only be above 0.1.
*/
with offers as (
    select * from {{ ref('plan.offers') }}
    where is_usable
),

energies as (
    select
        scenario,
        series,
        target_source as energy_source,
        month,
        target_value / shape_value as factor
    from {{ by_month("(from offers where quantity = 'energy' and target_source <> 'typed')") }}
),

stretches as (
    select
        scenario,
        series,
        energy_source,
        target_source as peak_source,
        peaks.year,
        max(scale * months.energy_mwh / months.hours) as mean_mw,
        (target_value - mean_mw) / greatest(max(scale * months.peak_mw) - mean_mw, 1e-12) as stretch
    from (
        select
            *,
            if(target_source = 'weather median', 1, factor) as scale
        from {{ by_month("(from offers where quantity = 'peak' and target_source <> 'growth')") }}
        inner join energies using (scenario, series, month)
    ) as peaks
    inner join {{ ref('plan.picks') }} as picks using (scenario, series)
    inner join {{ ref('plan.shape_months') }} as months using (series, month)
    where months.shape = if(target_source = 'weather median', 'weather', picks.shape)
    group by scenario, series, energy_source, target_source, period, peaks.year, target_value
)

select
    scenario,
    series,
    energy_source,
    peak_source,
    min(stretch) as least_stretch,
    max(stretch) as most_stretch,
    count(distinct year) >= (select count(*) from {{ ref('core.forecast_years') }})
    and if(peak_source = 'weather median', least_stretch > 0.1, least_stretch >= 0.5 and most_stretch <= 2)
        as is_plausible
from stretches
group by scenario, series, energy_source, peak_source
